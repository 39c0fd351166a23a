import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { clinch } from '../support/cli';
import { confirmOutcome, fill, follow, nextBox, press, ranges, sees, sendTotals } from './actions';
import { describeInChromium } from './chromium';
import { checkPage } from './page-check';
import { jsonFile, smallElection, useStage } from './stage';

const MARKUP = '<img src=x onerror=alert(1)>';

describeInChromium('a whole count', () => {
  const stage = useStage();

  async function enrolDesk(admin: Page, name: string) {
    const stations = admin.getByRole('region', { name: 'Stations' });
    await fill(stations, { Name: name, Site: 'hall' });
    await press(stations, 'Enrol station');
    const link = await admin.getByLabel('Link', { exact: true }).inputValue();
    await press(admin, 'Done');
    const desk = await (await stage.device('phone')).newPage();
    await desk.goto(link);
    await sees(desk, 'Ready when you are');
    expect(desk.url()).toBe(`${stage.service.url}/#/desk`);
    return desk;
  }

  it('goes from an upload to a proved winner, with two desks, a difference and a reload', async () => {
    const admin = await stage.admin();
    await sees(admin, 'No election yet');
    await follow(admin, 'New count');
    const document = smallElection('hall', [100, 100, 30], {}, { candidates: [MARKUP, 'Harbour List'] });
    // No desk is there, so whatever the order, the desks get the other two.
    document.districts[0].boxes[2].site = 'depot';
    await admin.getByLabel('Boxes or election document').setInputFiles(jsonFile(document));
    await admin.getByLabel('Entries').selectOption('2');
    await press(admin, 'Check the files');
    await sees(admin, `${MARKUP} · Harbour List`);
    await sees(admin, 'Two that agree');
    await checkPage(admin, 'upload-preview');
    await press(admin, 'Start the count');
    await sees(admin, 'No winner proved yet');
    const board = admin.url();
    const id = board.split('/').at(-1)!;

    await follow(admin, 'Access');
    const [one, two] = [await enrolDesk(admin, 'Desk 1'), await enrolDesk(admin, 'Desk 2')];
    await checkPage(admin, 'access');
    await admin.goto(board);

    expect(await nextBox(one)).toBe('b1');
    await fill(one, { [MARKUP]: 70 });
    await one.reload();
    expect(await one.getByLabel(MARKUP).inputValue()).toBe('70');
    await fill(one, { 'Harbour List': 28 });
    await checkPage(one, 'desk-totals');
    await fill(one, { Blank: 2 });
    await press(one, 'Check');
    await checkPage(one, 'desk-check');
    await press(one, 'Send');
    await sees(one, 'Box b1 is sent');

    // Which of its two boxes a desk gets first is up to the queue.
    const second = { [MARKUP]: 60, 'Harbour List': 40 };
    for (let turn = 0; turn < 2; turn++) {
      const box = await nextBox(two);
      expect(await two.getByLabel(MARKUP).inputValue()).toBe('');
      await sendTotals(two, box === 'b1' ? { [MARKUP]: 28, 'Harbour List': 70, Blank: 2 } : second);
      await sees(two, `Box ${box} is sent`);
    }
    expect(await nextBox(one)).toBe('b2');
    await sendTotals(one, second);

    // Until the entries agree, b1 is in nobody's "at least".
    await sees(admin, 'at least 60');
    expect(await ranges(admin)).toEqual([
      `${MARKUP} at least 60 at most 190`,
      'Harbour List at least 40 at most 170',
    ]);

    await follow(admin, /^Supervisor/);
    await sees(admin, 'Entries differ: b1');
    await checkPage(admin, 'supervisor-difference');
    await press(admin, 'Accept Desk 1’s entry');
    expect(await confirmOutcome(admin, { Reason: 'Desk 2 swapped the piles' })).toContain(MARKUP);
    await sees(admin, 'Nothing needs you');

    await follow(admin, 'Board');
    await admin.getByRole('heading', { name: `${MARKUP} wins` }).waitFor();
    await sees(admin, '130 > 68 + 30');
    await sees(admin, 'Finished');
    expect(await admin.locator('main img').count()).toBe(0);
    expect(await stage.status(id)).toMatchObject({
      outcome: { winner: MARKUP },
      ballots: { inspected: 200 },
    });

    await follow(admin, 'Reports');
    const [log] = await Promise.all([admin.waitForEvent('download'), press(admin, 'Download the log')]);
    expect(readFileSync(await log.path(), 'utf8')).toContain('Desk 2 swapped the piles');
    const hash = await admin.locator('.hash').first().innerText();
    expect(await clinch(['verify', await log.path(), '--hash', hash])).toMatchObject({ code: 0 });
    const [proof] = await Promise.all([admin.waitForEvent('popup'), press(admin, 'Open the proof')]);
    await sees(proof, `${MARKUP} wins`);
    await sees(proof, '130 > 68 + 30');
    await checkPage(admin, 'reports');
  });
});
