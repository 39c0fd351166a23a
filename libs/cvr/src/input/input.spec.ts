import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { readCsv } from './csv';
import { readJson } from './json';
import { textOf } from './text';

async function* inPieces<T extends string | Buffer>(whole: T, size: number) {
  for (let at = 0; at < whole.length; at += size) yield whole.slice(at, at + size) as T;
}
const size = fc.integer({ min: 1, max: 9 });

describe('wherever a file is cut into pieces', () => {
  it('JSON is read as JSON.parse reads it', async () => {
    const item = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 2 }), { maxKeys: 3 });
    const check = async (CVR: object[], before: unknown, indent: number, pieces: number) => {
      const text = JSON.stringify({ before, CVR, after: { CVR } }, null, indent);
      const items: unknown[] = [];
      const rest = await readJson(inPieces(text, pieces), { CVR: (it) => items.push(it) });
      expect({ ...rest, CVR: items }).toEqual(JSON.parse(text));
      expect(rest.CVR).toEqual([]);
    };
    await fc.assert(
      fc.asyncProperty(
        fc.array(item, { maxLength: 3 }),
        fc.jsonValue({ maxDepth: 2 }),
        fc.nat(2),
        size,
        check,
      ),
      { seed: 103, numRuns: 60 },
    );
  });

  it.each([
    '{"CVR":[{},]}',
    '{"CVR":[,{}]}',
    '{"CVR":[{}{}]}',
    '{"CVR":[{}}}',
    '{"CVR":[{}',
    '{"CVR":[{}]',
    '{"CVR":[]}]',
  ])('%s is refused', async (text) => {
    await expect(readJson(inPieces(text, 3), { CVR: () => undefined })).rejects.toThrow(
      /JSON|cut short|empty/,
    );
  });

  it('CSV is split as csv-parse splits it', async () => {
    const cell = fc
      .string({ unit: fc.constantFrom('a', ',', '"', '\n', 'é'), maxLength: 4 })
      .map((it) => `x${it}x`);
    const rows = fc.array(fc.tuple(cell, cell, cell), { maxLength: 5 });
    const check = async (table: string[][], end: string, ended: boolean, pieces: number) => {
      const quote = (it: string) => (/[",\n]/.test(it) ? `"${it.replaceAll('"', '""')}"` : it);
      const text = table.map((it) => it.map(quote).join()).join(end) + (ended ? end : '');
      const read: unknown[] = [];
      await readCsv(inPieces(text, pieces), (it) => read.push(it));
      expect(read).toEqual(parse(text, { skip_empty_lines: true, record_delimiter: end }));
    };
    await fc.assert(fc.asyncProperty(rows, fc.constantFrom('\n', '\r\n', '\r'), fc.boolean(), size, check), {
      seed: 103,
      numRuns: 100,
    });
  });

  it.each([
    ['utf8', true],
    ['utf16le', true],
    ['utf16be', false],
    ['windows-1252', false],
  ])('a long text in %s keeps its letters', async (encoding, addBOM) => {
    const text = 'Grün,Añéz\n'.repeat(130_000);
    let read = '';
    for await (const piece of textOf(inPieces(encode(text, encoding, { addBOM }), 4099))) read += piece;
    expect(read === text).toBe(true);
  });
});
