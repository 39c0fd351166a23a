import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { encode } from 'iconv-lite';
import { importElection, readPastElection, type InputFile } from '.';
import { faultsOf, figuresOf, hintsOf, valueOf } from './testing/reading';

const FOLDER = join(__dirname, '../../../test/fixtures/tables');
const expected = Object.entries<any>(JSON.parse(readFileSync(join(FOLDER, 'expected.json'), 'utf8')));
const REFUSED: Record<string, string> = {
  'stacked-blocks.csv': 'several blocks',
  'no-header.txt': 'has no header',
  'contest-over-sheets.xlsx': 'spread over sheets',
};
const WAYS = [
  [';', 'utf-16'],
  ['\t', 'utf-16be'],
  ['|', 'utf-32'],
  [',', 'utf-8'],
];
const input = (name: string): InputFile => ({ name, bytes: readFileSync(join(FOLDER, name)) });

function withSeparator(text: string, separator: string): string {
  const delimiter = text.split(';').length > text.split(',').length ? ';' : ',';
  const rows: string[][] = parse(text, { delimiter, bom: true, relax_column_count: true });
  return rows.map((row) => row.map((it) => `"${it.replaceAll('"', '""')}"`).join(separator)).join('\r\n');
}

describe('small files in the shapes that offices use', () => {
  it.each(expected.filter(([name]) => !REFUSED[name]))(
    '%s gives its answer, by its mapping too, and however it is saved',
    async (name, answer) => {
      const { command, flags, districts, boxes, ballots, tally, blank, invalid } = answer;
      const { candidates, ...hints } = hintsOf(flags);
      const read = async (hints: object, file = input(name)) =>
        command === 'import'
          ? valueOf(await importElection({ file, candidates, hints }))
          : valueOf(await readPastElection({ results: file, hints }));
      const first = await read(hints);
      expect(figuresOf(first)).toEqual({ districts, boxes, ballots, tally, blank, invalid });
      const again = await read({ mapping: JSON.parse(JSON.stringify(first.mapping)) });
      expect([again.document, figuresOf(again)]).toEqual([first.document, figuresOf(first)]);
      for (const [separator, encoding] of name.endsWith('.csv') ? WAYS : []) {
        const bytes = encode(withSeparator(input(name).bytes.toString(), separator), encoding);
        expect((await read(hints, { name, bytes })).document).toEqual(first.document);
      }
    },
  );

  it.each(Object.entries(REFUSED))('%s is refused, with the cause', async (name, cause) => {
    expect(faultsOf(await readPastElection({ results: input(name) })).join()).toContain(cause);
  });
});
