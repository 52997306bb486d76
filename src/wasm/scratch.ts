import { Instance } from './instance.js';
import { SMALL_MAX_CELLS, type Core } from './interface.generated.js';

/** One instance serves all surveys and small problems. Nothing may pause between filling it and reading it. */
export interface Scratch {
  core: Core;
  hasSimd: boolean;
  costs: Float64Array;
  input: Float64Array;
  partners: Int32Array;
  rowDuals: Float64Array;
  colDuals: Float64Array;
  open: Float64Array;
  rowOfCol: Int32Array;
}

let shared: Scratch | undefined;

export function scratch(): Scratch {
  if (shared) return shared;
  const instance = new Instance();
  const { core, hasSimd } = instance;
  instance.layOut(() => core.layOutSmall());
  return (shared = {
    core,
    hasSimd,
    costs: instance.window(core.smallCosts, SMALL_MAX_CELLS),
    input: instance.window(core.smallInput, SMALL_MAX_CELLS),
    partners: instance.view(core.smallPartners),
    rowDuals: instance.view(core.smallRowDuals),
    colDuals: instance.view(core.smallColDuals),
    open: instance.view(core.smallOpen),
    rowOfCol: instance.view(core.smallRowOfCol),
  });
}
