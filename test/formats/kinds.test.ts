// Made-up files in the shapes of real ones, each with the total that a person would expect.
import { describe, expect, test } from 'vitest';
import { solveSync } from 'webgpu-matching';
import { expectRefusal, npyFile, read, shown, summary } from './support.js';

const max = { objective: 'max' };
const FOUR = '7,5,9,8\n6,9,4,7\n8,6,7,9\n5,8,9,6';
const four = (mark, ...labels) =>
  FOUR.split('\n')
    .map((line, row) => (labels[row] ?? '') + line.replaceAll(',', mark))
    .join('\n');
const people = ['Ann', 'Bo', 'Cy', 'Di'].map((Person, row) => {
  const [T1, T2, T3, T4] = FOUR.split('\n')[row].split(',').map(Number);
  return { Person, T1, T2, T3, T4 };
});
const TRIPLES = '[[1,21,30],[1,22,4],[2,21,9],[2,23,6],[3,22,8]]';
const TSPLIB =
  'NAME: tiny4\nTYPE: ATSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n9999 5 9 8 6 9999\n4 7 8 6 9999 9\n5 8 9 9999\nEOF';

// prettier-ignore
test.each([
  ['a numbered header', `Course,1,2,3,4\n${four(',', 'Algebra,', 'Botany,', 'Civics,', 'Drama,')}`, 23, /column labels/],
  ['numbered rows', 'Group no.,Kiln,Loom,Mill,Oven,Press\n0,7,5,9,8,9\n1,6,9,4,7,9\n2,8,6,7,9,9\n3,5,8,9,6,9', 23, /row labels/],
  ['a size line', `4 4\n${four(' ')}`, 23, /size/],
  ['a size line as wide as the matrix', '3 2\n9 2\n6 4\n5 8', 7, /size/],
  ['an id column in JSON', JSON.stringify({ ID: { ...[101, 102, 103, 104] }, T1: { ...[7, 6, 8, 5] }, T2: { ...[5, 9, 6, 8] }, T3: { ...[9, 4, 7, 9] } }), 14, /"ID"/],
  ['numeric triples', TRIPLES, 56, /--format edges/, max],
  ['numeric triples as edges', TRIPLES, 44, /^$/, { ...max, format: 'edges' }],
  ['write.table', `"V1" "V2" "V3" "V4"\n${four(' ', '"1" ', '"2" ', '"3" ', '"4" ')}`, 23, /one cell short/],
  ['an index and names', `,Person,T1,T2,T3,T4\n${four(',', '0,Ann,', '1,Bo,', '2,Cy,', '3,Di,')}`, 23, /from "Person"/],
  ['records', JSON.stringify(people), 23, /^$/],
  ['a NumPy print-out', '[[7. 5. 9. 8.]\n [6. 9. 4. 7.]\n [8. 6. 7. 9.]\n [5. 8. 9. 6.]]', 23, /^$/],
  ['TSPLIB', TSPLIB, 23, /diagonal.*forbidden.*assignment bound, not a tour/],
  ['several label columns', 'g1,Ash,Ann,1,2,3\ng1,Birch,Bo,1,3,2\ng1,Cedar,Cy,2,1,3', 4, /column 1, column 2 and column 3/],
  ['MATLAB', '[9 2 7; 6 4 3; 5 8 1]', 9, /as a matrix/],
  ['a matrix among other keys', '{"reviewers": 3, "cost_matrix": [[9, 2, 7], [6, 4, 3], [5, 8, 1]]}', 9, /"reviewers"/],
  ['NA', '"","V1","V2","V3"\n"1",NA,2,7\n"2",6,NA,3\n"3",5,8,NA', 10, /^$/, { values: 'NA=forbidden' }],
  ['NaN', npyFile('<f8', [3, 3], Float64Array.of(NaN, 2, 7, 6, NaN, 3, 5, 8, NaN)), 10, /^$/, { values: 'NaN=forbidden' }],
  ['yes and no', 'Person,Tea,Cake,Music\nAnn,yes,yes,no\nBo,no,yes,yes\nCy,yes,no,no', 3, /Yes was read as 1/, max],
  ['a grid of words', 'Timestamp,Username,Mon,Tue,Wed\n2020/01/05 9:00:00 AM,u1,Best,Fine,Busy\n2020/01/05 9:10:00 AM,u2,Best,Busy,Fine\n2020/01/05 9:20:00 AM,u3,Fine,Best,Busy', 5, /"Timestamp" was left out/, { ...max, values: 'Best=2,Fine=1,Busy=forbidden' }],
  ['ranked choices', 'name,choice 1,choice 2,choice 3\nAnn,Kiln,Old Loom,Mill\nBo,Kiln,Mill,Old Loom\nCy,Old Loom,Kiln,Mill', 4, /ranked choices/, { ...max, objectiveIsDefault: true }],
  ['a capacity column', 'name,slots,Mon,Tue,Wed\nAnn,2,2,1,-5\nBo,1,-5,2,1\nCy,1,1,-5,1\nDi,2,1,1,2', 6, /"slots", was read as a capacity/, max],
])('%s', (_, source, total, note, options = {}) => {
  const file = read(source, { objective: 'min', ...options });
  expect(solveSync(file.weights, file.goal).total).toBe(total);
  expect(file.assumptions.join('\n')).toMatch(note);
});

