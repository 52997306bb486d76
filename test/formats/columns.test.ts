// Roles as a value: given, proposed and reported, and the questions that are asked in place of a guess.
import { describe, expect, test } from 'vitest';
import { addCounts, findCounts, readPoints } from 'webgpu-matching/formats';
import { seededRandom } from '../../src/bounds/families.js';
import { expectRefusal, npyFile, read, refusalOf, shown, summary } from './support.js';

const TABLE = 'Who,A,B,C\nAnn,7,5,2\nBo,6,9,1';
const FORM = 'Pupil,Age,First choice,Second choice\nAnn,12,Kiln,Loom\nBo,13,Loom,Mill';
const at = (minute) => `1/5/2026 9:0${minute}:00`;

describe('given roles', () => {
  test.each([
    [TABLE, { B: 'skip' }, 'A C / Ann: 7 2 / Bo: 6 1'],
    [TABLE, ' b = SKIP ', 'A C / Ann: 7 2 / Bo: 6 1'],
    [TABLE, '3-4=skip', 'A / Ann: 7 / Bo: 6'],
    [TABLE, { 4: 'label' }, 'A B / 2: 7 5 / 1: 6 9'],
    [TABLE, 'A=partner,C=weight', '7 6 / Ann: 2 - / Bo: - 1'],
    [TABLE, 'C=choice,A=choice', '2 7 1 6 / Ann: 1 2 - - / Bo: - - 1 2'],
    ['Ann,7,5\nBo,6,9', '2=skip,3=weight', '1 / Ann: 5 / Bo: 9'],
    ['ID,Total,Seats\n7,1,2\n8,3,4', 'ID=weight,Total=weight,Seats=weight', 'ID Total Seats / 1: 7 1 2 / 2: 8 3 4'],
    ['First,Last,Day,Hour,Pay\nAnn,Ng,Mon,am,3', '1-2=label,3-4=partner', 'Mon am / Ann Ng: 3'],
    ['Made,by,the,office\nWho,A,B,C\nAnn,7,5,2', 'Who=label', 'A B C / Ann: 7 5 2'],
    [FORM, 'Pupil=label,First choice=choice,Age=skip', 'Kiln Loom Mill / Ann: 1 2 - / Bo: - 1 2'],
    [FORM, 'Second choice=choice', 'Kiln Loom Mill / Ann: 1 2 - / Bo: - 1 2'],
    [FORM, 'Second choice=choice,First choice=choice', 'Loom Kiln Mill / Ann: 1 2 - / Bo: 2 - 1'],
    [FORM, 'Second choice=skip', 'Kiln Loom / Ann: 1 - / Bo: - 1'],
    ['Who,Q\nAnn,Kiln > Loom\nBo,Mill > Kiln', 'Q=choice', 'Kiln Loom Mill / Ann: 1 2 - / Bo: 2 - 1'],
    ['[{"who":"Ann","a":1,"b":2,"c":3}]', 'b=skip', 'a c / Ann: 1 3'],
    [npyFile('<f8', [1, 3], Float64Array.of(4, 5, 6)), '2=skip', '0 1 / 0: 4 6'],
  ])('%j with %j', (source, columns, expected) => expect(shown(source, { columns })).toBe(expected));

  test('ranks are minimised, and counts go to the goal', () => {
    const file = read('Who,A,B,N,M\nAnn,1,2,2,1', { columns: 'A=rank,N=capacity,M=minimum', objectiveIsDefault: true });
    expect(file.goal).toEqual({ objective: 'min', rowCapacity: [2], rowMinimum: [1] });
    expect([file.ranked.lists, file.assumptions]).toEqual([[[0, 1]], []]);
  });

  test('settle points and counts too', () => {
    const { labels, axes, points } = readPoints('x,y,n,z\n1,2,7,3', { columns: { n: 'label', y: 'skip' } });
    expect([labels, axes, ...points.data]).toEqual([['7'], ['x', 'z'], 1, 3]);
    const seats = 'Room,Now,Later\nA,1,4\nB,2,5\nC,3,6';
    expect(addCounts(read(TABLE), 'colCapacity', seats, { columns: 'Later=capacity' }).goal.colCapacity).toEqual([
      4, 5, 6,
    ]);
  });

  test.each([
    ['D=skip', /names "D", but there is no such column.*"Who", "A", "B" and "C"/],
    ['9=skip', /names "9".*columns 1 to 4/],
    ['A=ignore', /has "A=ignore".*The roles are label, partner/],
    [{ A: 'ignore' }, /gives "A" "ignore"/],
    ['A=skip,2=weight', /names column 2 twice/],
    ['A=weight,B=choice', /roles "weight" and "choice"/],
    ['A=partner,B=weight,C=weight', /one column of weights, but this has 2/],
    ['A=partner', /needs a label, a partner and a weight/],
    ['A=coordinate', /has the role coordinate/],
    ['1=label,2-4=skip', /no weights/],
    ['1-4=skip', /no weights/],
  ])('%j is refused', (columns, message) => expectRefusal(TABLE, message, { columns }));

  test('a heading must be unique, and the file a table', () => {
    expectRefusal(',A,A\nx,1,2', /"A", which heads columns 2 and 3/, { columns: 'A=skip' });
    expectRefusal('p asn 2 1\nn 1\na 1 2 1', /only to tables/, { columns: '1=skip' });
  });
});

