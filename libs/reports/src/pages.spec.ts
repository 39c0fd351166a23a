import { PDFDocument } from 'pdf-lib';
import type { Browser, Page } from 'playwright-core';
import { describeInChromium, launchChromium } from '../../../test/browser/chromium';
import { districtProofPage, fetchListPage, nationalProofPage } from './index';
import { districtOf, HASH, PAPER, POOLED, RANKED, SHARED, statusOf } from './testing/generated-status';

const pageOf = (district: ReturnType<typeof districtOf>) => districtProofPage(statusOf([district]), district);
const many = <T>(count: number, make: (i: number) => T) => Array.from({ length: count }, (_, i) => make(i));
const redLeads: [string, number][] = [
  ['Red', 1500],
  ['Blue', 450],
];

const small = districtOf({ votes: redLeads, left: 1000 });
const large = districtOf({ votes: redLeads, left: 1000, boxes: [3000, 40], boxName: 'Ward ' });
const nation = statusOf(
  many(650, (d) =>
    districtOf({
      id: `Constituency ${d}`,
      votes: [
        ['Ann', 900, { party: d < 330 ? 'Red' : `List ${d % 40}` }],
        ['Blue', 5],
      ],
      left: d < 600 ? 10 : 5000,
    }),
  ),
);

function extreme(letter: string) {
  const name = (i: number) => `${letter.repeat(290)}${i}`;
  const weight = 10n ** 85n;
  const district = {
    ...districtOf({
      id: name(0),
      votes: many(60, (j) => [name(j), j === 0 ? 9n * weight : weight]),
      left: weight,
      boxes: [20, 20],
      boxName: name(1),
    }),
    reopened: 2,
    reserve: String(weight),
  };
  const status = statusOf(
    many(30, (d) => ({ ...district, id: name(d) })),
    { name: name(2), state: 'cancelled' },
  );
  const trusts = many(30, (d) => ({ kind: 'pool' as const, sentence: name(d) }));
  const tally = district.tally;
  const rounds = many(40, (j) => ({ tally, exhausted: String(weight), eliminated: [name(j)] }));
  return [
    districtProofPage(status, {
      ...district,
      rounds,
      quorum: String(weight),
      proof: district.proof && { ...district.proof, trusts },
    }),
    districtProofPage(status, {
      ...district,
      filledBy: name(3),
      proof: district.proof && { ...district.proof, trusts },
    }),
    nationalProofPage({ ...status, proof: status.proof && { ...status.proof, trusts } }),
  ];
}

describe('the proof of a district', () => {
  it('has the inequality, the ranges, both lists of boxes, what voids it and the hash', () => {
    const html = pageOf(small);
    for (const text of [
      'Red wins with 1,500 votes counted',
      '1,500 &#62; 450 + 1,000',
      '>1,450<',
      'b1 (100) · b2 (100)</p>',
      '>b3 (100)</p>',
      '50 unlisted ballots would void it',
      `clinch verify audit.jsonl --hash ${HASH}`,
    ])
      expect(html).toContain(text);
    expect(html).not.toContain('Annex');
  });

  it('keeps the shorter list on the page, and the longer in the annex', () => {
    const [first, annex] = pageOf(large).split('<section class="annex">');
    expect(first).toContain('Ward 3040 (100)</p>');
    expect(first).not.toContain('Ward 3000 (');
    expect(annex).toContain('Ward 3000 (100)</p>');
  });

  it('names what is written off, disputed or counted in part', () => {
    const [a, b, c] = small.boxList;
    const boxList = [
      { ...a, state: 'written-off' },
      { ...b, state: 'held-up', disputed: 2 },
      { ...c, state: 'partial', inspected: 40 },
    ] as const;
    const html = pageOf({ ...small, boxList });
    expect(html).toContain('b2 (100, 2 disputed, held up) · b3 (40 of 100)');
    expect(html).toMatch(/written off: 1<\/h2>\s*<p class="plain">b1 /);
  });

  it('allows for pooled votes in a range, and says what it takes on trust', () => {
    const html = pageOf(POOLED);
    expect(html).toMatch(/<td>Cedar<\/td><td[^>]*>60<\/td><td[^>]*>89</);
    expect(html).toMatch(/What it rests on.*It trusts that box b9 is lost.*How to check it/s);
  });

  it('says that a lot is recorded, not proved', () => {
    const tied = districtOf({ votes: many(2, (j) => [['Red', 'Blue'][j], 7]) });
    expect(pageOf({ ...tied, filledBy: 'Blue', filledHow: 'lot' })).toMatch(
      /A lot gave the seats to Blue; that is recorded/,
    );
  });

  it('has seats and terms, and a page for a further contest with its rounds, its boxes and a hash of its own', () => {
    const [own, further] = pageOf({ ...PAPER, proofHash: HASH, contestHashes: ['its-own'] }).split(
      '<section class="further">',
    );
    expect(own).toMatch(
      /most votes, one seat each.*<td>Birch<.*>0 to 1<.*quorum of 33 valid votes is not met yet/s,
    );
    expect(further).toMatch(
      /Mayor in north.*instant run-off.*First preferences.*counted so far.*Birch 55 · Ash 42/s,
    );
    expect(further).toContain('>b1 (100)</p>');
    expect(further).toContain('--hash its-own');
    expect(nationalProofPage(statusOf([PAPER, small]))).toMatch(
      /not proved; safe: Ash.*Annex.*<td>Mayor<\/td><td>Birch</s,
    );
  });

  it('claims nothing while the count is open', () => {
    const open = districtOf({ votes: redLeads, left: 1050 });
    for (const html of [pageOf(open), nationalProofPage(statusOf([open]))]) {
      expect(html).toContain('<h1>Not proved yet</h1>');
      expect(html).not.toMatch(/wins|--hash|class="inequality"/);
    }
  });
});

