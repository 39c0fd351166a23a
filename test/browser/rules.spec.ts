import { parse } from 'csv-parse/sync';
import type { Page } from 'playwright-core';
import sharp from 'sharp';
import { confirm, confirmOutcome, fill, follow, nextBox, press, ranges, sees } from './actions';
import { describeInChromium } from './chromium';
import { checkPage } from './page-check';
import { smallElection, useStage } from './stage';

const FOUR = ['Ash', 'Birch', 'Cedar', 'Dale'];
const MAYOR = { id: 'Mayor', rule: 'instant-runoff', candidates: ['Elm', 'Fir', 'Gum'] };
const LEVY = { id: 'Levy', rule: 'majority', candidates: ['Yes', 'No'], quorum: 12 };

const paper = (site: string, sizes: number[], settings: object = {}) =>
  smallElection(
    site,
    sizes,
    { rule: 'at-large', ...settings },
    { seats: 2, candidates: FOUR, contests: [MAYOR, LEVY] },
  );
const ranked = (...piles: [string, number][]) => ({
  rankings: piles.map(([names, count]) => ({ ranking: names.split('>'), count })),
});
const row = (scope: Page, name: string) => scope.getByRole('row', { name, exact: true }).waitFor();
const item = (page: Page, title: string) => page.getByRole('listitem').filter({ hasText: title });

