import type { Task } from '../../problem/task.js';
import { checkLayout, DONE, floatsAt, intsAt } from '../../simd/core.js';
import { borrowInstance, returnInstance } from '../../simd/instances.js';

/** An order of some points that keeps neighbours together. `write` puts their coordinates, point after point, into an array. */
export function* orderOf(count: number, dims: number, write: (places: Float64Array) => Task<void>): Task<Int32Array> {
  const instance = borrowInstance();
  const { core } = instance;
  checkLayout(() => core.layOutOrdering(count, dims));
  yield* write(floatsAt(core, core.unordered, count * dims));
  while (core.orderPoints() !== DONE) yield 0;
  const order = intsAt(core, core.order, count).slice();
  returnInstance(instance);
  return order;
}
