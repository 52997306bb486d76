// What forms and survey tools export, judged by the cells.
import { describe, expect, test } from 'vitest';
import { expectRefusal, read, refusalOf, shown, summary, workbook } from './support.js';

const at = (minute) => `5-1-2026 9:0${minute}:00`;
const CLASS = 'Kiln Loom Mill / Ann: 1 2 - / Bo: 1 - 2 / Cy: 2 1 -';
const under = (header, ...ends) =>
  [header, ...['Ann,Kiln,Loom', 'Bo,Kiln,Mill', 'Cy,Loom,Kiln'].map((line, row) => line + (ends[row] ?? ''))].join(
    '\n',
  );

test.each([
  ['Dutch', under('Leerling,Voorkeur 1,Voorkeur 2')],
  ['Polish', under('Uczeń,Pierwszy wybór,Drugi wybór')],
  [
    'Swedish, beside friends',
    'Namn,Kompis,Förstahandsval,Andrahandsval\nAnn,Bo,Kiln,Loom\nBo,Cy,Kiln,Mill\nCy,Ann,Loom,Kiln',
  ],
  ['Japanese', under('氏名,第一志望,第二志望')],
  ['Russian', under('Имя,1-й выбор,2-й выбор')],
  ['an option that is not wanted', under('Name,First choice,Second choice,Please not this', ',Mill', ',Loom', ',Mill')],
  ['a choice of something else', under('Name,First choice,Second choice,Meal choice', ',Fish', ',Fish', ',Rice')],
  [
    'an unwanted option in Finnish',
    under('Nimi,Ensimmäinen toive,Toinen toive,En halua tätä', ',Mill', ',Loom', ',Mill'),
  ],
  ['comments', under('student,rank1,rank2', '\n# late answers', '\n# ask Di, and Ed\n#todo')],
  [
    'a list under a heading that names a rank',
    'Name,"Rank them, your first choice at the top"\nAnn,Kiln;Loom;\nBo,Kiln;Mill;\nCy,Loom;Kiln;',
  ],
  [
    'a list that only its order shows',
    'Uczeń,Wiek,Projekty\nAnn,12,"Kiln, Loom"\nBo,13,"Kiln, Mill"\nCy,12,"Loom, Kiln"',
  ],
  [
    'a grid of ranks in Dutch',
    'Naam,Kies [Kiln],Kies [Loom],Kies [Mill]\nAnn,1e keus,2e keus,\nBo,1e keus,,2e keus\nCy,2e keus,1e keus,',
  ],
  [
    'a teacher’s name',
    `Timestamp,Pupil,Teacher name,Choice 1,Choice 2\n${at(0)},Ann,Ng,Kiln,Loom\n${at(1)},Bo,Ng,Kiln,Mill\n${at(2)},Cy,Li,Loom,Kiln`,
  ],
])('%s', (_, source) => {
  expect(shown(source)).toBe(CLASS);
  expect(read(source, { objectiveIsDefault: true }).goal.objective).toBe('min');
});

test('a friend’s name is no label, and a last choice is a choice', () => {
  const rows = ['Ann,Bo,Kiln,Loom,Mill', 'Bo,Cy,Kiln,Loom,Mill', 'Cy,Ann,Loom,Kiln,Mill'].map(
    (line, row) => `${at(row)},${line}`,
  );
  expect(shown(['Timestamp,Pupil,Name of a friend,First choice,Second choice,Last choice', ...rows].join('\n'))).toBe(
    'Kiln Loom Mill / Ann: 1 2 3 / Bo: 1 2 3 / Cy: 2 1 3',
  );
});