describe('the reported roles', () => {
  test('have the shape of the option', () => {
    const { columns, preview } = read(FORM);
    expect(columns).toEqual({ Pupil: 'label', Age: 'skip', 'First choice': 'choice', 'Second choice': 'choice' });
    expect(preview.columns[3]).toEqual({ key: 'Second choice', heading: 'Second choice', role: 'choice', order: 2 });
    expect(preview.rows[1]).toEqual(['Bo', '13', 'Loom', 'Mill']);
    expect(read(`${'1,'.repeat(30)}1`).preview.spelled).toBe('1-31=weight');
  });

  test('give the same problem back, whatever the headings, and an empty first column makes no difference', () => {
    const random = seededRandom(8);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const odd = [
      'a, b',
      'x=y',
      'p=skip,q',
      'it\'s "so"',
      '2',
      '1-2',
      'two\nlines',
      '__proto__',
      'Same',
      'same',
      '名前',
    ];
    const kinds = [
      [['label', 'weight', 'weight', 'skip'], (row) => [`P${row}`, row, 9 - row, 'text']],
      [['partner', 'skip', 'weight', 'label'], (row) => [`T${row % 2}`, 5, row, `P${row >> 1}`]],
      [['choice', 'label', 'choice', 'choice'], (row) => [`O${row}`, `P${row}`, `O${row + 1}`, `O${row + 2}`]],
    ] as const;
    for (let round = 0; round < 150; round++) {
      const [roles, cellsOf] = pick(kinds);
      const lines = [roles.map(() => pick(odd)), ...[0, 1, 2, 3].map(cellsOf)];
      const text = lines.map((cells) => cells.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join());
      const given = (first) =>
        roles
          .map((role, col) => `${col + first}=${role}`)
          .reverse()
          .join();
      const expected = shown(text.join('\n'), { columns: given(1), labels: 'both' });
      const file = read(text.join('\n'), { columns: given(1), labels: 'both' });
      for (const columns of [file.columns, file.preview.spelled])
        expect(shown(text.join('\n'), { columns, labels: 'both' }), text[0]).toBe(expected);
      expect(shown(text.map((line) => `,${line}`).join('\n'), { columns: given(2), labels: 'both' })).toBe(expected);
    }
  });
});

