// Fresh memory is slow to touch, so instances of the solver wait here for their next user.
import { instantiateCore, type Core, type Host } from './core.js';

export interface Instance {
  core: Core;
  host?: Host;
}

/**
 * The collector may take a large one. Small ones are not held weakly, since that would keep each that a loop abandons
 * alive until the loop ends.
 */
const idle: { small: Instance[]; large?: WeakRef<Instance> } = { small: [] };
const [MAX_SMALL_BYTES, MAX_IDLE] = [2 ** 24, 3];

export function borrowInstance(): Instance {
  const kept = idle.large?.deref() ?? idle.small.pop();
  idle.large = undefined;
  if (kept) return kept;
  const instance: Instance = {
    core: instantiateCore({
      readRow: (row) => instance.host!.readRow(row),
      costAt: (row, col) => instance.host!.costAt(row, col),
      propose: (row, count) => instance.host!.propose(row, count),
    }),
  };
  return instance;
}

export function returnInstance(instance: Instance): void {
  instance.host = undefined;
  if (instance.core.memory.buffer.byteLength <= MAX_SMALL_BYTES) {
    if (idle.small.length < MAX_IDLE) idle.small.push(instance);
  } else if (typeof WeakRef === 'function') idle.large = new WeakRef(instance);
}