test.each([
  under('Leerling,Voorkeur 1,Voorkeur 2'),
  under('Name,First choice,Second choice,Last choice', ',Pond', ',Pond', ',Pond'),
  'Pupil,Name of a friend,Choice 1,Choice 2\nAnn,Bo,K,L\nBo,Ann,L,K',
  'ID,Name,Projects\n1,Ann,Kiln;Loom;\n2,Bo,Loom;Kiln;',
  'Name,Trips [Cave],Trips [Lake]\nAnn,1st,2nd\nBo,2nd,1st',
  'Who,Back,Fly\nAnn,1:02.5,1:01.5\nBo,1:00.25,1:08.1',
])('the columns of %j may stand in the other order', (table) => {
  const pairsOf = (source) => {
    const { grid, rows, cols } = summary(source);
    return grid.flatMap((cells, row) => cells.map((cell, col) => `${rows[row]} ${cols[col]} ${cell}`)).sort();
  };
  expect(pairsOf(table.replace(/.+/g, (line) => line.split(',').reverse().join()))).toEqual(pairsOf(table));
});

test('a pupil’s number is no weight, and namesakes differ in their surnames', () => {
  const rows = ['Rob,Es,4101,Klei,Weven', 'Rob,Eik,4102,Klei,Hout', 'Ans,Iep,4103,Weven,Klei'].map(
    (line, row) => `${at(row)},${line}`,
  );
  expect(shown(['Tijdstempel,Voornaam,Achternaam,Nummer,Voorkeur 1,Voorkeur 2', ...rows].join('\n'))).toBe(
    'Klei Weven Hout / Rob Es: 1 2 - / Rob Eik: 1 - 2 / Ans Iep: 2 1 -',
  );
});

test('an essay is no choice, and grids for different people are one ranking', () => {
  const header = 'Timestamp,Name,Art [Ash],Art [Elm],What would you do with your first choice?,Song [Oak],Song [Yew]';
  expect(shown(`${header}\n${at(0)},Ann,1st,2nd,Clay first; glaze later,,\n${at(1)},Bo,,,A mural,2nd,1st`)).toBe(
    'Art [Ash] Art [Elm] Song [Oak] Song [Yew] / Ann: 1 2 - - / Bo: - - 2 1',
  );
});

test('a surname that two share is joined to the first name', () => {
  const rows = ['Léa,Roy,K,L', 'Léa,Dû,K,M', 'Tom,Roy,L,K'].map((line, row) => `${at(row)},${line}`);
  expect(read(['Horodateur,Prénom,Nom,Vœu 1,Vœu 2', ...rows].join('\n')).rowLabels).toEqual([
    'Léa Roy',
    'Léa Dû',
    'Tom Roy',
  ]);
});

test('bids are no choices, even if none repeats along a row', () => {
  expectRefusal('Paper,R1,R2,R3\nP1,yes,conflict,maybe\nP2,conflict,no,yes', /conflict=\?[^ ]*$/);
  const pairs = 'Paper,Reviewer,Bid,Topic\nP1,R1,keen,a\nP1,R2,conflict,a\nP2,R1,keen,b\nP2,R2,,b';
  expectRefusal(pairs, /--values 'keen=\?,conflict=\?'/);
  expect(shown(pairs, { values: 'keen=1,conflict=forbidden' })).toBe('R1 R2 / P1: 1 - / P2: 1 -');
});

test('grades that repeat along a row are no choices', () => {
  expectRefusal('Naam,Dag 1,Dag 2,Dag 3\nAnn,Goed,Goed,Bezet\nBo,Bezet,Goed,Bezet', /--values 'Goed=\?,Bezet=\?'\.$/);
});

test('numbers that cannot be ranks are options, in columns or in a list', () => {
  const [ranked, expected] = [{ format: 'ranked' }, '4 7 2 9 / Ann: 1 2 3 - / Bo: 1 - 2 3'];
  expect(shown('Name,Column1,Column2,Column3\nAnn,4,7,2\nBo,4,2,9', ranked)).toBe(expected);
  for (const mark of '\t;') expect(shown(`name${mark}wishes\nAnn${mark}4,7,2\nBo${mark}4,2,9`, ranked)).toBe(expected);
  expect(shown('Ann\t4,7,2\nBo\t4,2,9', ranked)).toBe(expected);
  expect(shown('Name,K,L,M\nAnn,1,2,9\nBo,9,1,2', ranked)).toBe('K L M / Ann: 1 2 9 / Bo: 9 1 2');
});

