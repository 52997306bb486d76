import { expect } from 'chai';
import { requestAdapter } from '../../src/gpu/device.js';
import { rememberAdapter } from '../../src/gpu/identity.js';
import { MatchingError, verify } from '../../src/index.js';
import { poseAtOnce } from '../../src/problem/canonical.js';

export const MIN = { objective: 'min' };
export const MAX = { objective: 'max' };

export const range = (length) => Array.from({ length }, (_, at) => at);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const below = (random, limit) => Math.floor(random() * limit);
export const pick = (random, choices) => choices[below(random, choices.length)];
export const matrixOf = (rows, cols, cell) => range(rows).map((row) => range(cols).map((col) => cell(row, col)));
export const rowsOf = ({ rows, cols, data }) => matrixOf(rows, cols, (row, col) => data[row * cols + col]);

export function edgesOf(matrix, cols = matrix[0]?.length ?? 0) {
  const cells = matrix.flatMap((values, row) => values.map((weight, col) => ({ row, col, weight })));
  const listed = cells.filter(({ weight }) => weight !== null).reverse();
  const [row, col, weight] = ['row', 'col', 'weight'].map((name) => listed.map((cell) => cell[name]));
  return { rows: matrix.length, cols, edges: { row, col, weight } };
}

export function graphOf(rows, cols, colsOf, weigh) {
  const pairs = range(rows).flatMap((row) => [...new Set(colsOf(row))].map((col) => [row, col]));
  const [row, col] = [0, 1].map((end) => pairs.map((pair) => pair[end]));
  return { rows, cols, edges: { row, col, weight: pairs.map((pair) => weigh(...pair)) } };
}

/** The phases that ran, by name. */
export const phasesOf = ({ stats }) => Object.fromEntries(stats.phases.map((phase) => [phase.name, phase]));

export function expectProved(weights, matching, goal, note = '') {
  expect(verify(weights, matching, goal), note).to.deep.equal({ optimal: true });
}

/** The vertices that an `INFEASIBLE` error names need more places than all their partners could give them. */
export function expectShortage(weights, goal, { rows, cols, shortage }) {
  const { input } = poseAtOnce(weights, goal);
  const [own, other] = shortage.side === 'rows' ? ['row', 'col'] : ['col', 'row'];
  const [needy, partners] = shortage.side === 'rows' ? [new Set(rows), cols] : [new Set(cols), rows];
  const links = Array(input[`${other}s`]).fill(0);
  for (const row of range(input.rows)) {
    const { start, col: colOf } = input.edges ?? {};
    for (const col of colOf?.subarray(start[row], start[row + 1]) ?? range(input.cols)) {
      const ends = { row, col };
      if (needy.has(ends[own]) && Number.isFinite(input.at(row, col))) links[ends[other]]++;
    }
  }
  const countOf = (name, vertex, otherwise) => goal[name]?.[vertex] ?? goal[name] ?? otherwise;
  const needs = [`${own}Capacity`, `${own}Minimum`].map((name, kind) =>
    sum([...needy].map((v) => countOf(name, v, 1 - kind))),
  );
  expect((goal.match ?? 'full') === 'full' ? needs : [needs[1]]).to.include(shortage.needed);
  expect(shortage.offered).to.equal(sum(links.map((count, v) => Math.min(count, countOf(`${other}Capacity`, v, 1)))));
  expect(shortage.offered).to.be.below(shortage.needed);
  expect(partners).to.deep.equal(range(links.length).filter((partner) => links[partner] > 0));
}

/** Whatever `work` throws or rejects with. */
export async function thrownBy(work) {
  try {
    await work();
  } catch (error) {
    return error;
  }
  expect.fail('Nothing was thrown.');
}

export async function expectError(work, code, message = /./) {
  const error = await thrownBy(work);
  expect(error).to.be.instanceOf(MatchingError);
  expect(error.code, error.message).to.equal(code);
  expect(error.message).to.match(message);
  return error;
}

/** A device of one's own, with default limits and no features. */
export async function newDevice() {
  return (await requestAdapter()).requestDevice();
}

/** The same in compatibility mode. A runtime that has no such mode gives a default device, which then reports its limits. */
export async function compatibilityDevice() {
  const device = await (await requestAdapter({ featureLevel: 'compatibility' })).requestDevice();
  const limits = { maxComputeInvocationsPerWorkgroup: 128, maxComputeWorkgroupSizeX: 128, maxTextureDimension2D: 4096 };
  return device.limits.maxComputeInvocationsPerWorkgroup === 128 ? device : watch(device, { limits }).device;
}

let plain;
export const defaultDevice = () => (plain ??= newDevice());

/** The target, with some members replaced. */
export const overlay = (target, own) =>
  new Proxy(target, {
    get: (_, name) => own[name] ?? (typeof target[name] === 'function' ? target[name].bind(target) : target[name]),
  });

/** The real device, under another kind of adapter's name. */
export const posingAs = (kind, device) =>
  rememberAdapter(overlay(device, {}), { info: { vendor: kind, isFallbackAdapter: kind === 'software' } });

/**
 * The real device behind a proxy that counts its buffers and submissions. WebGPU grants no limits under the default
 * ones, so the proxy can also report smaller `limits`, and `alter` can change what a buffer is asked for.
 */
export function watch(device, { limits = {}, alter = (descriptor) => descriptor } = {}) {
  const seen = {
    live: new Map(),
    created: 0,
    bindGroups: 0,
    largest: 0,
    peakBytes: 0,
    submissions: 0,
    uploadedBytes: 0,
    readBytes: 0,
  };
  const createBuffer = (descriptor) => {
    const buffer = device.createBuffer(alter(descriptor));
    const [destroy, mapAsync] = [buffer.destroy.bind(buffer), buffer.mapAsync.bind(buffer)];
    buffer.destroy = () => (seen.live.delete(buffer), destroy());
    buffer.mapAsync = (mode, offset, size) => ((seen.readBytes += size), mapAsync(mode, offset, size));
    seen.live.set(buffer, descriptor.size);
    seen.created++;
    if (descriptor.label !== 'params') seen.largest = Math.max(seen.largest, descriptor.size);
    seen.peakBytes = Math.max(seen.peakBytes, sum([...seen.live.values()]));
    return buffer;
  };
  const createTexture = (descriptor) => {
    const texture = device.createTexture(descriptor);
    const destroy = texture.destroy.bind(texture);
    texture.destroy = () => (seen.live.delete(texture), destroy());
    seen.live.set(texture, 16 * texture.width * texture.height);
    return texture;
  };
  const createBindGroup = (descriptor) => (seen.bindGroups++, device.createBindGroup(descriptor));
  const queue = overlay(device.queue, {
    submit: (commands) => (seen.submissions++, device.queue.submit(commands)),
    writeBuffer: (buffer, offset, data) => {
      if (buffer.label !== 'params') seen.uploadedBytes += data.byteLength;
      device.queue.writeBuffer(buffer, offset, data);
    },
  });
  return {
    seen,
    device: overlay(device, {
      createBuffer,
      createTexture,
      createBindGroup,
      queue,
      limits: overlay(device.limits, limits),
    }),
  };
}