describe('where a guess would decide the answer, each reading is offered', () => {
  test.each([
    [
      'km,Shop,Ward,demand\n1,A,X,900\n4,A,Y,700\n2,B,X,900\n7,B,Y,700',
      /"demand", could be a capacity/,
      ['X Y / A: 1 4 / B: 2 7', 'X Y / A: 1 4 / B: 2 7'],
    ],
    [
      'Van,Stop,km,min\nA,X,1,5\nA,Y,2,6\nB,X,3,7\nB,Y,4,8\nC,X,0,9',
      /"km" and "min" could each be its weight/,
      [
        'X Y / A: 1 2 / B: 3 4 / C: 0 -',
        'X Y / A: 5 6 / B: 7 8 / C: 9 -',
        'km min / A X: 1 5 / A Y: 2 6 / B X: 3 7 / B Y: 4 8 / C X: 0 9',
      ],
    ],
    [
      'Who,A,Team,B,C,D\nAnn,5,red,1,9,4\nBo,3,blue,2,8,6',
      /numbers in "A" could be weights/,
      ['A B C D / Ann: 5 1 9 4 / Bo: 3 2 8 6', 'B C D / Ann red: 1 9 4 / Bo blue: 2 8 6'],
    ],
    [
      'Van,A,B\n17,20,5\n4,8,30',
      /"Van" could be labels or weights/,
      ['A B / 17: 20 5 / 4: 8 30', 'Van A B / 1: 17 20 5 / 2: 4 8 30'],
    ],
    [
      `Timestamp,Pupil,Name of a parent,Choice 1,Choice 2\n${at(0)},Ann,Ida,K,L\n${at(1)},Bo,Jo,L,K`,
      /"Pupil" and "Name of a parent" could each say who/,
      ['K L / Ann: 1 2 / Bo: 2 1', 'K L / Ida: 1 2 / Jo: 2 1'],
    ],
    [
      'Name,Art choice 1,Art choice 2,Sport choice 1,Sport choice 2\nAnn,K,L,Run,Row\nBo,L,K,Row,Run',
      /More than one question/,
      ['K L / Ann: 1 2 / Bo: 2 1', 'Run Row / Ann: 1 2 / Bo: 2 1'],
    ],
    [
      'Name,Art,Sport\nAnn,K;L;,Run;Row;\nBo,L;K;,Row;Run;',
      /More than one question/,
      ['K L / Ann: 1 2 / Bo: 2 1', 'Run Row / Ann: 1 2 / Bo: 2 1'],
    ],
    [
      'Name,Art [K],Art [L],Sport [Run],Sport [Row]\nAnn,1st,2nd,2nd,1st',
      /More than one question/,
      ['K L / Ann: 1 2', 'Run Row / Ann: 2 1', 'Art [K] Art [L] Sport [Run] Sport [Row] / Ann: 1 2 2 1'],
    ],
    [
      'Naam,Val 1,Val 2,Ålder\nAnn,K,L,12\nBo,L,M,13\nCy,N,O,12',
      /words that could be choices, and the numbers under "Ålder"/,
      ['K L M N O / Ann: 1 2 - - - / Bo: - 1 2 - - / Cy: - - - 1 2', 'Ålder / Ann: 12 / Bo: 13 / Cy: 12'],
    ],
  ])('%j', (source, question, readings) => {
    const { code, message, reason, remedies, preview } = refusalOf(source);
    expect([code, reason]).toEqual(['INVALID_INPUT', expect.stringMatching(question)]);
    expect(reason).not.toContain('--');
    expect(message.match(/--columns/g)).toHaveLength(readings.length);
    expect(preview.rows.length).toBeGreaterThan(0);
    expect(remedies.map(({ options }) => shown(source, options))).toEqual(readings);
  });

  test('a reading keeps the roles that were given', () => {
    const { remedies } = refusalOf('Van,A,B,C\n17,20,5,1\n4,8,30,1', { columns: 'C=skip' });
    expect(remedies[0].options).toEqual({ columns: 'C=skip,Van=label' });
  });

  test('a demand is a capacity only if that is chosen, or if it can count partners', () => {
    const pairs = (demand) => `Shop,Ward,Cost,demand\nA,X,1,${demand}\nB,X,2,${demand}`;
    expect(read(pairs(900), { columns: 'demand=skip' }).goal.colCapacity).toBeUndefined();
    expect(read(pairs(900), { columns: 'demand=capacity' }).goal.colCapacity).toEqual([900]);
    expect(read(pairs(2)).goal.colCapacity).toEqual([2]);
  });
});

test('no hint gives a word a weight', () => {
  const bids = 'Paper,Reviewer,Bid\nP1,R1,yes\nP1,R2,conflict\nP2,R1,2 - maybe\nP2,R2,no';
  const [{ options, blanks }] = refusalOf(bids).remedies;
  expect([options.values, blanks.length]).toEqual(['yes=?,conflict=?,2 - maybe=?,no=?', 4]);
  expectRefusal(bids, /has a blank for "yes"/, options);
  expect(summary('Who,A,B\nx,x,1\ny,x,2').notes).not.toContain('forbidden');
});

test('a grid that may hold ranks has a warning, unless the objective was given', () => {
  const warning = (source, objectiveIsDefault = true) =>
    read(source, { objectiveIsDefault }).warning?.remedies[0].options;
  const ranks = 'Who,K,L,M,N\nAnn,1,2,,3\nBo,1,,2,3\nCy,,1,3,2';
  expect([warning(ranks), warning('Who,K,L,M\nAnn,1,3,3\nBo,2,1,1')]).toEqual([
    { objective: 'min' },
    { objective: 'min' },
  ]);
  expect([warning(ranks, false), warning(TABLE), warning('Who,K,L\nAnn,1,1\nBo,1,')]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test.each([
  ['Room,Seats\nA,2\nB,1', ['colCapacity']],
  ['A,2\nB,1\nC,1', ['colCapacity']],
  ['Room,Teacher,Min,Max\nA,Ng,1,2\nB,Li,0,1', ['colMinimum', 'colCapacity']],
  ['Room,Seats\nHall,2\nGym,1', ['colCapacity']],
  ['Who,Slots\nAnn,2\nBo,1', ['rowCapacity']],
  [TABLE, []],
  ['Room,Ann,Bo,Cy,Seats\nA,1,2,3,1\nB,4,5,6,2', []],
  ['Who,Choice 1,Choice 2,Slots\nAnn,K,L,2\nBo,L,K,1', []],
  ['%PDF-1.4', []],
])('%j gives the counts %j', (source, names) => expect(findCounts(read(TABLE), source).names).toEqual(names));
