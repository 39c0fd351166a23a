import { readFileSync } from 'node:fs';
import { fill, follow, press, sees } from './actions';
import { describeInChromium } from './chromium';
import { testLayouts } from './layouts';
import { checkPage } from './page-check';
import { smallElection, useStage } from './stage';

const csv = (name: string, ...rows: string[]) => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(rows.join('\n')),
});

describeInChromium('uploads and reports', () => {
  const stage = useStage();

  it('lets a mapping be mended by clicking, with the totals in view, and takes who stands where', async () => {
    const page = await stage.admin('new');
    const earlier = [
      'Generated example',
      'Lokal,Ash,Birch,<b>Torn</b>',
      'a,101,93,4',
      'b,77,81,2',
      'Rest,20,10,1',
    ];
    await page
      .getByLabel('Boxes or election document')
      .setInputFiles(csv('boxes.csv', 'box,ballots', 'a,200', 'b,160'));
    await page.getByLabel('Earlier results').setInputFiles(csv('earlier.csv', ...earlier));
    await page
      .getByLabel('List by district')
      .setInputFiles(csv('who.csv', 'candidate', 'Ash', 'Birch', 'Cedar'));
    await fill(page, { Reserve: 50 });
    await press(page, 'Show how earlier.csv is read');
    const editor = page.getByRole('region', { name: 'How earlier.csv is read' });
    const totals = editor.getByRole('group', { name: 'Totals' });
    await sees(editor, 'may name boxes or candidates');

    await press(editor, '<b>Torn</b>: candidate');
    await press(editor.getByRole('group', { name: 'Read 1 column as' }), 'invalid');
    await sees(totals, 'Invalid 7');
    await press(editor, '5 box');
    await press(editor, 'left out');
    await sees(totals, 'Ash 178');
    await editor.getByRole('cell', { name: '93' }).click();
    await checkPage(page, 'upload-mapping');

    const [download] = await Promise.all([page.waitForEvent('download'), press(editor, 'Save the mapping')]);
    expect(JSON.parse(readFileSync(await download.path(), 'utf8')).tables).toMatchObject([
      {
        columns: ['box', 'candidate', 'candidate', 'invalid'].map((role) => ({ role })),
        places: [{ label: 'Rest', role: 'unused' }],
      },
    ]);
    await press(editor, 'Done');
    await sees(page, 'gives 2 boxes a prior of their own');
    await press(page, 'Start the count');
    await page.waitForURL(/elections\//);
    const { districts } = await stage.status(page.url().split('/').at(-1)!);
    expect(districts).toMatchObject([{ reserve: 50 }]);
    expect(Object.keys(districts[0].tally)).toEqual(['Ash', 'Birch', 'Cedar']);
  });

  it("asks for a rule's own terms, and gives them to every district", async () => {
    const page = await stage.admin('new');
    await page
      .getByLabel('Boxes or election document')
      .setInputFiles(csv('boxes.csv', 'box,ballots', 'a,200'));
    await page.getByLabel('Candidates (optional)').fill('Ash\nBirch');
    await page.getByLabel('Rule').selectOption('dhondt');
    await fill(page, { 'To be elected': 7, Threshold: '>=5/100', 'Exempt lists': 'Birch', Quorum: 40 });
    expect(await page.getByLabel('Most marks on one ballot').count()).toBe(0);
    await press(page, 'Check the files');
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save as JSON')]);
    expect(JSON.parse(readFileSync(await download.path(), 'utf8'))).toMatchObject({
      rule: 'dhondt',
      threshold: '>=5/100',
      districts: [{ seats: 7, quorum: '40', candidates: ['Ash', { name: 'Birch', threshold: '>=0/1' }] }],
    });
    await checkPage(page, 'upload-terms');
  });

  it('takes a report for one box, with faults beside their fields and nothing typed lost', async () => {
    const id = await stage.start(smallElection('phoned', [100, 100, 100]));
    const page = await stage.admin(`elections/${id}/results`);
    const faultOf = async (label: string) => {
      const field = page
        .getByLabel(label, { exact: true })
        .and(page.locator('[aria-invalid=true][aria-describedby]'));
      return page.locator(`[id="${await field.getAttribute('aria-describedby')}"]`).innerText();
    };
    await fill(page, { Box: 'b11', Red: 60, Blue: '1,5' });
    await press(page, 'Send the report');
    expect([await faultOf('Source'), await faultOf('Blue')]).toEqual([
      'Say whose figures these are.',
      'Use a whole number.',
    ]);
    await checkPage(page, 'report-faults');
    await fill(page, { Source: '<b>Hall</b>', Blue: 15 });
    await page.getByLabel('Only a part').check();
    await page.reload();
    await press(page, 'Send the report');
    expect(await faultOf('Box')).toContain('the nearest is "b1"');
    await fill(page, { Box: 'b1' });
    await press(page, 'Send the report');
    await sees(page, 'The report for b1 is stored');
    expect((await stage.status(id)).districts[0]).toMatchObject({ tally: { Red: 60, Blue: 15 }, left: 225 });

    await fill(page, { Box: 'b1', Red: 70, Blue: 20 });
    await page.getByLabel('All of the box').check();
    await press(page, 'Send the report');
    await sees(page.getByRole('dialog'), 'A report does not fit the size of the box.');
    await press(page, 'Back');
    await fill(page, { Blue: 30 });
    await press(page, 'Send the report');
    await sees(page.getByRole('dialog'), 'Red 60 → 70 · Blue 15 → 30');
    await press(page, 'Send');
    await sees(page, 'The report for b1 is stored');
    expect((await stage.status(id)).districts[0]).toMatchObject({ tally: { Red: 70, Blue: 30 }, left: 200 });
  });

  it('bounds boxes by their electors, previews a table of results, and lists the bounds of the proof', async () => {
    const page = await stage.admin('new');
    await page
      .getByLabel('Boxes or election document')
      .setInputFiles(csv('boxes.csv', 'box,ballots,electors', 'a,200,300', 'b,20,40', 'c,30,50'));
    await page.getByLabel('Candidates (optional)').fill('Ash\nBirch');
    await page.getByLabel('only estimates').check();
    await press(page, 'Check the files');
    await sees(page, 'at most 390');
    await checkPage(page, 'upload-bounds');
    await press(page, 'Start the count');
    await follow(page, 'Enter results');
    const id = page.url().split('/').at(-2)!;
    await press(page, 'A file');
    const check = async (...rows: string[]) => {
      await page.getByLabel('Results', { exact: true }).setInputFiles(csv('night.csv', ...rows));
      await press(page, 'Show what would change');
    };
    await page.getByLabel('fully counted').check();
    await check('box,Ash,Brich', 'a,190,20');
    await sees(page, 'the nearest is "Birch"');
    await check('box,Ash,Birch', 'a,190,20', 'b,30,11');
    await sees(page, /announces an outcome .*: Ash wins/);
    await checkPage(page, 'results-preview');
    expect((await stage.status(id)).ballots.inspected).toBe(0);
    await press(page, 'Send the results');
    await sees(page, '1 box waits for the supervisor');
    const [district] = (await stage.status(id)).districts;
    expect(district).toMatchObject({ tally: { Ash: 190, Birch: 20 }, left: 41 + 50 });

    await page.goto(page.url().replace(/results$/, `districts/${encodeURIComponent(district.id)}`));
    await page.getByRole('row', { name: 'c 0 50' }).waitFor();
    await checkPage(page, 'board-bounds');
  });

  testLayouts(stage);
});
