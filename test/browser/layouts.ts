import { readFileSync } from 'node:fs';
import { parsePageLayout } from '#ballot';
import { matchTargets } from '../../bench/sheets/real';
import { temporaryFolder } from '../support/cli';
import { twoSidedBallot } from '../support/scanner';
import { until } from '../support/service';
import { fill, follow, press, sees } from './actions';

import { checkPage } from './page-check';
import type { useStage } from './stage';

/** The page for layouts, on another file's stage. */
export function testLayouts(stage: ReturnType<typeof useStage>) {
  it("lets a person name, add and move a layout's targets, and try them on a marked sheet", async () => {
    const ballot = await twoSidedBallot(temporaryFolder());
    const { targets } = JSON.parse(readFileSync(ballot.layout, 'utf8')).pages[1];
    const page = await stage.admin();
    await follow(page, 'Layouts');
    await page.getByLabel('Blank pages').setInputFiles(ballot.blanks[1]);
    await press(page, 'Open');
    await sees(page, '4 targets');
    await fill(page, { Contest: '<b>Council</b>', 'Candidate 1': 'Alice', 'Candidate 2': 'Zoë' });

    // The last target is taken away, put down in the wrong place, and dragged back.
    const last = page.getByRole('button', { name: 'Target of Choice 4' });
    await last.click();
    const { x, y, width, height } = (await last.boundingBox())!;
    await page.keyboard.press('Delete');
    await sees(page, '3 targets');
    await page.mouse.dblclick(x + width / 2 - 90, y + height / 2 + 40);
    await sees(page, 'A target of <b>Council</b> has no name.');
    await page.mouse.down();
    await page.mouse.move(x + width / 2, y + height / 2, { steps: 2 });
    await page.mouse.up();
    await fill(page, { 'Candidate 4': 'Otto' });

    const sheet = { name: 'marked.png', mimeType: 'image/png', buffer: await ballot.side(1, 3) };
    await page.getByLabel('Marked sheet').setInputFiles(sheet);
    await press(page, 'Read it');
    await sees(page.getByRole('row', { name: '<b>Council</b>' }), 'vote Otto');
    await checkPage(page, 'layout');

    const isLeftFreely = () =>
      page.evaluate("dispatchEvent(new Event('beforeunload', { cancelable: true }))");
    expect(await isLeftFreely()).toBe(false);
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save the layout')]);
    const { value: saved }: any = parsePageLayout(JSON.parse(readFileSync(await download.path(), 'utf8')));
    await until(isLeftFreely, 'the saved layout to let the page go');
    expect(saved.pages[0].blank).toBe('blank-2.png');
    expect(saved.pages[0].targets.map((it: any) => it.candidate)).toEqual([
      'Alice',
      'Zoë',
      'Choice 3',
      'Otto',
    ]);
    expect(matchTargets(targets, saved.pages[0].targets)).toEqual({ found: 4, extra: 0 });

    const notAnImage = { blanks: [{ name: 'notes.txt', base64: 'AAAA' }] };
    expect(await stage.service.call('POST', '/v1/layouts/targets', notAnImage)).toMatchObject({
      status: 422,
      body: { errors: [{ path: 'notes.txt', message: expect.stringContaining('not PNG') }] },
    });
  });
}
