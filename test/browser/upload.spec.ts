import { readFileSync } from 'node:fs';
import { fill, press, sees } from './actions';
import { describeInChromium } from './chromium';
import { checkPage } from './page-check';
import { useStage } from './stage';

const csv = (name: string, ...rows: string[]) => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(rows.join('\n')),
});

describeInChromium('the upload page', () => {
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
});
