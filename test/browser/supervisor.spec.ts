import type { Page } from 'playwright-core';
import { confirm, fill, follow, press, sees } from './actions';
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
) {
  await press(item(page, title), button);
  await confirm(page, { ...fields, Reason: 'Checked against the log book' });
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
    await settle(page, 'Box b1 is not found', 'It is found');
    await settle(page, 'Box b2 is not found', 'Write off');
    await settle(page, 'Box b3 has another size', 'Change its size');
    await press(page, 'Rule on disputed ballots');
    await fill(page, { Red: 4, Reason: 'Too many' });
    await press(page, 'Confirm');
    await page.getByRole('dialog').getByRole('alert').waitFor();
    await checkPage(page, 'supervisor-ruling');
    await confirm(page, { Red: 2, Invalid: 1, Reason: 'Two crosses are clear' });
    await sees(page, 'Nothing needs you');
    expect(await district(id)).toMatchObject({ tally: { Red: 6, Blue: 3 }, invalid: 1, left: 22 });
  });

  it('recounts entries that differ, and then enters other figures', async () => {
    const id = await stage.start(smallElection('twice', [10], { entries: 2 }));
    const [one, two] = [await stage.station('Desk 1', 'twice'), await stage.station('Desk 2', 'twice')];
    const page = await stage.admin(`elections/${id}/attention`);
    for (const [button, fields] of [
      ['Recount', {}],
      ['Enter other figures', { Red: 7, Blue: 3 }],
    ] as const) {
      await one.count(() => ({ votes: { Red: 6, Blue: 4 } }));
      await two.count(() => ({ votes: { Red: 4, Blue: 6 } }));
      await settle(page, 'Entries differ for box b1', button, fields);
    }
    expect((await district(id)).tally).toEqual({ Red: 7, Blue: 3 });
  });

  it('takes a late box, closes the reserve, splits a pool and records a lot', async () => {
    const candidates = ['Red', 'Blue', { name: 'Write-ins', pool: true }];
    const id = await stage.start(smallElection('late', [10], {}, { candidates, reserve: 20 }));
    const desk = await stage.station('Desk 1', 'late');
    await desk.count(() => ({ votes: { Red: 3, Blue: 1, 'Write-ins': 6 } }));

    const page = await stage.admin(`elections/${id}/attention`);
    await settle(page, 'Only the reserve', 'Add a late box', {
      'Box id': 'postal',
      'Ballots in the box': 2,
      Site: 'late',
    });
    await desk.count(() => ({ votes: { Red: 2 } }));
    await settle(page, 'Only the reserve', 'Close the reserve');

    await press(page, 'Split the pool');
    await fill(page, { 'Name 1': 'Green', Votes: 5 });
    await checkPage(page, 'supervisor-split');
    await confirm(page, { Reason: 'Write-ins sorted' });
    await press(page, 'Record a lot or run-off');
    await page.getByLabel('Who gets the seats').selectOption('Green');
    await confirm(page, { Reason: 'Drawn in public' });
    await sees(page, 'Nothing needs you');
    await follow(page, 'Board');
    await sees(page, 'Green, by lot or run-off');
    expect(await district(id)).toMatchObject({
      tally: { Red: 5, Green: 5, 'Write-ins': 1 },
      filledBy: 'Green',
    });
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
    await confirm(page);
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
      attention: 1,
    });
    await follow(page, 'All districts');
    await sees(page, 'The election is reopened');
  });
});
