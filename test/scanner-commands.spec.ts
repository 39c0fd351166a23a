import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PDFDocument } from 'pdf-lib';
import { clinch, temporaryFolder } from './support/cli';

const folder = temporaryFolder();
const at = (name: string) => join(folder, name);
const district = (id: string, candidates: string[]) => ({ id, candidates, boxes: [{ id: 'b1' }] });
const districts = [district('north', ['Red', 'Синий']), district('east', ['山田', 'Red'])];
writeFileSync(at('election.json'), JSON.stringify({ rule: 'plurality', districts }));
const ballot = (...args: string[]) => clinch(['ballot', at('election.json'), ...args]);

it("reads a printed ballot that was filled in at the layout's targets, and a summary", async () => {
  expect(await ballot('--district', 'north', '--out', at('north.pdf'), '--paper', 'letter')).toMatchObject({
    code: 0,
  });
  await ballot('--district', 'north', '--out', at('summary.pdf'), '--summary', 'Red');
  const { x, y, width, height, candidate } = JSON.parse(readFileSync(at('north.layout.json'), 'utf8'))
    .targets[1];
  const pdf = await PDFDocument.load(Uint8Array.from(readFileSync(at('north.pdf'))));
  pdf.addPage((await pdf.copyPages(await PDFDocument.load(await pdf.save()), [0]))[0]);
  pdf.getPage(0).drawRectangle({ x, y: 792 - y - height, width, height });
  writeFileSync(at('marked.pdf'), await pdf.save());

  const files = ['marked.pdf', 'summary.pdf', 'election.json'].map(at);
  const { code, stdout } = await clinch(['read', ...files, '--layout', at('north.layout.json'), '--json']);
  expect([code, candidate]).toEqual([0, 'Синий']);
  expect(JSON.parse(stdout)).toEqual([
    { file: files[0], page: 1, result: 'vote', candidate },
    { file: files[0], page: 2, result: 'blank' },
    { file: files[1], result: 'vote', candidate: 'Red' },
    { file: files[2], result: 'unreadable', reason: expect.stringContaining('not PNG') },
  ]);
});

it.each([
  [
    ['ballot', at('election.json'), '--out', at('x.pdf'), '--district', 'west'],
    'no district "west"; the election has north, east',
  ],
  [
    ['ballot', at('election.json'), '--out', at('x.pdf'), '--district', 'east'],
    'candidate "山田": has letters',
  ],
  [['read', at('x.png'), '--layout', at('election.json')], 'is not a layout'],
  [['scan', '--token', 't', '--folder', at('nowhere')], 'there is no folder'],
])('exits with 2 and the cause, case %#', async (args, cause) => {
  expect(await clinch(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
});
