// PrefLib's orders (.soc, .soi, .toc, .toi) and categories (.cat). "3: 1,{2,4},5" is the list of three people.
import { describe, invalid } from '../../errors.js';
import { MAX_EDGES, tooLarge } from '../../problem/limits.js';
import type { Text } from '../containers/text.js';
import { listed, numbered, toLabel } from '../labels.js';
import { atLine, checkClaimedSides, counted, cutShort, type Reading } from '../reading.js';
import type { Found } from '../types.js';
import { costOfRank, rankedWeights } from '../weights/ranked.js';
import { readCount } from './words.js';

interface Header {
  options?: number;
  voters?: number;
  names: Map<number, string>;
  categories: Map<number, string>;
  /** The lines of lists. */
  lists: { line: number; text: string }[];
}

export function isPrefLib(head: string, extension = ''): boolean {
  return /^# *DATA TYPE: *(?:[st]o[ci]|cat)\b|^# *NUMBER VOTERS:/im.test(head) || /^[st]o[ci]$/.test(extension);
}

function readHeader(source: Text): Header {
  const header: Header = { names: new Map(), categories: new Map(), lists: [] };
  for (const { line, words } of source.words()) {
    const text = words.join(' ');
    const [, key, number, value] = /^# ?([A-Z ]*[A-Z]) ?(\d+)? ?: ?(.*)$/.exec(text) ?? [];
    if (text[0] !== '#') header.lists.push({ line, text });
    else if (key === 'NUMBER ALTERNATIVES') header.options = readCount(value, line, 'the number of alternatives');
    else if (key === 'NUMBER VOTERS') header.voters = readCount(value, line, 'the number of voters');
    else if (key === 'ALTERNATIVE NAME') header.names.set(Number(number), toLabel(value));
    else if (key === 'CATEGORY NAME') header.categories.set(Number(number), toLabel(value));
  }
  if (header.options !== undefined) return header;
  // Older files have the number of alternatives, a line for each, and then the number of voters.
  const [first, ...rest] = header.lists;
  if (!/^\d+$/.test(first?.text ?? '')) throw invalid('The file has no line "# NUMBER ALTERNATIVES: N".');
  const options = Number(first.text);
  if (rest.length <= options) throw cutShort(counted(options, 'alternative'), rest.length);
  for (const { line, text } of rest.slice(0, options)) {
    const [id, ...name] = text.split(',');
    header.names.set(readCount(id.trim(), line, 'the alternative'), toLabel(name.join(',')));
  }
  const { line, text } = rest[options];
  return {
    ...header,
    options,
    voters: readCount(text.split(',')[0].trim(), line, 'the number of voters'),
    lists: rest.slice(options + 1),
  };
}

function readList(text: string, line: number, first: number, options: number): { count: number; tiers: number[][] } {
  const [, count, list] = /^(\d+)[:,](.*)$/.exec(text.replace(/ ?([:,{}]) ?/g, '$1')) ?? [];
  const tiers = list?.match(/\{[\d,]*\}|\d+/g) ?? [];
  if (tiers.join() !== list) throw atLine(line, `expected "COUNT: 1,{2,3},4", but found ${describe(text)}.`);
  const seen = new Set<number>();
  const indexOf = (word: string): number => {
    const col = Number(word) - first;
    if (col < 0 || col >= options)
      throw atLine(line, `alternative ${describe(word)} is not from ${first} to ${first + options - 1}.`);
    if (seen.size === seen.add(col).size) throw atLine(line, `alternative ${word} is listed twice.`);
    return col;
  };
  return { count: Number(count), tiers: tiers.map((tier) => (tier.match(/\d+/g) ?? []).map(indexOf)) };
}

/** A category costs its place in the order, unless the option `values` names it. */
function categoryCosts(categories: Header['categories'], reading: Reading): (rank: number) => number {
  const costs = new Map<number, number>();
  for (const [rank, name] of categories) {
    // A conflict of interest is no worse wish, and only the user can say what it is.
    const isNamed = reading.vocabulary.weightOf(name) !== undefined || /conflict/i.test(name);
    costs.set(rank, isNamed ? reading.weigh(NaN, name, () => `Category ${rank}`) : costOfRank(rank, reading));
  }
  const each = listed(
    [...costs],
    10,
    ([rank, cost]) => `${describe(categories.get(rank))} ${Number.isFinite(cost) ? `costs ${cost}` : 'is forbidden'}`,
  );
  if (costs.size > 0) {
    const blanks = [...categories.values()];
    const remedy = {
      when: 'To give each another number, or forbidden, in place of the ?',
      options: { values: blanks.map((name) => `${name}=?`).join() },
      blanks,
    };
    reading.assume('layout', `Of the categories, ${each}.`, reading.options.values ? [] : [remedy]);
  }
  return (rank) => costs.get(rank) ?? costOfRank(rank, reading);
}

export function readPrefLib(text: Text, reading: Reading): Found {
  const { options = 0, voters, names, categories, lists } = readHeader(text);
  reading.expectCosts('Ranks are costs', true);
  const first = names.has(0) ? 0 : 1;
  const orders = lists.map((list) => readList(list.text, list.line, first, options));
  const rows = orders.reduce((sum, { count }) => sum + count, 0);
  if (voters !== undefined && rows < voters) throw cutShort(counted(voters, 'voter'), rows);
  if (voters !== undefined && rows > voters)
    throw invalid(`The header promises only ${counted(voters, 'voter')}, but the file holds ${rows}.`);
  checkClaimedSides(rows, options, text.length);
  const entries = orders.reduce((sum, { count, tiers }) => sum + count * (tiers.length + tiers.flat().length), 0);
  if (entries > MAX_EDGES) throw tooLarge('choices', entries, MAX_EDGES);
  const costOf = categoryCosts(categories, reading);
  reading.assume(
    'layout',
    'The lists were read as ranked choices: a first choice costs 1, a second 2, and so on. Options in braces share a rank.',
  );
  const colLabels = numbered(options, first).map((id) => names.get(Number(id)) || id);
  const tiers = orders.flatMap((order) => Array<number[][]>(order.count).fill(order.tiers));
  return rankedWeights(
    tiers,
    { rowLabels: numbered(rows, 1), colLabels, headings: ['Voter', 'Choice', 'Rank'] },
    costOf,
    reading,
  );
}
