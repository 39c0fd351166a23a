import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importElection, readPastElection } from '.';
import { faultsOf, figuresOf, hintsOf, valueOf } from './testing/reading';

const FOLDER = join(__dirname, '../../../test/fixtures/tables');
const expected = Object.entries<any>(JSON.parse(readFileSync(join(FOLDER, 'expected.json'), 'utf8')));
const REFUSED: Record<string, string> = {
  'stacked-blocks.csv': 'several blocks',
  'no-header.txt': 'has no header',
  'contest-over-sheets.xlsx': 'spread over sheets',
};
const input = (name: string) => ({ name, bytes: readFileSync(join(FOLDER, name)) });

describe('small files in the shapes that offices use', () => {
  it.each(expected.filter(([name]) => !REFUSED[name]))('%s gives its answer', async (name, answer) => {
    const { command, flags, districts, boxes, ballots, tally, blank, invalid } = answer;
    const { candidates, ...hints } = hintsOf(flags);
    const read = async (hints: object) =>
      command === 'import'
        ? valueOf(await importElection({ file: input(name), candidates, hints }))
        : valueOf(await readPastElection({ results: input(name), hints }));
    const first = await read(hints);
    expect(figuresOf(first)).toEqual({ districts, boxes, ballots, tally, blank, invalid });
    const again = await read({ mapping: JSON.parse(JSON.stringify(first.mapping)) });
    expect([again.document, figuresOf(again)]).toEqual([first.document, figuresOf(first)]);
  });

  it.each(Object.entries(REFUSED))('%s is refused, with the cause', async (name, cause) => {
    expect(faultsOf(await readPastElection({ results: input(name) })).join()).toContain(cause);
  });
});
