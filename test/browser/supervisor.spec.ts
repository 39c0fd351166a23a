import type { Page } from 'playwright-core';
import { confirm, confirmOutcome, fill, follow, press, ranges, sees } from './actions';
import { describeInChromium } from './chromium';
import { checkPage } from './page-check';
import { smallElection, useStage } from './stage';

const item = (page: Page, title: string) => page.getByRole('listitem').filter({ hasText: title });

/** Presses one of an item's buttons, confirms with a reason, and waits for the item to go. */
async function settle(
  page: Page,
  title: string,
  button: string,
  fields: Record<string, string | number> = {},
  finish: typeof confirm | typeof confirmOutcome = confirm,
) {
  await press(item(page, title), button);
  await finish(page, { ...fields, Reason: 'Checked against the log book' });
  await item(page, title).waitFor({ state: 'detached' });
}

describeInChromium('the supervisor', () => {
  const stage = useStage();
  const district = async (id: string) => (await stage.status(id)).districts[0];

  it('settles missing boxes, wrong sizes and disputed ballots', async () => {
    const id = await stage.start(smallElection('boxes', [10, 10, 10, 10]));
    const desk = await stage.station('Desk 1', 'boxes');
    await desk.send('problem', await desk.take(), { problem: 'missing', note: 'Not on its shelf' });
    await desk.send('problem', await desk.take(), { problem: 'missing' });
    await desk.send('problem', await desk.take(), { problem: 'size', found: 12 });
    await desk.count(() => ({ votes: { Red: 4, Blue: 3 }, disputed: 3 }));

    const page = await stage.admin(`elections/${id}/attention`);
    await sees(page, 'Not on its shelf');
    await checkPage(page, 'supervisor-list');
    await settle(page, 'Not found: b1', 'It is found');
    await settle(page, 'Not found: b2', 'Write off');
    await settle(page, 'Another size: b3', 'Change its size');
    await press(page, 'Rule on disputed ballots');
    await fill(page, { Red: 4, Reason: 'Too many' });
    await press(page, 'Confirm');
    await page.getByRole('dialog').getByRole('alert').waitFor();
    await checkPage(page, 'supervisor-ruling');
    expect(await page.getByRole('alert').innerText()).not.toMatch(/commands\[|Command 1/);

    // The ruling arrives three times, but the first answer is lost and the second is a proxy's error.
    const keys: (string | undefined)[] = [];
    await page.route('**/commands', async (route) => {
      const [request, response] = [route.request(), await route.fetch()];
      const turn = keys.push(
        request.postDataJSON().dryRun
          ? request.headers()['idempotency-key'] && 'keyed dry run'
          : (request.headers()['idempotency-key'] ?? 'none'),
      );
      await (turn === 2 ? route.abort() : route.fulfill(turn === 3 ? { status: 502 } : { response }));
    });
    const ruling = { Red: 1, Reason: 'One cross is clear' };
    await fill(page, ruling);
    await press(page, 'Confirm');
    await sees(page, /does not answer.*takes effect only once/);
    await press(page, 'Confirm');
    await sees(page, 'HTTP 502');
    await page.reload();
    await press(page, 'Rule on disputed ballots');
    await fill(page, ruling);
    await press(page, 'Confirm');
    await sees(page, 'This was sent before');
    await press(page, 'Go ahead');
    await page.getByRole('dialog').first().waitFor({ state: 'detached' });
    expect((await district(id)).tally).toEqual({ Red: 5, Blue: 3 });

    await press(page, 'Rule on disputed ballots');
    await confirm(page, { Red: 1, Invalid: 1, Reason: 'The other two' });
    const [, key, , , , next] = keys;
    expect(keys).toEqual([undefined, key, key, key, undefined, next]);
    expect(next).not.toBe(key);
    await item(page, 'Disputed ballots: b4').waitFor({ state: 'detached' });
    expect(await district(id)).toMatchObject({ tally: { Red: 6, Blue: 3 }, invalid: 1, left: 22 });
  });

  it('corrects swapped figures that a proof rests on, and lets other surprising ones stand', async () => {
    // Red's percent. The last two boxes are entered with their figures swapped.
    const shares = [20, 80, 30, 70, 90, 10];
    const boxes = shares.map((Red, box) => ({
      id: `b${box + 1}`,
      ballots: box < 5 ? 100 : 1000,
      site: 'odd',
      prior: { Red, Blue: 100 - Red },
    }));
    const id = await stage.start(smallElection('odd', [], {}, { boxes }));
    const desk = await stage.station('Desk 1', 'odd');
    for (const [box, Red] of [20, 80, 30, 70, 10, 900].entries())
      await desk.count(() => ({ votes: { Red, Blue: boxes[box].ballots - Red } }));
    expect((await district(id)).surprises).toEqual({ listed: 2, decisive: 1 });
    const page = await stage.admin(`elections/${id}/controls`);
    await press(page, 'Make it official');
    await sees(page.getByRole('dialog'), 'look mistaken');
    await press(page, 'Back');
    await follow(page, /^Supervisor/);
    await sees(item(page, 'A surprise').first(), /may be swapped.*The proof rests on it/);
    await checkPage(page, 'supervisor-surprises');
    await settle(page, 'A surprise: b5', 'Its figures stand');
    await settle(page, 'A surprise: b6', 'Enter other figures', { Red: 100, Blue: 900 }, confirmOutcome);
    expect(await district(id)).toMatchObject({
      outcome: { winner: 'Blue' },
      tally: { Red: 310, Blue: 1190 },
    });
  });

  it('recounts entries that differ, and then enters other figures', async () => {
    const id = await stage.start(smallElection('twice', [10], { entries: 2 }));
    const [one, two] = [await stage.station('Desk 1', 'twice'), await stage.station('Desk 2', 'twice')];
    const page = await stage.admin(`elections/${id}/attention`);
    for (const [button, fields, finish] of [
      ['Recount', {}, confirm],
      ['Enter other figures', { Red: 7, Blue: 3 }, confirmOutcome],
    ] as const) {
      await one.count(() => ({ votes: { Red: 6, Blue: 4 } }));
      await two.count(() => ({ votes: { Red: 4, Blue: 6 } }));
      await settle(page, 'Entries differ: b1', button, fields, finish);
    }
    expect((await district(id)).tally).toEqual({ Red: 7, Blue: 3 });
  });

  it('is told of a site with no station and of an entry with no second, and the board promises nothing', async () => {
    const document = smallElection('near', [10], { entries: 2, leaseSeconds: 1 });
    const [south] = smallElection('far', [10], {}, { id: 'South' }).districts;
    const id = await stage.start({ ...document, districts: [...document.districts, south] });
    const desk = await stage.station('Desk 1', 'near');
    await desk.count(() => ({ votes: { Red: 6, Blue: 4 } }));
    const page = await stage.admin(`elections/${id}/attention`);
    await sees(item(page, 'No station: far'), 'Boxes wait at far, and no station is there.');
    await item(page, 'No second entry: b1').getByRole('row', { name: 'Red 6' }).waitFor();
    await checkPage(page, 'supervisor-stalls');
    await settle(page, 'No second entry: b1', 'Accept Desk 1’s entry', {}, confirmOutcome);

    // Half of the ballots are counted, so there is a pace to forecast from.
    await follow(page, 'Board');
    await sees(page, 'Red wins');
    await sees(page, 'the count is held up');
    await sees(page, 'No station is at work at far');
    await sees(page.locator('.tiles .held-up'), 'No station');
    expect(await page.locator('main').innerText()).not.toMatch(/Being counted|Counting|until/);
    await checkPage(page, 'board-held-up');
    await follow(page, 'Go to the supervisor’s list');
    await follow(page, 'Enrol a station');
    expect(await page.getByLabel('Site', { exact: true }).inputValue()).toBe('far');
  });

  it('takes a late box, closes the reserve, splits a pool and records a lot', async () => {
    const candidates = ['Red', 'Blue', { name: 'Write-ins', pool: true }];
    const id = await stage.start(smallElection('late', [10], {}, { candidates, reserve: 20 }));
    const desk = await stage.station('Desk 1', 'late');
    await desk.count(() => ({ votes: { Red: 3, Blue: 1, 'Write-ins': 6 } }));

    const page = await stage.admin(`elections/${id}/attention`);
    await settle(page, 'The reserve', 'Add a late box', {
      'Box id': 'postal',
      'Ballots in the box': 2,
    });
    await desk.count(() => ({ votes: { Red: 2 } }));
    await press(page, 'Set the reserve');
    await confirm(page, { 'Votes that may still arrive': 9, Reason: 'The last van' });
    expect((await district(id)).reserve).toBe(9);
    await settle(page, 'The reserve', 'Close the reserve');

    await press(page, 'Split the pool');
    await fill(page, { 'Name 1': 'Green', Votes: 5 });
    await checkPage(page, 'supervisor-split');
    await confirm(page, { Reason: 'Write-ins sorted' });
    await follow(page, 'Board');
    await sees(page, '1 pooled may be theirs');
    expect(await ranges(page)).toContain('Green 1 pooled may be theirs at least 5 at most 6');
    await checkPage(page, 'board-pooled');
    await follow(page, /^Supervisor/);
    await press(page, 'Split the pool');
    await confirmOutcome(page, { 'Name 1': 'Grey', Votes: 1, Reason: 'The last one' });
    await press(page, 'Record a lot or run-off');
    await page.getByLabel('Who gets the seats').selectOption('Green');
    expect(await confirmOutcome(page, { Reason: 'Drawn in public' })).toContain('Green');
    await sees(page, 'Nothing needs you');
    await follow(page, 'Board');
    await page.getByRole('heading', { name: 'Green wins by lot' }).waitFor();
    expect(await district(id)).toMatchObject({
      tally: { Red: 5, Green: 5, Grey: 1 },
      filledBy: 'Green',
    });
  });

  it('asks before a step announces a winner, and takes two boxes tipped together as one step', async () => {
    const id = await stage.start(smallElection('tipped', [100, 60, 60]));
    const desk = await stage.station('Desk 1', 'tipped');
    await desk.count(() => ({ votes: { Red: 85, Blue: 15 } }));
    await desk.send('problem', await desk.take(), { problem: 'missing' });
    const page = await stage.admin(`elections/${id}/attention`);
    await press(item(page, 'Not found: b2'), 'Change its size');
    await fill(page, { 'Ballots in the box': 0, Reason: 'b2 was tipped into b3' });
    await press(page, 'Confirm');
    const question = page.getByRole('dialog', { name: 'This changes an outcome' });
    await sees(question, 'Red');
    await checkPage(page, 'supervisor-question');
    await press(question, 'Back');
    expect(await district(id)).toMatchObject({ outcome: null, left: 120 });

    await press(page, 'Add another change to this step');
    await press(page.getByRole('dialog'), 'Add a late box');
    const second = page.getByRole('group', { name: 'Change 2' });
    await fill(second, { 'Box id': 'b1', 'Ballots in the box': 1 });
    await press(page, 'Confirm');
    await sees(page.getByRole('alert'), 'Change 2');
    await press(page, 'Remove change 2');
    await press(page, 'Add another change to this step');
    await fill(page, { 'Which box': 'b3' });
    await press(page.getByRole('group', { name: 'Another change' }), 'Change its size');
    await fill(second, { 'Ballots in the box': 120 });
    await checkPage(page, 'supervisor-two-changes');
    await confirm(page);
    expect(await district(id)).toMatchObject({ outcome: null, reopened: 0, left: 120 });
    expect(await desk.take()).toMatchObject({ box: 'b3', ballots: 120 });
  });

  it('adds a name that a desk reports, and confirms the boxes counted before in one step', async () => {
    const id = await stage.start(smallElection('names', [10, 10, 30]));
    const desk = await stage.station('Desk 1', 'names');
    for (let box = 0; box < 2; box++) await desk.count(() => ({ votes: { Red: 6, Blue: 4 } }));
    await desk.send('problem', await desk.take(), { problem: 'unlisted', name: 'Green' });
    const page = await stage.admin(`elections/${id}/attention`);
    await settle(page, 'A name is not listed: b3', 'Add the candidate');
    await sees(page, 'To be confirmed: b2');
    expect((await district(id)).left).toBe(50);
    await press(page, 'Confirm all 2 boxes in North');
    await confirm(page, { Reason: 'Both had only the two names' });
    expect(await district(id)).toMatchObject({ tally: { Red: 12, Blue: 8, Green: 0 }, left: 30 });
    expect((await desk.take()).candidates).toEqual(['Red', 'Blue', 'Green']);
  });

  it('corrects and recounts from the list of boxes, and the board says that the district is reopened', async () => {
    const id = await stage.start(smallElection('reopen', [20, 10]));
    await (await stage.station('Desk 1', 'reopen')).count(() => ({ votes: { Red: 18, Blue: 2 } }));
    const page = await stage.admin(`elections/${id}/districts/North`);
    await page.getByRole('heading', { name: 'Red wins' }).waitFor();
    const box = (name: string) => page.locator('.boxes details').filter({ hasText: name });
    await box('b1').getByText('b1').click();
    await press(box('b1'), 'Correct');
    await fill(page, { Red: 11, Blue: 10, Reason: 'A bundle was in the wrong pile' });
    await page.getByLabel('There really are 21 ballots').check();
    await checkPage(page, 'supervisor-correction');
    expect(await confirmOutcome(page)).toContain('Red');
    await sees(page, 'The earlier outcome no longer stands');
    await box('b1').getByRole('row', { name: 'Total 21' }).waitFor();
    await checkPage(page, 'district-reopened');

    await press(box('b1'), 'Recount');
    await confirm(page, { Reason: 'An agent asked' });
    await box('b2').getByText('b2').click();
    await press(box('b2'), 'Report missing');
    await confirm(page, { Reason: 'Still on the van' });
    await sees(box('b2'), 'Held up');
    expect(await district(id)).toMatchObject({
      tally: { Red: 0, Blue: 0 },
      left: 31,
      reopened: 1,
    });
    await follow(page, 'All districts');
    await sees(page, 'The election is reopened');
  });
});
