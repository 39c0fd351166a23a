import { utils, write, type BookType } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { encode } from 'iconv-lite';
import { LIMITS } from '#election';
import { readGrids } from '..';
import { faultsOf, file, importing, read, refused, valueOf } from '../testing/reading';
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

  it('keeps an address of two lines in its cell', async () => {
    const manifest = ['box,ballots,address', 'b1,100,"Town Hall,\n1 High Street, Leeds"', 'b2,7,School'];
    expect(valueOf(await importing(manifest)).document.districts[0].boxes).toEqual([
      { id: 'b1', ballots: 100 },
      { id: 'b2', ballots: 7 },
    ]);
  });

  it.each([
    ['shift_jis', '東区'],
    ['gbk', '东城'],
    ['euc-kr', '종로'],
  ])('is in %s if a flag says so', async (encoding, id) => {
    const bytes = encode(`box,Red,Blue\n${id},5,3`, encoding);
    expect((await read(bytes)).warnings).toEqual([expect.stringContaining('add --encoding')]);
    const { summary, warnings } = await read(bytes, { encoding });
    expect([summary.all.boxes, warnings]).toEqual([[id], []]);
    expect((await refused(bytes, { encoding: 'runes' }))[0]).toContain('must be a code page');
  });

  it('is refused past the limit of columns', async () => {
    expect((await refused(','.repeat(LIMITS.tableColumns)))[0]).toContain('more columns than the limit');
  });

  it.each([
    ['%PDF-1.7', 'PDF'],
    ['\xd0\xcf\x11\xe0', 'damaged'],
    ['<html><table>', 'HTML'],
    [' \n', 'is empty'],
  ])('is not %j', async (start, cause) => {
    expect((await refused(Buffer.from(start, 'latin1')))[0]).toContain(cause);
  });
});

describe('a workbook', () => {
  it('gives its one visible sheet that fits, or the one that --sheet or --contest names', async () => {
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
      'add --sheet with one of "Mayor", "Council"',
    );
    for (const hints of [{ sheet: 'council' }, { contest: 'council' }])
      expect((await read(workbook([mayor, council]), hints)).summary.Council.boxes).toEqual(['b']);
    expect((await refused(workbook([mayor]), { sheet: 'Council' }))[0]).toContain('--sheet can name "Mayor"');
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

  it('refuses the 0 that stands for a formula in a workbook that is yet to be calculated', async () => {
    const boxes = {
      name: 'Boxes',
      rows: [
        ['box', 'ballots'],
        ['a', 0],
      ],
    };
    const parts = unzipSync(workbook([boxes]));
    const changed = (path: string, from: string, to: string) => ({
      [path]: strFromU8(parts[path]).replace(from, to),
    });
    const formula = changed(SHEET, '<c r="B2">', '<c r="B2"><f>40+60</f>');
    const marked = changed('xl/workbook.xml', '</sheets>', '</sheets><calcPr fullCalcOnLoad="1"/>');
    expect(faultsOf(await importing(workbook([boxes], { ...formula, ...marked })))).toEqual([
      expect.stringMatching(/row 2, column B: .*a formula saved without its value/),
    ]);
    for (const one of [formula, marked]) expect((await importing(workbook([boxes], one))).ok).toBe(true);
  });

  it('unescapes characters in either letter case', async () => {
    const book = workbook([{ name: 'x', rows: [rows[0], ['Old_x000d_Town_x000A_Hall', 5, 3]] }]);
    expect((await read(book)).summary.all.boxes).toEqual(['Old Town Hall']);
  });

  it('is the same table or is refused, with a bit flipped anywhere', async () => {
    const book = workbook([mayor]);
    const tables = new Set<string>();
    for (let at = 4; at < book.length; at += 5) {
      const bytes = Buffer.from(book);
      bytes[at] ^= 1 << (at % 8);
      const result = await readGrids(file(bytes));
      if (result.ok)
        tables.add(
          result.value.sheets.map(({ name, grid }) => [name, grid.height, grid.row(0), grid.row(1)]).join(),
        );
      else expect(result.error[0].message).toMatch(/damaged|the limit/);
    }
    expect([...tables]).toEqual(['Mayor,2,box,Red,Blue,a,5,3']);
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
    expect((await refused(workbook([mayor], { [SHEET]: far })))[0]).toContain('has no header');
  });
});

describe('other workbooks', () => {
  function saved(bookType: BookType): Buffer {
    const sheet = utils.aoa_to_sheet([
      ['Town', 'Precinct', 'Zoë', null, 'Łukasz', null],
      [null, null, 'Mail', 'Polls', 'Mail', 'Polls'],
      ['Ay', 1, 1204, 3, 4, 5],
      [null, 2, 10, 20, 30, 40],
    ]);
    sheet['!merges'] = ['C1:D1', 'E1:F1', 'A1:A2', 'B1:B2', 'A3:A4'].map((it) => utils.decode_range(it));
    return write(utils.book_new(sheet, 'Mayor'), { type: 'buffer', bookType });
  }

  it.each<BookType>(['xls', 'ods', 'xlml', 'xlsx'])(
    'are read as %s, with their merged cells',
    async (type) => {
      const hints = { precinctColumns: ['Town', 'Precinct'] };
      expect((await read(saved(type), hints)).summary).toEqual({
        all: { boxes: ['Ay 1', 'Ay 2'], Zoë: 1237, Łukasz: 79 },
      });
    },
  );

  it.each<BookType>(['xls', 'ods', 'xlml'])('are refused as %s if cut off', async (type) => {
    const bytes = saved(type);
    expect((await refused(bytes.subarray(0, bytes.length - 700)))[0]).toContain('damaged');
  });

  it('are refused unopened if a cell asks to be repeated past the limit', async () => {
    const parts = unzipSync(saved('ods'));
    const content = strFromU8(parts['content.xml']).replaceAll(
      '<table:table-row',
      '$& table:number-rows-repeated="999999999"',
    );
    expect((await refused(zipSync({ ...parts, 'content.xml': strToU8(content) })))[0]).toContain(
      `the limit of ${LIMITS.xlsCells}`,
    );
  });
});
