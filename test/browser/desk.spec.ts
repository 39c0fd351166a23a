import type { Page } from 'playwright-core';
import sharp from 'sharp';
import { confirm, fill, holds, nextBox, press, sees, sendTotals } from './actions';
import { describeInChromium } from './chromium';
import { checkPage } from './page-check';
import { smallElection, useStage } from './stage';

async function keys(desk: Page, ...names: string[]) {
  for (const name of names) await desk.keyboard.press(name);
}

const ovals = [0, 1].map(
  (
    row,
  ) => `<ellipse cx="90" cy="${200 + 70 * row}" rx="26" ry="15" stroke="#000" fill="${row ? '#ddd' : 'none'}"/>
    <text x="140" y="${208 + 70 * row}" font-size="24">${['Red', 'Blue'][row]}</text>`,
);
const SHEET = `<svg xmlns="http://www.w3.org/2000/svg" width="420" height="594"><rect width="420" height="594" fill="#fff"/>
  <text x="60" y="100" font-size="28">Generated sheet</text>${ovals.join('')}</svg>`;

describeInChromium('the counting desk', () => {
  const stage = useStage();
  const district = async (id: string) => (await stage.status(id)).districts[0];

  it('works with the keyboard alone, by totals and by tapping', async () => {
    const id = await stage.start(smallElection('keys', [1210, 4], { stopAt: 'full' }));
    const desk = await stage.desk('Desk 1', 'keys');
    await sees(desk, 'Ready when you are');
    await keys(desk, 'Enter');
    await sees(desk, 'All 1,210 ballots');
    await desk.keyboard.type('1,200\n7\n1\n1\n\n');
    await sees(desk, 'The figures must add up to 1,210 ballots');
    await keys(desk, 'ArrowUp', '2', 'Enter', 'Enter');
    await sees(desk, 'Is each figure against the right name?');
    await keys(desk, 'Enter');
    await sees(desk, 'Box b1 is sent');

    await keys(desk, 'Enter');
    await sees(desk, 'All 4 ballots');
    await keys(desk, 'Shift+Tab', 'Enter', '1', '1');
    // A key that is held down is one ballot.
    await desk.keyboard.down('2');
    await desk.keyboard.down('2');
    await desk.keyboard.up('2');
    await keys(desk, 'i');
    await desk.reload();
    await sees(desk, 'Undo: Invalid');
    await checkPage(desk, 'desk-tapping');
    await keys(desk, 'Backspace', 'b', 'Enter');
    await sees(desk, 'Is each figure against the right name?');
    await keys(desk, 'Enter');
    await sees(desk, 'Box b2 is sent');
    expect(await district(id)).toMatchObject({ tally: { Red: 1202, Blue: 8 }, blank: 2, invalid: 2 });
  });

  it('keeps figures through a lost connection, a lost answer and a closed tab, and has them tallied once', async () => {
    const id = await stage.start(smallElection('offline', [10, 50]));
    const desk = await stage.desk('Desk 1', 'offline');
    const phone = desk.context();
    await nextBox(desk);
    await phone.setOffline(true);
    await sendTotals(desk, { Red: 6, Blue: 4 });
    await sees(desk, 'No connection');
    await checkPage(desk, 'desk-offline');
    await desk.close();
    expect((await district(id)).ballots.inspected).toBe(0);

    // The first attempt reaches the server, but its answer does not come back.
    const statuses: number[] = [];
    await phone.route('**/result', async (route) => {
      const response = await route.fetch();
      await (statuses.push(response.status()) === 1 ? route.abort() : route.fulfill({ response }));
    });
    await phone.setOffline(false);
    const again = await stage.open(phone, '');
    await press(again, 'Continue as Desk 1 (station)');
    await sees(again, 'Box b1 is sent');
    expect(statuses).toEqual([200, 200]);
    expect(await district(id)).toMatchObject({ tally: { Red: 6, Blue: 4 }, cost: { spent: 10 } });
  });

  it('holds its lease by heartbeats, and explains a lost one', async () => {
    const id = await stage.start(smallElection('lease', [10], { leaseSeconds: 1 }));
    const desk = await stage.desk('Desk 1', 'lease');
    await nextBox(desk);
    await fill(desk, { Red: 9, Blue: 1 });
    for (let beats = 0; beats < 2; beats++)
      expect((await desk.waitForResponse('**/heartbeat')).status()).toBe(200);
    await desk.context().setOffline(true);
    await (await stage.station('Scanner', 'lease')).count(() => ({ votes: { Red: 3, Blue: 7 } }));
    await desk.context().setOffline(false);
    await sees(desk, 'Box b1 is no longer with this desk');
    await sees(desk, 'Your figures are not counted');
    await desk.getByText('What you had entered').click();
    await desk.getByRole('row', { name: 'Red 9' }).waitFor();
    await checkPage(desk, 'desk-lease-lost');
    expect((await district(id)).tally).toEqual({ Red: 3, Blue: 7 });
  });

  it('gives a box back, and reports one that is missing, of the wrong size or with an unlisted name', async () => {
    const id = await stage.start(smallElection('problems', [10, 20, 30]));
    const desk = await stage.desk('Desk 1', 'problems');
    await nextBox(desk);
    await press(desk, 'Give back');
    await confirm(desk, {}, 'Give it back');
    await sees(desk, 'Box b1 is given back');
    expect(await nextBox(desk)).toBe('b1');
    await press(desk, 'Not found');
    await confirm(desk, { 'Note (optional)': 'Shelf is empty' }, 'Tell the supervisor');
    expect(await nextBox(desk)).toBe('b2');
    await press(desk, 'Wrong size');
    await confirm(desk, { 'Ballots in the whole box': 21 }, 'Tell the supervisor');
    await sees(desk, 'Box b2 is reported to the supervisor');
    expect(await nextBox(desk)).toBe('b3');
    await press(desk, 'Name not listed');
    await checkPage(desk, 'desk-unlisted');
    await confirm(desk, { 'The name on the ballots': 'Green' }, 'Tell the supervisor');
    await sees(desk, 'Box b3 is reported to the supervisor');
    expect((await stage.service.call('GET', `/v1/elections/${id}/attention`)).body).toMatchObject([
      { kind: 'missing', box: 'b1', by: 'Desk 1', note: 'Shelf is empty' },
      { kind: 'size', box: 'b2', found: 21 },
      { kind: 'unlisted', box: 'b3', name: 'Green' },
    ]);
    await press(desk, 'Next box');
    await sees(desk, 'Waiting for a box');
    await checkPage(desk, 'desk-waiting');
  });

  it('keeps two desks in one browser apart, and two tabs of one desk alike', async () => {
    await stage.start(smallElection('tabs', [10, 10, 10], { stopAt: 'full' }));
    const browser = await stage.device('desktop');
    const [a, b] = [
      await stage.enrol('station', 'Desk A', 'tabs'),
      await stage.enrol('station', 'Desk B', 'tabs'),
    ];
    const [one, two] = [
      await stage.open(browser, 'desk', a.token),
      await stage.open(browser, 'desk', b.token),
    ];
    expect(await nextBox(one)).not.toBe(await nextBox(two));
    await fill(one, { Red: 1 });
    await fill(two, { Red: 2 });
    await Promise.all([one.reload(), two.reload()]);
    expect([await one.getByLabel('Red').inputValue(), await two.getByLabel('Red').inputValue()]).toEqual([
      '1',
      '2',
    ]);

    await fill(await stage.open(browser, 'desk', a.token), { Blue: 9 });
    await sees(one, '10 of 10: it adds up');
    await sees(two, '2 of 10: 8 to go');

    // A link in a tab that is already open changes only the fragment, so nothing is loaded.
    await one.goto(`${stage.service.url}/#/desk?token=${b.token}`);
    await sees(one, '2 of 10: 8 to go');
    expect(one.url()).not.toContain(b.token);
  });

  it('shows a sheet that a scanner would not guess at, and tallies the reading', async () => {
    const id = await stage.start(smallElection('sheets', [3]));
    const scanner = await stage.station('Scanner', 'sheets');
    const job = await scanner.take();
    const image = (await sharp(Buffer.from(SHEET)).png().toBuffer()).toString('base64');
    await scanner.send('sheets', job, { sheet: 2, reason: 'A faint mark', image });
    await scanner.send('result', job, { votes: { Red: 1, Blue: 1 }, disputed: 1 });

    const desk = await stage.desk('Desk 1', 'sheets');
    await press(desk, 'Read sheets');
    await sees(desk, 'A faint mark');
    await holds(desk, 'document.querySelector(".sheet img")?.naturalWidth === 420');
    await desk.getByLabel('Blue').check();
    await checkPage(desk, 'desk-sheet');
    await press(desk, 'Record this reading');
    await sees(desk, 'No more sheets to read');
    expect(await district(id)).toMatchObject({ tally: { Red: 1, Blue: 2 }, outcome: { winner: 'Blue' } });
  });
});
