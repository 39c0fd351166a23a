import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { LIMITS } from '#election';
import { importing, read, refused, valueOf } from '../testing/reading';
import { workbook } from '../testing/workbook';
import { readDelimited } from './delimited';

const SHEET = 'xl/worksheets/sheet1.xml';
const rows = [
  ['box', 'Red', 'Blue'],
  ['a', 5, 3],
];
const mayor = { name: 'Mayor', rows };

describe('delimited text', () => {
  it('is split as csv-parse splits it', () => {
    const cell = fc
      .stringMatching(/^[a-c]([a-c,";\n]{0,5}[a-c])?$/)
      .map((it) => (/[,"\n]/.test(it) ? `"${it.replaceAll('"', '""')}"` : it));
    const property = fc.property(fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 }), (table) => {
      const text = table.join('\r\n');
      const grid = readDelimited(`sep=,\n${text}`);
      const expected = parse(text, { relax_column_count: true }).map((row) =>
        row.map((it) => it.replace(/\n+/g, ' ')),
      );
      expect(Array.from({ length: grid.height }, (_, row) => grid.row(row))).toEqual(expected);
    });
    fc.assert(property, { seed: 6 });
  });

  it('loses no row to a stray quotation mark', async () => {
    const open = ['box,Red,Blue', '"a,5,3', 'b,1,1'];
    expect(await refused(open)).toEqual([expect.stringMatching(/row 2: a quotation mark/)]);
    expect(await refused([...open, 'c",2,2'])).toEqual([expect.stringMatching(/row 2: a quotation mark/)]);
    expect((await read(['box,Red,Blue', '5" gun,5,3', '="007",1,1'])).summary.all.boxes).toEqual([
      '5" gun',
      '007',
    ]);
  });

  it('is refused past the limit of columns', async () => {
    expect((await refused(','.repeat(LIMITS.tableColumns)))[0]).toContain('more columns than the limit');
  });

  it.each([
    ['%PDF-1.7', 'PDF'],
    ['\xd0\xcf\x11\xe0', 'xls'],
    ['<html><table>', 'HTML'],
    [' \n', 'is empty'],
  ])('is not %j', async (start, cause) => {
    expect((await refused(Buffer.from(start, 'latin1')))[0]).toContain(cause);
  });
});

describe('a workbook', () => {
  it('gives its one visible sheet that fits, or the one that --contest names', async () => {
    const council = { name: 'Council', rows: [rows[0], ['b', 1, 2]] };
    const others = [
      { name: 'Notes', rows: [['Counted by hand'], ['twice']] },
      {
        name: 'Boxes',
        rows: [
          ['box', 'ballots'],
          ['c', 9],
        ],
      },
    ];
    const book = workbook([...others, { ...council, hidden: true }, mayor]);
    expect((await read(book)).summary.all.boxes).toEqual(['a']);
    expect(valueOf(await importing(book)).document.districts[0].boxes).toEqual([{ id: 'c', ballots: 9 }]);
    expect((await refused(workbook([mayor, council])))[0]).toContain(
      'add --contest with one of "Mayor", "Council"',
    );
    expect((await read(workbook([mayor, council]), { contest: 'council' })).summary.Council.boxes).toEqual([
      'b',
    ]);
  });

  it('gives a merged name to each of its rows', async () => {
    const merged = [
      ['precinct', 'candidate', 'votes'],
      ['a', 'Red', 5],
      ['', 'Blue', 3],
      [2, 'Red', 1],
      ['', 'Blue', 1],
    ];
    expect(
      (await read(workbook([{ name: 'x', rows: merged, merges: ['A2:A3', 'A4:A5'] }]))).summary.all,
    ).toEqual({ boxes: ['a', '2'], Red: 6, Blue: 4 });
  });

  it('never takes a stored decimal for thousands, or a rounded weight for an exact one', async () => {
    expect((await refused(workbook([{ name: 'x', rows: [...rows, ['b', 1.204, 1]] }])))[0]).toContain(
      'row 3, column B',
    );
    expect(
      (
        await refused(
          workbook([
            {
              name: 'x',
              rows: [
                ['voter', 'weight', 'choice'],
                ['a', 2 ** 60, 'for'],
              ],
            },
          ]),
        )
      )[0],
    ).toContain('written in full');
  });

  it('reads inline text and formulas, and refuses a formula that was saved without its value', async () => {
    const text = (it: string) =>
      `<c t="inlineStr"><is><r><t>${it[0]}</t></r><r><t>${it.slice(1)}</t></r></is></c>`;
    const sheet = (value: string) =>
      `<worksheet><sheetData><row>${['box', 'Red', 'Blue'].map(text).join('')}</row><row>${text('a')}<c><f>2+3</f>${value}</c><c><v>3</v></c></row><row>${text('b')}<c><v>1</v></c><c><v>1</v></c></row></sheetData></worksheet>`;
    expect((await read(workbook([mayor], { [SHEET]: sheet('<v>5</v>') }))).summary.all.Red).toBe(6);
    expect((await refused(workbook([mayor], { [SHEET]: sheet('') })))[0]).toContain('without its value');
  });

  it('is refused unopened if it unpacks past the limit, and at once if it lies about its size', async () => {
    const declaring = (size: number) => {
      const book = workbook([mayor], { [SHEET]: new Uint8Array(1_000_000).fill(32) });
      book.writeUInt32LE(size, book.lastIndexOf(SHEET) - 46 + 24);
      return book;
    };
    expect((await refused(declaring(4_000_000_000)))[0]).toContain(`the limit is ${LIMITS.unpackedBytes}`);
    expect((await refused(declaring(100)))[0]).toContain('damaged');
  });

  it('is refused if it is cut off or nested too deep, and costs nothing for a cell far away', async () => {
    expect((await refused(workbook([mayor]).subarray(0, 500)))[0]).toContain('damaged or incomplete');
    expect((await refused(workbook([mayor], { [SHEET]: '<a>'.repeat(100) })))[0]).toContain('nesting');
    const far =
      '<worksheet><sheetData><row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData></worksheet>';
    expect((await refused(workbook([mayor], { [SHEET]: far })))[0]).toContain('has a header and no rows');
  });
});
