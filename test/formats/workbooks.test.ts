// What a sheet shows is what is read: hidden lines, merged cells, durations and formulas.
import { describe, expect, test } from 'vitest';
import { expectRefusal, read, shown, summary, workbookParts, zipFile } from './support.js';

const TABLE = [
  ['Who', 'A', 'B', 'C'],
  ['Ann', 9, 1, 5],
  ['Bo', 2, 8, 5],
  ['Cy', 3, 4, 5],
];

/** A workbook whose second sheet has these rows, once `edit` has changed its XML. */
function book(rows, edit = (xml) => xml, settings = '') {
  const parts = workbookParts({ About: [['Read me']], Costs: rows }, settings);
  const name = 'xl/worksheets/sheet2.xml';
  return zipFile({ ...parts, [name]: edit(parts[name]) });
}

const merging =
  (...ranges) =>
  (xml) =>
    xml.replace(
      '</sheetData>',
      `$&<mergeCells>${ranges.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells>`,
    );
const prefixed = (xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1x:').replace('xmlns=', 'xmlns:x=');

test.each([(xml) => xml, prefixed])(
  'hidden rows and columns are left out, with a note and a way back (%#)',
  (spell) => {
    const source = book(TABLE, (xml) =>
      spell(
        xml
          .replace('<row r="3"', '$& hidden="1"')
          .replace(
            '<sheetData>',
            `<cols><col hidden='true' max="3" min="3"/><col min="9" max="999999999" hidden="1"/></cols>$&`,
          ),
      ),
    );
    expect(shown(source)).toBe('A C / Ann: 9 5 / Cy: 3 5');
    expect(summary(source).notes).toMatch(/^Row 3 and column C are hidden.*--hidden read/);
    expect(shown(source, { hidden: 'read' })).toBe(shown(book(TABLE)));
  },
);

describe.each([0, 1])('merged cells, after %i empty columns', (margin) => {
  const moved = (range) => range.replace(/[A-Z]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) + margin));

  // prettier-ignore
  test.each([
    ['a weight', [['Who', 'A', 'B'], ['Ann', 9], ['Bo', 1, 2]], ['B2:C2'], 'A B / Ann: 9 9 / Bo: 1 2'],
    ['a block', [['Who', 'A', 'B'], ['Ann', 9], ['Bo']], ['B2:C3'], 'A B / Ann: 9 9 / Bo: 9 9'],
    ['a label of pairs', [['Who', 'Task', 'Score'], ['Ann', 'A', 1], ['', 'B', 2]], ['A2:A3'], 'A B / Ann: 1 2'],
    ['a title', [['Week 3'], [], ['Who', 'A', 'B'], ['Ann', 1, 2]], ['A1:C2'], 'A B / Ann: 1 2'],
    ['a tall header', [['Who', 'A', 'B'], [], ['Ann', 1, 2]], ['A1:A2', 'B1:B2', 'C1:C2'], 'A B / Ann: 1 2'],
    ['one heading over all', [['Who', 'Shifts'], ['', 'A', 'B'], ['Ann', 1, 2]], ['A1:A2', 'B1:C1'], 'A B / Ann: 1 2'],
    ['days over shifts', [['Who', 'Mon', '', 'Tue', '', 'Sat'], ['', 'AM', 'PM', 'AM', 'PM'], ['Ann', 1, 2, 3, 4, 5]], ['A1:A2', 'B1:C1', 'D1:E1', 'F1:F2'], 'Mon AM Mon PM Tue AM Tue PM Sat / Ann: 1 2 3 4 5'],
    ['days over numbers', [['', 'Mon', '', 'Tue'], ['Who', 1, 2, 1, 2], ['Ann', 5, 6, 7, 8]], ['B1:C1', 'D1:E1'], 'Mon 1 Mon 2 Tue 1 Tue 2 / Ann: 5 6 7 8'],
  ])('%s', (_, rows, ranges, expected) => {
    const source = book(rows.map((cells) => [...Array(margin).fill(''), ...cells]), merging(...ranges.map(moved)));
    expect(shown(source)).toBe(expected);
  });
});

test('merges that overlap without end are refused', () => {
  expectRefusal(book(TABLE, merging(...Array(9).fill('B2:XFD1048576'))), /merged cells overlap/);
});

test.each(['', '<workbookPr date1904="1"/>'])(
  'durations are seconds, and a time of day may be a label %s',
  (settings) => {
    const time = (style, seconds) => ({ attributes: ` s="${style}"`, xml: `<v>${seconds / 86_400}</v>` });
    const rows = [
      ['Who', time(5, 9 * 3600), time(5, 34_200)],
      ['Ann', time(3, 61.23), time(3, 70)],
      ['Bo', time(4, 90_000), time(5, 5400)],
    ];
    const source = book(rows, undefined, settings);
    expect(shown(source)).toBe('09:00:00 09:30:00 / Ann: 61.23 70 / Bo: 90000 5400');
    expect(read(source).assumptions.join()).toMatch(/seconds.*--min/);
  },
);

test('no duration is a millisecond out, and a moment that shows only its hour keeps its day', () => {
  const seconds = Array.from({ length: 300 }, (_, at) => (6000 + 37 * at) / 100);
  const cell = (style, days) => ({ attributes: ` s="${style}"`, xml: `<v>${days}</v>` });
  const source = book([['Who', cell(5, 46027.375)], ...seconds.map((time, at) => [`P${at}`, cell(3, time / 86_400)])]);
  expect(summary(source)).toMatchObject({ cols: ['2026-01-05 09:00:00'], grid: seconds.map((time) => [time]) });
});

describe('a formula with no stored value', () => {
  const withCell = (cell, spell = (xml) => xml, settings = '') =>
    book(TABLE, (xml) => spell(xml.replace('<c r="C2"><v>1</v></c>', cell)), settings);

  test.each([
    ['<c r="C2"><f>1+1</f></c>'],
    ['<c r="C2"><f>1+1</f></c>', prefixed],
    ['<c r="C2">\n  <f>1+1</f>\n  <v> </v>\n</c>'],
    ["<c\tt='n' r='C2'><f t='shared' si='0' /><v></v></c>"],
    ['<c><f><![CDATA[1<2]]></f><v/></c>'],
    ['<c r="C2" t="str"><f>A1</f></c>'],
    ['<c r="C2" t="b"><f>A1</f><v/><extLst/></c>'],
    ['<c r="C2"><f>1+1</f><v>0.0</v></c>', undefined, "<calcPr calcId='1' fullCalcOnLoad='true'/>"],
  ])('is refused as %j', (...spelling) =>
    expectRefusal(withCell(...spelling), /Row 2, column C: the formula has no stored value/),
  );

  test('is refused in a heading, a label or a choice', () => {
    const formula = { xml: '<f>A1</f>' };
    const choices = [
      ['Name', 'Choice 1', 'Choice 2'],
      ['Ann', 'K', formula],
      ['Bo', 'L', 'K'],
    ];
    for (const rows of [TABLE.with(0, ['Who', 'A', formula, 'C']), TABLE.with(2, [formula, 1, 2, 3]), choices])
      expectRefusal(book(rows), /no stored value/);
  });
});