describeInChromium('marks, rankings, lists and further contests', () => {
  const stage = useStage();
  const district = async (id: string) => (await stage.status(id)).districts[0];

  it('are entered by keyboard, by totals and ballot by ballot, and the board shows what is safe', async () => {
    const id = await stage.start(paper('paper', [30, 3, 4, 1]));
    const desk = await stage.desk('Desk 1', 'paper');
    await nextBox(desk);
    await desk.keyboard.type('29\n10\n9\n2\n28\n1\n1\n\n');
    await sees(desk, 'Ash has more votes than there are valid ballots');
    await fill(desk, { Ash: 28 });
    await press(desk, 'Next contest');
    // The second and third piles are the same once cleaned, and the last begins with an overvote.
    await desk.keyboard.type('1\n12\n2 2 1\n6\n21 1+3\n4\n3-2\n7\n1+2 3\n1\n');
    await sees(desk, '30 of 30: it adds up');
    await checkPage(desk, 'desk-piles');
    await desk.keyboard.type('\n\n\n\n\n6\n3\n\n\n\n21\n');
    await row(desk, 'Fir › Elm 10');
    await checkPage(desk, 'desk-check-contests');
    await desk.keyboard.press('Enter');
    await sees(desk, 'Box b1 is sent');

    await nextBox(desk);
    await press(desk, 'Tap each ballot');
    // Paper 1 in full; on paper 2 three marks, and a ranking with a skipped rank and a repeat.
    await desk.keyboard.type('12\n32\n1' + '123\n3-3');
    await desk.reload();
    await sees(desk, 'Record: Gum');
    await press(desk, 'Fir');
    await checkPage(desk, 'desk-ranking');
    await desk.keyboard.type('+1');
    await press(desk, 'Record: Gum › Fir');
    // Paper 3 is begun wrongly and undone. One Enter too many leaves the desk where it is.
    await desk.keyboard.type('.' + '4\nu' + '2131');
    await checkPage(desk, 'desk-marks');
    await desk.keyboard.type('\n\nb2\n');
    await press(desk, 'Send');
    await sees(desk, 'Box b2 is sent');
    expect(await district(id)).toMatchObject({
      ...{ tally: { Ash: 29, Birch: 12, Cedar: 10, Dale: 2 }, valid: 30, blank: 1, invalid: 2 },
      contests: [
        {
          rounds: [{ tally: { Elm: 12, Fir: 10, Gum: 9 } }, { tally: { Elm: 12, Fir: 19 } }],
          blank: 1,
          invalid: 1,
        },
        { tally: { Yes: 7, No: 4 }, blank: 0, left: 5 },
      ],
    });

    await nextBox(desk);
    await desk.keyboard.press('PageDown');
    await press(desk, 'Name not listed');
    await confirm(desk, { 'The name on the ballots': 'Hazel' }, 'Tell the supervisor');
    const page = await stage.admin(`elections/${id}`);
    await page.getByRole('heading', { name: '1 of 2 seats safe' }).waitFor();
    expect(await ranges(page)).toEqual(
      expect.arrayContaining(['Ash Safe seat at least 29 at most 34', 'Dale No seat at least 2 at most 7']),
    );
    await sees(page, 'Rounds of the ballots counted so far');
    await row(page, 'Gum out 9');
    await sees(page.getByRole('region', { name: 'Levy' }), '11 counted Not met yet');
    expect(await page.locator('.further').innerText()).not.toContain('%');
    await checkPage(page, 'board-contests');

    await follow(page, /^Supervisor/);
    await press(item(page, 'A name is not listed in Mayor: b3'), 'Add the candidate');
    await confirm(page, { Reason: 'A lawful write-in' });
    await sees(page, 'To be confirmed in Mayor: b1');
    expect((await district(id)).contests?.[0].tally).toHaveProperty('Hazel');
  });

  it('close a box that is known only by a bound, at the size that the desk finds', async () => {
    const boxes = ['b1', 'b2', 'b3'].map((id) => ({ id, ballots: 8, most: 10, site: 'bound' }));
    const terms = { seats: 3, candidates: FOUR, contests: [MAYOR], boxes };
    const id = await stage.start(smallElection('bound', [], { rule: 'at-large' }, terms));
    const desk = await stage.desk('Desk 1', 'bound');
    await nextBox(desk);
    await sees(desk, 'All of it: about 8 ballots, at most 10');
    await press(desk, 'Check');
    await sees(desk, 'Nothing is entered in North');
    await fill(desk, { Ash: 9, Birch: 8, Cedar: 7, Dale: 1, 'Valid ballots': 11 });
    await sees(desk, '11 of at most 10: 1 too many');
    await fill(desk, { 'Valid ballots': 9 });
    await press(desk, 'Next contest');
    await desk.keyboard.type('12\n8\n');
    await press(desk, 'Check');
    await sees(desk, 'The figures of Mayor must add up to 9 ballots');
    await fill(desk, { Blank: 1 });
    await press(desk, 'Check');
    await sees(desk, 'This closes the box at 9 ballots');
    await checkPage(desk, 'desk-bound');
    await press(desk, 'Send');
    await sees(desk, 'Your figures for 9 ballots are stored');

    const page = await stage.admin(`elections/${id}`);
    await follow(page, 'Boxes of North');
    await sees(page.locator('.boxes'), 'b1 9 ballots Counted');
    await sees(page.locator('.boxes'), 'b3 about 8 ballots, at most 10');

    await nextBox(desk);
    await fill(desk, { Ash: 0 });
    await press(desk, 'Check');
    await press(desk, 'Send');
    await nextBox(desk);
    await press(desk, 'Tap each ballot');
    await desk.keyboard.type('124\n2\n\n');
    await press(desk, 'Send');
    await sees(desk, 'Your figures for 1 ballot are stored');
    expect(await district(id)).toMatchObject({
      ...{ tally: { Ash: 10, Birch: 9, Cedar: 7, Dale: 2 }, valid: 10, left: 0 },
      contests: [{ tally: { Elm: 8, Fir: 1 }, blank: 1, left: 0 }],
    });
  });

  it("are read off a scanner's doubtful sheet", async () => {
    const id = await stage.start(paper('doubt', [1]));
    const scanner = await stage.station('Scanner', 'doubt');
    const job = await scanner.take();
    const create = { width: 420, height: 200, channels: 3, background: '#eee' } as const;
    const image = (await sharp({ create }).png().toBuffer()).toString('base64');
    for (const contest of [undefined, 'Mayor'])
      await scanner.send('sheets', job, { sheet: 1, contest, reason: 'A faint mark', image });
    await scanner.send('result', job, {
      disputed: 1,
      contests: { Mayor: { disputed: 1 }, Levy: { blank: 1 } },
    });
    const desk = await stage.desk('Desk 1', 'doubt');
    await press(desk, 'Read sheets');
    await press(desk, 'Dale');
    await desk.keyboard.type('2\n');
    await sees(desk, 'Sheet 1 of box b1: Mayor');
    await desk.keyboard.type('-32');
    await checkPage(desk, 'desk-sheet-ranking');
    await press(desk, 'Record: Gum › Fir');
    await sees(desk, 'No more sheets to read');
    expect(await district(id)).toMatchObject({
      outcome: { seats: { Birch: 1, Dale: 1 } },
      contests: [{ outcome: { winner: 'Gum' } }, {}],
    });
  });

  it('are compared, ruled on, corrected and drawn by the supervisor, contest by contest', async () => {
    const id = await stage.start(paper('differ', [12], { entries: 2 }));
    for (const second of ['Elm>Fir', 'Elm>Gum']) {
      await (
        await stage.station(`Desk ${second.at(4)}`, 'differ')
      ).count(() => ({
        votes: { Ash: 6, Birch: 6, Cedar: 5 },
        disputed: 1,
        contests: { Mayor: ranked([second, 12]), Levy: { votes: { Yes: 5 }, disputed: 2, ballots: 7 } },
      }));
    }
    const page = await stage.admin(`elections/${id}/attention`);
    await row(page, 'Elm › Gum differs 0 12');
    await sees(page, 'They agree in North and Levy.');
    await checkPage(page, 'supervisor-rankings-differ');
    await press(page, 'Enter other figures');
    const pile = async (Ranking: string, count: number) => {
      await fill(page, { Ranking, 'Ballots with this ranking': count });
      await press(page, 'Add');
    };
    await pile('13', 12);
    await confirmOutcome(page, { Reason: 'Sorted again' });

    await press(page, 'Rule on disputed ballots');
    await confirmOutcome(page, { Cedar: 1, Dale: 1, 'Valid ballots': 1, Reason: 'Two clear crosses' });
    await press(page, 'Rule on disputed ballots in Levy');
    await confirm(page, { No: 2, Reason: 'Both are clear' });
    await press(page, 'Record a lot or run-off');
    for (const name of ['Ash', 'Cedar']) await page.getByLabel(name).check();
    await checkPage(page, 'supervisor-lot-of-two');
    await confirmOutcome(page, { Reason: 'Drawn in public' });

    await follow(page, 'Board');
    await page.getByRole('heading', { name: 'Ash and Cedar are elected' }).waitFor();
    await follow(page, 'Boxes of North');
    await page.locator('.boxes').getByText('b1').click();
    await row(page, 'Not on the ballot 5');
    await press(page, 'Correct');
    await page.getByLabel('Correct Mayor').check();
    await pile('2 1', 12);
    await page.getByLabel('Correct Levy').check();
    await fill(page, { Yes: 4, Reason: 'The piles were swapped' });
    await press(page, 'Confirm');
    await sees(page, 'The figures of Levy add up to 11 ballots, not 12.');
    await checkPage(page, 'supervisor-correct-contests');
    await page.getByLabel('Correct Levy').uncheck();
    expect(await confirmOutcome(page)).toContain('Fir');

    await press(page, 'Add a candidate');
    await page.getByRole('dialog').getByLabel('Contest').selectOption('Levy');
    await fill(page, { Name: 'Defer' });
    await press(page, 'Add another change to this step');
    await press(page.getByRole('dialog'), 'Add a late box');
    await page.getByRole('checkbox', { name: 'Mayor' }).uncheck();
    await confirmOutcome(page, { 'Box id': 'late', 'Ballots in the box': 9, Reason: 'From the last van' });
    expect(await district(id)).toMatchObject({
      tally: { Ash: 6, Birch: 6, Cedar: 6, Dale: 1 },
      contests: [
        { outcome: { winner: 'Fir' }, left: 0 },
        { outcome: null, tally: { Defer: 0 } },
      ],
    });
    await follow(page, 'All districts');
    await sees(page, 'North, with Levy');
  });

  it('give a nation its safe seats before any district is proved, and have a pool split in a further contest', async () => {
    const contests = [
      { id: 'Auditor', rule: 'plurality', candidates: ['Ivy', { name: 'Write-ins', pool: true }] },
    ];
    const document = smallElection('lists', [230, 60], { rule: 'dhondt' }, { seats: 8, candidates: FOUR });
    const [south] = smallElection(
      'lists far',
      [230],
      {},
      { id: 'South', seats: 8, candidates: FOUR, contests },
    ).districts;
    const id = await stage.start({ ...document, districts: [...document.districts, south] });
    const votes = { Ash: 100, Birch: 80, Cedar: 30, Dale: 20 };
    await (await stage.station('Near', 'lists')).count(() => ({ votes }));
    const page = await stage.admin(`elections/${id}`);
    await sees(page.locator('.tiles .seated'), /79\.3.% counted, 5 safe/);
    const auditor = { Auditor: { votes: { Ivy: 100, 'Write-ins': 130 } } };
    await (await stage.station('Far', 'lists far')).count(() => ({ votes, contests: auditor }));
    await sees(
      page.locator('.tiles .shared'),
      'Seats: Ash 4, Birch 3 and Cedar 1; 0 of 1 further contests proved',
    );
    await checkPage(page, 'board-lists');
    await follow(page, /^North/);
    await sees(page, "Lists, by D'Hondt");
    // By hand: with all 60, Ash has quotients down to 160 ÷ 5 among the first eight; with none, 100 ÷ 3 is still safe.
    expect(await ranges(page)).toContain('Ash at least 3 at most 5');
    await checkPage(page, 'district-lists');

    await follow(page, /^Supervisor/);
    await press(item(page, 'A pool to split in Auditor'), 'Split the pool');
    await confirmOutcome(page, { 'Name 1': 'Juniper', Votes: 130, Reason: 'All for one name' });
    const csv = await stage.service.call('GET', `/v1/elections/${id}/results.csv`);
    expect(parse(csv.text, { bom: true })).toEqual(
      expect.arrayContaining([
        ['South', 'contest seats', 'Ash', 'Ash', '4', '4', 'complete', 'won', ''],
        ['South', 'candidate', 'Juniper', 'Juniper', '130', '130', 'complete', 'won', 'Auditor'],
      ]),
    );
  });
});