describe('the proof of the election', () => {
  it('names the districts not proved on the page, and every district in the annex', () => {
    const [first, annex] = nationalProofPage(nation).split('<section class="annex">');
    for (const text of ['330 ≥ 326', 'Districts not proved: 50', 'Constituency 649', HASH])
      expect(first).toContain(text);
    expect(annex.match(/<td>Constituency /g)).toHaveLength(650);
  });

  it('says what would void the outcome, and not one seat', () => {
    const html = nationalProofPage({
      ...nation,
      proof: { ...nation.proof!, voidedBy: '4425', trusts: POOLED.proof.trusts },
    });
    expect(html).toContain('4,425 unlisted ballots, over all districts together, could void the election');
    expect(html).toContain('It trusts that box b9 is lost.');
  });
});

describe('the fetch list', () => {
  const list = { electionName: 'Generated', site: 'hall', at: '2026-05-07T22:41:09.120Z' };

  it('sets the boxes asked for apart from the likely ones', () => {
    const boxes = [true, false].map((asked) => ({
      district: 'north',
      box: `box-${asked}`,
      ballots: 1204,
      asked,
    }));
    expect(fetchListPage({ ...list, boxes })).toMatch(
      /22:41:09 UTC.*Asked for now: 1 box<.*box-true.*1,204.*Likely next.*box-false/s,
    );
  });

  it('says so when nothing is wanted', () => {
    expect(fetchListPage({ ...list, boxes: [] })).toContain('No box is wanted');
  });
});

describeInChromium('printed pages', () => {
  let browser: Browser;
  let tab: Page;
  beforeAll(async () => {
    browser = await launchChromium();
    tab = await browser.newPage();
  });
  afterAll(() => browser.close());

  const tied = (id: string) => districtOf({ id, votes: many(40, (j) => [`Candidate ${j}`, 7]) });
  const cases = {
    'a small district': [pageOf(small), pageOf(SHARED), pageOf(RANKED)],
    'thousands of boxes': [pageOf(large), pageOf(districtOf({ votes: redLeads, boxes: [2000, 2000] }))],
    '650 districts': [nationalProofPage(nation)],
    'ties everywhere': [
      pageOf(tied('north')),
      nationalProofPage(statusOf(many(200, (d) => tied(`District ${d}`)))),
    ],
    'the longest names and weights': [...extreme('W'), ...extreme('選'), ...extreme('i')],
  };

  it.each(Object.entries(cases))('fit the proof on one page of A4 or Letter: %s', async (_, pages) => {
    for (const html of pages) {
      await tab.setContent(html);
      await tab.addStyleTag({ content: '.annex { display: none }' });
      for (const format of ['A4', 'Letter'])
        expect((await PDFDocument.load(new Uint8Array(await tab.pdf({ format })))).getPageCount()).toBe(1);
    }
  });

  it("show users' markup as text", async () => {
    const name = '</title><img src=x>"&amp;';
    const district = districtOf({ id: name, votes: [[name, 9]], boxName: name });
    const status = statusOf([district], { name, id: name });
    const boxes = [{ district: name, box: name, ballots: 1, asked: true }];
    for (const html of [
      districtProofPage(status, district),
      nationalProofPage(status),
      fetchListPage({ electionName: name, site: name, at: '', boxes }),
    ]) {
      await tab.setContent(html);
      expect(await tab.locator('img, script').count()).toBe(0);
      expect(await tab.title()).toContain(name);
      expect(await tab.locator('td').allInnerTexts()).toContain(name);
    }
  });
});
