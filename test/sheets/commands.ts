import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PDFDocument } from 'pdf-lib';
import { matchTargets } from '../../bench/sheets/real';
import { clinch, temporaryFolder } from '../support/cli';
import { clinchHere } from '../support/in-process';

const folder = temporaryFolder();
const at = (name: string) => join(folder, name);
const district = (id: string, candidates: string[]) => ({ id, candidates, boxes: [{ id: 'b1' }] });
const districts = [district('north', ['Red', 'Синий']), district('east', ['山田', 'Red'])];
writeFileSync(at('election.json'), JSON.stringify({ rule: 'plurality', districts }));
const ballot = (...args: string[]) => clinchHere(['ballot', at('election.json'), ...args]);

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
  const { code, stdout } = await clinchHere([
    'read',
    ...files,
    '--layout',
    at('north.layout.json'),
    '--json',
  ]);
  expect([code, candidate]).toEqual([0, 'Синий']);
  expect(JSON.parse(stdout)).toEqual([
    { file: files[0], page: 1, result: 'vote', candidate },
    { file: files[0], page: 2, result: 'blank' },
    { file: files[1], result: 'vote', candidate: 'Red' },
    { file: files[2], result: 'unreadable', reason: expect.stringContaining('not PNG') },
  ]);
});

it('prints both sides of a ballot of several rules, finds its ovals, and reads it', async () => {
  const lists = Array.from({ length: 14 }, (_, index) => `List ${index + 1}`);
  const contests = [
    { id: 'Levy', rule: 'majority', candidates: ['Yes', 'No'] },
    { id: 'Harbour', candidates: ['Yes', 'No'], boxes: ['b2'] },
    { id: 'Mayor', rule: 'instant-runoff', candidates: lists },
  ];
  const north = {
    ...district('north', ['Red', 'Blue', 'Green']),
    seats: 2,
    contests,
    boxes: [{ id: 'b1' }, { id: 'b2' }],
  };
  writeFileSync(at('rules.json'), JSON.stringify({ rule: 'at-large', districts: [north] }));
  const printing = await clinchHere([
    'ballot',
    at('rules.json'),
    '--out',
    at('rules.pdf'),
    '--box',
    'b1',
    '--ranks',
    '4',
  ]);
  expect(printing.stdout).toContain('on both sides');
  const { pages } = JSON.parse(readFileSync(at('rules.layout.json'), 'utf8'));

  mkdirSync(at('drafts'));
  writeFileSync(at('drafts/found.json'), 'named by hand');
  await clinchHere(['layout', at('rules.pdf'), '--out', at('drafts/found.json')]);
  expect(readFileSync(at('drafts/found.json.1.bak'), 'utf8')).toBe('named by hand');
  const found = JSON.parse(readFileSync(at('drafts/found.json'), 'utf8')).pages;
  expect(found).toMatchObject([1, 2].map((blankPage) => ({ blank: '../rules.pdf', blankPage })));
  expect([0, 1].map((side) => matchTargets(pages[side].targets, found[side].targets))).toEqual([
    { found: 5, extra: 0 },
    { found: 56, extra: 0 },
  ]);

  const pdf = await PDFDocument.load(Uint8Array.from(readFileSync(at('rules.pdf'))));
  const marks = ['Red', 'Green', 'Yes', 'No', 'List 9 1', 'List 9 3', 'List 2 4'];
  pdf.getPages().forEach((page, side) => {
    for (const { candidate, rank = '', x, y, width, height } of pages[side].targets) {
      const oval = {
        x: x + width / 2,
        y: page.getHeight() - y - height / 2,
        xScale: width / 2,
        yScale: height / 2,
      };
      if (marks.includes(`${candidate} ${rank}`.trim())) page.drawEllipse(oval);
    }
  });
  writeFileSync(at('voted.pdf'), await pdf.save());
  const [file, other] = [at('voted.pdf'), at('rules.json')];
  const { stdout } = await clinchHere(['read', file, other, '--layout', at('rules.layout.json'), '--json']);
  const front = {
    north: { result: 'vote', candidates: ['Red', 'Green'] },
    Levy: { result: 'overvote', candidates: ['Yes', 'No'] },
  };
  expect(JSON.parse(stdout)).toEqual([
    { file, filePage: 1, page: 1, result: 'read', contests: front },
    {
      file,
      filePage: 2,
      page: 2,
      result: 'read',
      contests: { Mayor: { result: 'vote', candidates: ['List 9', 'List 2'] } },
    },
    {
      file: other,
      page: null,
      result: 'unreadable',
      reason: expect.stringContaining('not PNG'),
      contests: {},
    },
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