test('an answer with no name goes by its line, and a line with neither is left out', () => {
  const form = `Timestamp,Name,Trips [Cave],Trips [Lake]\n${at(0)},Ann,1st,2nd\n${at(1)},,2nd,1st\n${at(2)},,,\n${at(3)},Bo,1st,\n${at(4)},Cy,,1st`;
  expect(shown(form)).toBe('Cave Lake / Ann: 1 2 / (line 3): 2 1 / Bo: 1 - / Cy: - 1');
  expect(summary(form).notes).toMatch(/Line 3 has no name.*\nLine 4 has no name and no answer/);
  expectRefusal(`${form}\n1/5`, /Line 7: 1 cell/);
});

test.each([
  ['Truck,A,B,C\n1,,30,50\n2,40,60,\n4,20,,90', 'A B C / 1: - 30 50 / 2: 40 60 - / 4: 20 - 90'],
  ['Low,Mid,Top\n1,5,7\n2,6,8\n4,7,9', 'Low Mid Top / 1: 1 5 7 / 2: 2 6 8 / 3: 4 7 9'],
  ['trainee,site,time,route\n2,S1,40,"Walk, then bus"\n2,S2,25,Train\n7,S1,35,Bus 9', 'S1 S2 / 2: 40 25 / 7: 35 -'],
  ['Who,A,B\n#1,5,6\n# of seats,1,1\n#two,7,8', 'A B / #1: 5 6 / #two: 7 8'],
  ['Who,Back,Fly\nAnn,59.8,1:01.5\nBo,1:00.25,58.1', 'Back Fly / Ann: 59.8 61.5 / Bo: 60.25 58.1'],
  ['Who,Age,Class,A,B,C\nAnn,12,7a,5,90,40\nBo,13,7b,80,10,2', 'A B C / Ann 7a: 5 90 40 / Bo 7b: 80 10 2'],
  ['who,site,time,route\n2,10,40,Walk\n2,11,25,Train\n7,10,35,Bus\n7,11,15,Tram', '10 11 / 2: 40 25 / 7: 35 15'],
  ['Who,Slot,Score\nAnn,9:00,5\nAnn,9:30,6', '9:00 9:30 / Ann: 5 6'],
])('%j', (source, expected) => expect(shown(source)).toBe(expected));

describe('Qualtrics', () => {
  const added = {
    StartDate: 'Start Date',
    Status: 'Response Type',
    Progress: 'Progress',
    ResponseId: 'Response ID',
    RecipientLastName: 'Recipient Last Name',
    LocationLatitude: 'Location Latitude',
  };
  const people = ['Ann', 'Bo', 'Cy'];
  function exported(questions, answers, hasJson = true) {
    const headings = { ...added, Q1: 'Who are you?', ...questions };
    const ids = Object.keys(headings);
    const json = hasJson ? [ids.map((id) => JSON.stringify({ ImportId: id }))] : [];
    const rows = answers.map((cells, row) => [
      '2026-01-05 09:00:00',
      row < 3 ? 'IP Address' : 'Survey Preview',
      100,
      `R_${row}x`,
      '',
      48.1,
      people[row] ?? 'test',
      ...cells,
    ]);
    return [ids, Object.values(headings), ...json, ...rows];
  }
  const csv = (rows) =>
    rows.map((cells) => cells.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join()).join('\n');
  const parts = (id, heading) =>
    Object.fromEntries(['Kiln', 'Loom', 'Mill'].map((item, at) => [id(at + 1), heading(item)]));
  const RANKS = [
    [1, 2, ''],
    [1, '', 2],
    [2, 1, ''],
  ];
  const order = parts(
    (at) => `Q2_${at}`,
    (item) => `Sorteer de labs - ${item}`,
  );
  const grouped = {
    Q2_0_GROUP: 'Labs - Groups - Mine',
    ...parts(
      (at) => `Q2_0_${at}_RANK`,
      (item) => `Labs - Ranks - Mine - ${item} - Rank`,
    ),
  };

  test.each([
    ['a rank order', csv(exported(order, RANKS))],
    ['the same in a workbook', workbook({ Sheet0: exported(order, RANKS, false) })],
    ['the same under a title', `sep=,\nLabs, 2026\n${csv(exported(order, RANKS))}`],
    ['a preview of the survey', csv(exported(order, [...RANKS, [1, 2, 3]]))],
    [
      'pick, group and rank',
      csv(
        exported(
          grouped,
          RANKS.map((ranks) => ['Kiln,Loom', ...ranks]),
        ),
      ),
    ],
    [
      'a question for each choice',
      csv(
        exported({ Q2: 'First choice', Q3: 'Second choice' }, [
          ['Kiln', 'Loom'],
          ['Kiln', 'Mill'],
          ['Loom', 'Kiln'],
        ]),
      ),
    ],
  ])('%s', (_, source) => {
    expect(shown(source)).toBe(CLASS);
    expect(read(source, { objectiveIsDefault: true }).goal.objective).toBe('min');
  });

  test('one answer is enough, scores stay scores, and a column may go by its id', () => {
    expect(shown(csv(exported(order, RANKS.slice(0, 1))))).toBe('Kiln Loom Mill / Ann: 1 2 -');
    const sliders = csv(
      exported(order, [
        [70, 20, 5],
        [10, 90, 5],
      ]),
    );
    expect([shown(sliders), read(sliders).ranked]).toEqual(['Kiln Loom Mill / Ann: 70 20 5 / Bo: 10 90 5', undefined]);
    expect(read(sliders, { columns: 'ResponseId=label' }).rowLabels).toEqual(['R_0x', 'R_1x']);
  });

  test('two rankings are a question', () => {
    const both = {
      ...order,
      ...parts(
        (at) => `Q3_${at}`,
        (item) => `And in spring - ${item}`,
      ),
    };
    const source = csv(
      exported(
        both,
        RANKS.map((ranks) => [...ranks, 3, 2, 1]),
      ),
    );
    expect(shown(source, refusalOf(source).remedies[0].options)).toBe(CLASS);
  });
});