describe('each way to save or paste one table', () => {
  const [named, bare, fromZero] = [
    'A B C / Ann: 7 5 9 / Bo Li: 6 9 4',
    '1 2 3 / 1: 7 5 9 / 2: 6 9 4',
    '0 1 2 / 0: 7 5 9 / 1: 6 9 4',
  ];
  const records = '{"Who":"Ann","A":7,"B":5,"C":9},{"Who":"Bo Li","A":6,"B":9,"C":4}';

  test.each([
    ['2,3\n7,5,9\n6,9,4', bare],
    ['2,3,\n7,5,9\n6,9,4', bare],
    ['2\n3\n7 5 9\n6 9 4', bare],
    ['# costs\n3 2\n7 5 9\n6 9 4', bare],
    ['A,B,C,Who\n7,5,9,Ann\n6,9,4,Bo Li', named],
    ['A,B,C,\n7,5,9,Ann\n6,9,4,Bo Li', named],
    ['Ann,7,5,9\nBo Li,6,9,4\n,A,B,C', named],
    ['Team,Year,Name,A,B,C,Email\nred,2,Ann,7,5,9,a@example.org\nred,3,Bo Li,6,9,4,b@example.org', named],
    ['Name,ID,A,B,C\nAnn,5531,7,5,9\nBo Li,1234,6,9,4', named],
    ['First name,Surname,A,B,C\nAnn,Ng,7,5,9\nBo,Li,6,9,4\nTotal,,1,1,1', named.replace('Ann', 'Ann Ng')],
    [',Town,Ann,Bo Li,C\n0,Ann,7,5,9\n1,Bo Li,6,9,4', named.replace('A B', 'Ann Bo Li')],
    ['A,B,C,worker_id\n7,5,9,11\n6,9,4,5', 'A B C / 11: 7 5 9 / 5: 6 9 4'],
    ['Who,A,B,C\n,min,min,min\nAnn,7,5,9\nBo Li,6,9,4', named],
    ['Who,A,B,C\n,-,-,-\nAnn,7,5,9\nBo Li,6,9,4', named],
    [',A,B,C\nUnit,(h),€,km\nAnn,7,5,9\nBo Li,6,9,4', named],
    [',A,B,C\nAnn,7,5,9\nBo Li,6,9,4\n,,,\nSource: made up,,,', named],
    [',Mon,Mon,Tue\n,am,pm,am\nAnn,7,5,9\nBo Li,6,9,4', named.replace('A B C', 'Mon am Mon pm Tue am')],
    ['     [,1] [,2]\n[1,]    7    5\n[2,]    6    9\n     [,3]\n[1,]    9\n[2,]    4', bare],
    ['      A B C\nAnn   7 5 9\nBo Li 6 9 4', named],
    ['     Who  A  B  C\n0    Ann  7  5  9\n1  Bo Li  6  9  4\n\n[2 rows x 4 columns]', named],
    [
      '# A tibble: 2 × 4\n  Who       A     B     C\n  <chr> <dbl> <dbl> <dbl>\n1 Ann       7     5     9\n2 Bo Li     6     9     4',
      named,
    ],
    ['>> C\n\nC =\n\n  Columns 1 through 2\n\n  7  5\n  6  9\n\n  Column 3\n\n  9\n  4', bare],
    ['C =\n\n   1.0e+03 *\n\n    0.0070    0.0050    0.0090\n    0.0060    0.0090    0.0040', bare],
    ['C = [7 5 9 % Ann\n     6 9 ...\n     4];', bare],
    ['>>> c\narray([[7., 5., 9.],\n       [6., 9., 4.]], dtype=float32)', fromZero],
    ['[[np.float64(7.0), 5, 9], [6, 9, 4],]', fromZero],
    ['int c[2][3] = {{7, 5, 9}, {6, 9, 4}};', fromZero],
    ['Costs:\n\n| | A | B | C |\n|-|-:|:-:|-|\n| **Ann** | 7 | 5 | 9 |\n| Bo Li | 6 | 9 | 4 |\n\nThanks', named],
    [
      '+-------+---+---+---+\n| Who   | A | B | C |\n+=======+===+===+===+\n| Ann   | 7 | 5 | 9 |\n+-------+---+---+---+\n| Bo Li | 6 | 9 | 4 |',
      named,
    ],
    ['Here:\n```csv\nWho,A,B,C\nAnn,7,5,9\nBo Li,6,9,4\n```\n', named],
    ['Who，A，B，C\nAnn，７，５．０，９\nBo Li，６，９，４', named],
    [`[${records}]`, named],
    [records.replace('},{', '}\n{'), named],
    [
      `{"schema":{"fields":[]},"data":[${records.replace('{"Who":"A', '{"index":0,"Who":"A').replace('{"Who":"B', '{"index":1,"Who":"B')}]}`,
      named,
    ],
    [`{"0":${records.replace('},{', '},"1":{')}}`, named],
    ['{"Who":{"0":"Ann","1":"Bo Li"},"A":{"0":7,"1":6},"B":{"0":5,"1":9},"C":{"0":9,"1":4}}', named],
    ['{"columns":["A","B","C"],"index":["Ann","Bo Li"],"data":[[7,5,9],[6,9,4]]}', named],
    ['[["Ann",7,5,9],["Bo Li",6,9,4]]', named.replace('A B C', '0 1 2')],
    ['{"Who":["Ann","Bo Li"],"A":[7,6],"B":[5,9],"C":[9,4]}', named],
    ['{"Ann":[7,5,9],"Bo Li":[6,9,4]}', named.replace('A B C', '0 1 2')],
    ["{'Ann': {'A': 7, 'B': 5, 'C': 9}, 'Bo Li': {'A': 6, 'B': 9, 'C': 4}}", named],
    ['{"version":1,"problem":{"times":[[7,5,9],[6,9,4]]}}', fromZero],
  ])('%j', (source, expected) => expect(shown(source)).toBe(expected));
});

