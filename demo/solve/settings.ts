// What a visitor has said about one input. Another input starts afresh.
import type { ReadOptions } from 'webgpu-matching/formats';
import type { CountName } from '../../src/formats/types.js';

/** Capacities or minimums for one side. Each field overrules the input's own counts and the fields above it. */
export interface CountEdits {
  /** A file of capacities gives any minimums that it has too. */
  file?: File;
  sheet?: string;
  all?: number;
  byLabel: Map<string, number>;
}

export interface Settings {
  reading: Omit<ReadOptions, 'objective'>;
  counts: Record<CountName, CountEdits>;
  /** Options that nobody chose. */
  added: string[];
}

export function noSettings(): Settings {
  const none = (): CountEdits => ({ byLabel: new Map() });
  const counts = { rowCapacity: none(), colCapacity: none(), rowMinimum: none(), colMinimum: none() };
  return { reading: {}, counts, added: [] };
}

export function hasCountEdits({ counts, added }: Settings): boolean {
  return (
    added.length > 0 ||
    Object.values(counts).some(({ file, all, byLabel }) => file || all !== undefined || byLabel.size > 0)
  );
}

export function hasSettings(settings: Settings): boolean {
  return hasCountEdits(settings) || Object.values(settings.reading).some((value) => value !== undefined);
}