describe('PrefLib', () => {
  const header = (type, more = '') => `# DATA TYPE: ${type}\n# NUMBER ALTERNATIVES: 3\n${more}`;
  const bids =
    header('cat', '# CATEGORY NAME 1: Yes\n# CATEGORY NAME 2: Maybe\n# CATEGORY NAME 3: No\n') +
    '1: {1, 2}, {}, 3\n1: {},1,{2}';

  test.each([
    [
      header('soi', '# NUMBER VOTERS: 3\n# ALTERNATIVE NAME 2: Old: Loom\n') + '2: 2,1\n1: 1',
      '1 Old: Loom 3 / 1: 2 1 - / 2: 2 1 - / 3: 1 - -',
    ],
    [header('toc') + '1: {1,3},2', '1 2 3 / 1: 1 2 1'],
    [bids, '1 2 3 / 1: 1 1 3 / 2: 2 3 -'],
    [bids, '1 2 3 / 1: 1 1 - / 2: 2 - 9', { values: 'No=forbidden', unlisted: 9 }],
    ['2\n1,Kiln \n2,Loom \n3,3,2\n2,2,1\n1,1', 'Kiln Loom / 1: 2 1 / 2: 2 1 / 3: 1 -', { fileName: 'old.soi' }],
  ])('%j', (source, expected, options = {}) => {
    expect(shown(source, options)).toBe(expected);
    expect(read(source, { ...options, objectiveIsDefault: true }).goal.objective).toBe('min');
  });

  test.each([
    [header('soi') + '1: 1,4', /Line 3: alternative "4" is not from 1 to 3/],
    [header('soi') + '1: 1,1', /Line 3: alternative 1 is listed twice/],
    [header('toi') + '1: {1,2', /Line 3: expected/],
    [header('soi', '# NUMBER VOTERS: 5\n') + '2: 1', /promises 5 voters, but the file holds 2/],
    ['# DATA TYPE: soc\n1: 1', /NUMBER ALTERNATIVES/],
    [bids.replace('3: No', '3: Conflict'), /Category 3: "Conflict" is not a weight.*Conflict=\?/],
    [header('soi') + '9999999: 1', /claims 9,999,999 rows/, 'TOO_LARGE'],
  ])('%j is refused', (source, message, code = 'INVALID_INPUT') => expectRefusal(source, message, {}, code));
});