describe('a file that can be read in two ways has a note, and the flag in it gives the other reading', () => {
  test.each([
    ['2 2\n7 5\n6 9', '1 2 / 1: 7 5 / 2: 6 9', '1 2 / 1: 2 2 / 2: 7 5 / 3: 6 9'],
    ['2 2 2\n1 2 5\n2 1 6', '2 1 / 1: 5 - / 2: - 6', '1 2 3 / 1: 2 2 2 / 2: 1 2 5 / 3: 2 1 6'],
    [
      'Room,0,1,2\nAnn,5,7,9\nBo,4,4,6',
      '0 1 2 / Ann: 5 7 9 / Bo: 4 4 6',
      '1 2 3 / Room: 0 1 2 / Ann: 5 7 9 / Bo: 4 4 6',
    ],
    ['Ann,1,2,3\nBo,2,1,3\nCy,1,1,3', '1 2 3 / Ann: 1 2 3 / Bo: 2 1 3 / Cy: 1 1 3', '1 2 3 / Bo: 2 1 3 / Cy: 1 1 3'],
    ['W1,1,2,3\nW2,9,1,5\nW3,4,4,4', '1 2 3 / W1: 1 2 3 / W2: 9 1 5 / W3: 4 4 4', '1 2 3 / W2: 9 1 5 / W3: 4 4 4'],
    ['Team,A,B,C\n1,5,7,9\n2,4,4,6', 'A B C / 1: 5 7 9 / 2: 4 4 6', 'Team A B C / 1: 1 5 7 9 / 2: 2 4 4 6'],
    ['A,B,C,D\n1,2,3,4\n2,1,4,3', 'A B C D / 1: 1 2 3 4 / 2: 2 1 4 3', 'B C D / 1: 2 3 4 / 2: 1 4 3'],
    [
      '[[4,7,5,9],[5,6,9,4],[6,8,6,7]]',
      '0 1 2 3 / 0: 4 7 5 9 / 1: 5 6 9 4 / 2: 6 8 6 7',
      '0 1 2 / 4: 7 5 9 / 5: 6 9 4 / 6: 8 6 7',
    ],
    ['{"Emp":{"0":11,"1":25},"A":{"0":7,"1":6}}', '0 1 / Emp: 11 25 / A: 7 6', 'A / 11: 7 / 25: 6'],
    ['[{"u":1,"v":7,"w":5},{"u":1,"v":8,"w":9}]', 'u v w / 0: 1 7 5 / 1: 1 8 9', '7 8 / 1: 5 9'],
    [
      '1.0e+00 7.0e+00 2.5\n1.0e+00 8.0e+00 3.5',
      '1 2 3 / 1: 1 7 2.5 / 2: 1 8 3.5',
      '7.0e+00 8.0e+00 / 1.0e+00: 2.5 3.5',
    ],
    ['Who,Seats,A\nAnn,2,5', 'A / Ann: 5', 'Seats A / Ann: 2 5'],
    [
      'Who,Choice 1,Choice 2\nAnn,7,5\nBo,5,6',
      '7 5 6 / Ann: 1 2 - / Bo: - 1 2',
      'Choice 1 Choice 2 / Ann: 7 5 / Bo: 5 6',
    ],
    ['Who,A,B\nAnn,yes,no', 'A B / Ann: 1 -', 'A B / Ann: 1 0'],
    ['{"a":[[1]],"b":[[2]]}', '0 / 0: 1', '0 / 0: 2'],
  ])('%j', (source, assumed, other) => {
    expect(shown(source)).toBe(assumed);
    const [, name, value] = /pass --(\w+) (\S+)\./.exec(read(source).assumptions[0]);
    expect(shown(source, { [name]: value })).toBe(other);
  });
});

test.each([
  ['3 4\n7 5 9 8\n6 9 4 7', /promises 3 rows, but the file holds 2/],
  ['[[1. 1. ... 1.]\n [1. 1. ... 1.]]', /Line 1: the print-out leaves out/],
  ['   0  ...  9\n0  1  ...  1', /Line 2: the print-out leaves out/],
  ['[[7. 5.]\n [6.', /cut short/],
  ['{"a":1}\n{"a":', /cut short/],
  ['```\n1,2\n3,4', /fence is never closed/],
  ['Who,A,B\nAnn,7,5 km\nBo,6,9 km', /"5 km" is not a weight/],
  ['Who,Mon,Tue\nAnn,Best,Fine\nBo,Best,Busy', /"Best", "Fine" and "Busy"/],
  ['Who,A,B\nAnn,x,x\nBo,6,9\nCy,1,2', /Line 2, column 2: "x"/],
  ['Who,A,B,C\nAnn,1,2,x\nBo,3,4,x', /Line 2, column 4: "x"/],
  [TSPLIB.replace('EXPLICIT', 'EUC_2D'), /"EUC_2D" coordinates/],
  [TSPLIB.replace('EOF', '1'), /Line 10.*only 16 distances/],
])('%j is refused', (source, message) => expectRefusal(source, message));

describe('words', () => {
  const grid = 'Who,Mon,Tue\nAnn,Best,"Fine, if needed"\nBo,Busy, best';

  test('the error lists them with blanks, and the flag works once they are filled in', () => {
    expectRefusal(
      grid,
      /Line 2, column 2.*"Best", "Fine, if needed" and "Busy".*--values 'Best=\?,Fine, if needed=\?,Busy=\?'\.$/,
    );
    expect(shown(grid, { values: 'Best=3,Fine, if needed=2,Busy=1' })).toBe('Mon Tue / Ann: 3 2 / Bo: 1 3');
    expectRefusal(grid, /has a blank for "Busy"/, { values: 'Best=3,Fine, if needed=2,Busy=?' });
    expectRefusal(grid, /"Busy" is not a weight.*=1,Busy=\?/, { values: { Best: 2, 'Fine, if needed': 1 } });
  });

  test.each([
    ['[["Best", "Busy"], [1, "Best"]]', 'Best=2,Busy=forbidden', [2, null, 1, 2]],
    ['{"x": {"A": "Best", "B": 1}}', { Best: 2 }, [2, 1]],
    ['x,A,Best\nx,B,Fine', 'Best=2, Fine=-0.5', [2, -0.5]],
    ['%%MatrixMarket matrix array real general\n2 1\nnan\n1', 'NA=forbidden', [null, 1]],
    ['[[NaN, 1]]', { NaN: null }, [null, 1]],
    ['0,5\n0.0,9999', '0=forbidden,9999=forbidden', [null, 5, null, null]],
    [',A,B\nx,1,', '=0', [1, 0]],
    ['Who,A,B,C\nAnn,Yes,Maybe,No\nBo,No,Yes,Maybe', 'Maybe=0.5', [1, 0.5, null, null, 1, 0.5]],
    ['[[true, false]]', undefined, [1, null]],
    ['Who,Task,Can\nAnn,A,yes\nAnn,B,no', undefined, [1, null]],
  ])('%j with %j', (source, values, cells) => expect(summary(source, { values }).grid.flat()).toEqual(cells));

  test.each([
    ['Best', /--values has "Best"; write each as/],
    ['Best=two,Fine=1', /--values has "Best=two/],
    ['a=1,A=2', /names "A" twice/],
    [{ Best: NaN }, /gives "Best" NaN/],
  ])('--values %j is refused', (values, message) => expectRefusal('1', message, { values }));
});
