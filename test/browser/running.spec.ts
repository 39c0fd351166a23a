import { readFileSync } from 'node:fs';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { confirm, confirmOutcome, fill, follow, nextBox, press, sees, sendTotals } from './actions';
import { describeInChromium } from './chromium';
import { checkPage } from './page-check';
import { jsonFile, smallElection, useStage } from './stage';

const csv = (name: string, ...rows: string[]) => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(rows.join('\r\n')),
});

async function readQrCode(png: Buffer) {
  const wasm = readFileSync(require.resolve('zxing-wasm/reader/zxing_reader.wasm'));
  prepareZXingModule({ overrides: { wasmBinary: new Uint8Array(wasm).buffer } });
  return (await readBarcodes(new Uint8Array(png), { formats: ['QRCode'] }))[0]?.text;
}

describeInChromium('running a count', () => {
  const stage = useStage();

  it('signs in with a token, refuses a wrong one, and keeps an admin’s out of lasting storage', async () => {
    const page = await stage.open(await stage.device('desktop'), '', 'wrong');
    await sees(page, 'This token is not known here');
    expect(page.url()).toBe(`${stage.service.url}/#/`);
    await checkPage(page, 'sign-in');
    await fill(page, { 'Token or link': stage.service.token });
    await press(page, 'Sign in');
    await sees(page, 'New count');
    expect(await page.evaluate('JSON.stringify(localStorage)')).not.toContain(stage.service.token);
    await page.goto(`${stage.service.url}/#/elections/none`);
    await sees(page, 'No such election');
    await press(page, 'Sign out');
    await confirm(page, {}, 'Sign out');
    await page.reload();
    await sees(page, 'Token or link');
  });

  it('shows every fault of a document at once', async () => {
    const page = await stage.admin('new');
    const faulty = smallElection('faults', [-1, 2.5], { stopAt: 'never' });
    await page.getByLabel('Boxes or election document').setInputFiles(jsonFile(faulty));
    await press(page, 'Check the files');
    await page.getByRole('alert').waitFor();
    const places = await page.getByRole('alert').locator('code').allInnerTexts();
    expect(places.join()).toMatch(/stopAt.*boxes\[0]\.ballots.*boxes\[1]\.ballots/);
    await checkPage(page, 'upload-faults');
  });

  it('starts from a manifest and earlier results, asks for a hint, and drops a preview that is out of date', async () => {
    const page = await stage.admin('new');
    const manifest = csv('boxes.csv', 'district,precinct,ballots', 'North,1,120', 'North,2,80', 'South,1,95');
    const votes = [
      'North,1,Red,70',
      'North,1,Blue,40',
      'North,2,Red,30',
      'North,2,Blue,45',
      'South,1,Red,9',
      'South,1,Blue,8',
    ];
    const rows = ['Council', 'Mayor'].flatMap((contest) => votes.map((row) => `${contest},${row}`));
    const earlier = csv('earlier.csv', 'contest,district,precinct,candidate,votes', ...rows);
    await page.getByLabel('Boxes or election document').setInputFiles(manifest);
    await page.getByLabel('Earlier results').setInputFiles(earlier);
    await press(page, 'Check the files');
    await sees(page.getByRole('alert'), 'fill in “Contest” with one of');
    await fill(page, { Contest: 'Council' });
    await checkPage(page, 'upload-hints');
    await press(page, 'Check the files');
    await sees(page, 'Ready to count');
    await fill(page, { Name: 'From tables (generated)' });
    expect(await page.getByRole('button', { name: 'Start the count' }).count()).toBe(0);
    await page.getByLabel('Rule').selectOption('majority');
    await press(page, 'Check the files');
    await page.getByRole('row', { name: /^North .*Red.* 2 200$/ }).waitFor();
    const namesake = await stage.start(smallElection('namesake', [1], { name: 'From tables (generated)' }));
    await press(page, 'Start the count');
    await sees(page, `is under way: ${namesake}`);
    await checkPage(page, 'started-twice');
    await press(page, 'Dismiss');
    await page.getByText('is under way').waitFor({ state: 'detached' });
    await sees(page, 'A party needs 2 of 2 seats');
    const status = await stage.status(page.url().split('/').at(-1)!);
    expect(status).toMatchObject({
      name: 'From tables (generated)',
      rule: 'majority',
      ballots: { total: 295 },
    });
  });

  it('pauses, resumes, goes on to the full count, cancels and deletes', async () => {
    const id = await stage.start(smallElection('controls', [20, 5], { name: 'Harbour board (generated)' }));
    const damaged = await stage.start(smallElection('damaged', [1]));
    await stage.damage(damaged);
    const page = await stage.admin();
    await sees(page.getByRole('listitem').filter({ hasText: damaged }), /^Unreadable$/);
    await sees(page, 'Harbour board');
    await checkPage(page, 'elections');
    await follow(page, /Harbour board/);
    await follow(page, 'Controls');
    await checkPage(page, 'controls');
    const control = async (button: string, state: string | RegExp, fields = {}) => {
      await press(page, button);
      await confirm(page, fields, button);
      await sees(page.locator('.election-title'), state);
    };
    await control('Pause', 'Paused', { 'Reason (optional)': 'Fire drill' });
    // No station is there, which a slow run is long enough to show.
    const underWay = /Counting|Held up/;
    await control('Resume', underWay);
    await (await stage.station('Scanner', 'controls')).count(() => ({ votes: { Red: 20 } }));
    await sees(page, 'Finished');
    await control('Count every ballot', underWay);

    const desk = await stage.desk('Desk 1', 'controls');
    await nextBox(desk);
    await control('Cancel the count', 'Cancelled', { Reason: 'Court order' });
    await desk.reload();
    await sees(desk, 'The count was cancelled');

    await press(page, 'Delete');
    await confirm(page, {}, 'Delete');
    await page.getByRole('heading', { name: 'Elections' }).waitFor();
    await expect(stage.status(id)).rejects.toThrow('404');
  });

  it('prepares a count, amends it, gives a desk the box that it names, and locks the result', async () => {
    const page = await stage.admin('new');
    const candidates = ['Red', 'Bleu', 'Green'];
    const document = smallElection('amended', [100, 30, 9], { name: 'Mayor (generated)' }, { candidates });
    await page.getByLabel('Boxes or election document').setInputFiles(jsonFile(document));
    await press(page, 'Check the files');
    await press(page, 'Prepare it, and start later');
    await sees(page.locator('.election-title'), 'Prepared');
    const id = page.url().split('/').at(-1)!;
    const visit = (view: string) => page.goto(`${stage.service.url}/#/elections/${id}/${view}`);
    const amend = async (button: string, candidate?: string) => {
      await press(page, button);
      if (candidate) await page.getByLabel('Candidate', { exact: true }).selectOption(candidate);
    };
    const Reason = 'As <b>ordered</b>';
    const box = (name: string) => page.locator('.boxes summary').filter({ hasText: name });

    await visit('districts/North');
    await amend('Rename a candidate', 'Bleu');
    await fill(page, { 'New name': 'Blue' });
    await press(page, 'Add another change to this step');
    await fill(page, { 'Which box': 'b2' });
    await press(page, 'Rename');
    await fill(page.getByRole('group', { name: 'Change 2' }), { 'New name': 'Town Hall' });
    await checkPage(page, 'amendment');
    await confirm(page, { Reason });
    // A dialog offers the names that the page showed when it was opened.
    await sees(page.locator('.ranges'), 'Blue');
    await amend('Change a party', 'Blue');
    await confirm(page, { 'New party': 'Sailors', Reason });
    await amend('Withdraw a candidate', 'Red');
    await confirm(page, { Reason });
    await sees(page.locator('.ranges'), 'Withdrawn');
    await box('b3').click();
    await press(page, 'Move');
    await confirm(page, { 'New site': 'far away', Reason });

    await follow(page, 'Enter results');
    await fill(page, { Source: 'Phone', Box: 'b1', Red: 60, Blue: 15, Green: 25 });
    await page.getByLabel('All of the box').check();
    await press(page, 'Send the report');
    await sees(page, 'The report for b1 is stored');
    await follow(page, 'Start it under Controls');
    await press(page, 'Start the count');
    await confirm(page, {}, 'Start the count');

    const desk = await stage.desk('Desk 1', 'amended');
    await press(desk, 'Ask for a box by name');
    await sees(desk, 'Town Hall');
    expect(await desk.getByRole('listitem').count()).toBe(1);
    await checkPage(desk, 'desk-named-box');
    await fill(desk, { Box: 'town hall' });
    await desk.keyboard.press('Enter');
    await sendTotals(desk, { Blue: 15, Green: 15 });
    await visit('districts/North');
    await sees(page, 'Green wins');
    await box('b1').click();
    await press(page, 'Annul');
    expect(await confirmOutcome(page, { Reason })).toMatch(/overturns/);
    await sees(box('b1'), 'Annulled');
    await checkPage(page, 'board-amended');
    await press(page, 'Count it after all');
    await confirmOutcome(page, { Reason });
    await amend('Count every ballot here');
    await confirm(page, { Reason });
    await sees(page, 'all to be counted');
    await amend('End the full count here');
    await confirm(page, { Reason });

    await follow(page, 'Controls');
    await press(page, 'Make it official');
    await confirm(page, {}, 'Make it official');
    await sees(page.locator('.election-title'), 'Official');
    expect(await stage.status(id)).toMatchObject({
      official: {},
      outcome: { winner: 'Green' },
      districts: [{ candidates: [{ withdrawn: true }, { name: 'Blue', party: 'Sailors' }, {}] }],
    });
    await visit('districts/North');
    await sees(page, 'Green wins');
    expect(await page.getByRole('button', { name: /candidate|late box/ }).count()).toBe(0);
    await checkPage(page, 'board-official');
    await follow(page, 'Unlock it under Controls');
    await press(page, 'Unlock');
    await confirm(page, { Reason }, 'Unlock');
    await sees(page.getByRole('status').filter({ hasText: 'was unlocked' }), Reason);
  });

  it('forces a lock on a box in hand, and its desk is told and keeps its figures', async () => {
    const id = await stage.start(smallElection('forced', [4, 10]));
    const desk = await stage.desk('Desk 1', 'forced');
    await nextBox(desk);
    await fill(desk, { Red: 3 });
    const results = [{ district: 'North', box: 'b2', votes: { Red: 10 } }];
    await stage.service.call('POST', `/v1/elections/${id}/results`, { source: 'Phone', results });
    const page = await stage.admin(`elections/${id}/controls`);
    await press(page, 'Make it official');
    await press(page.getByRole('dialog'), 'Make it official');
    await sees(page.getByRole('alert'), 'still being counted');
    await page.getByLabel('Force it').check();
    await confirm(page, {}, 'Make it official');
    await desk.reload();
    await sees(desk, 'The result was made official');
    await sees(desk, 'What you had entered');
  });

  it('gives an observer the board and the reports, and signs it out when it is revoked', async () => {
    const id = await stage.start(smallElection('watched', [20]));
    const admin = await stage.admin('access');
    const observers = admin.getByRole('region', { name: 'Observers' });
    await fill(observers, { Name: 'Press room' });
    await press(observers, 'Enrol observer');
    const picture = await admin.getByRole('img', { name: 'QR code of the link' }).screenshot();
    expect(await readQrCode(picture)).toBe(await admin.getByLabel('Link', { exact: true }).inputValue());
    const [page] = await Promise.all([
      admin.context().waitForEvent('page'),
      follow(admin, 'Open in a new tab'),
    ]);
    await press(admin, 'Done');
    await sees(page, 'Press room');
    await page.goto(`${stage.service.url}/#/elections/${id}/controls`);
    await sees(page, 'For admins only');
    await checkPage(page, 'for-admins');
    await page.goto(`${stage.service.url}/#/elections/${id}/reports`);
    const [results] = await Promise.all([page.waitForEvent('download'), press(page, 'CSV')]);
    expect(readFileSync(await results.path(), 'utf8')).toContain('North');
    const [list] = await Promise.all([page.waitForEvent('popup'), press(page, 'Open the list')]);
    await sees(list, 'b1');
    expect(await page.getByRole('navigation').getByRole('link').allInnerTexts()).toEqual([
      'Elections',
      'Board',
      'Reports',
    ]);
    expect(await page.getByText('Download the log').count()).toBe(0);

    await press(admin, 'Revoke Press room');
    await confirm(admin, {}, 'Revoke');
    await page.reload();
    await sees(page, 'This access was revoked');
  });

  it('warns of a site that no count has, at enrolment and at the desk, until a count has it', async () => {
    const admin = await stage.admin('access');
    const stations = admin.getByRole('region', { name: 'Stations' });
    await fill(stations, { Name: 'Desk 9', Site: 'annexe' });
    await press(stations, 'Enrol station');
    const warning = 'No count has a box at the site "annexe"';
    await sees(admin.getByRole('dialog'), warning);
    await checkPage(admin, 'invitation-warning');
    const [desk] = await Promise.all([
      admin.context().waitForEvent('page'),
      follow(admin, 'Open in a new tab'),
    ]);
    await sees(desk, warning);
    await checkPage(desk, 'desk-warning');
    await stage.start(smallElection('annexe', [1]));
    // A tab that comes back into view asks at once, which saves waiting for the next time.
    await desk.evaluate("document.dispatchEvent(new Event('visibilitychange'))");
    await desk.getByText(warning).waitFor({ state: 'detached' });
  });

  it('gets an admin the cookie for the queue board', async () => {
    const page = await stage.admin('access');
    const queues = async () => (await page.request.get(`${stage.service.url}/queues`)).status();
    await sees(page, 'For engineers');
    expect(await queues()).toBe(401);
    // The page itself is Bull Board's, and slow to load.
    await page.route('**/queues', (route) =>
      route.fulfill({ contentType: 'text/html', body: '<p>Arrived</p>' }),
    );
    await press(page, 'Open the queues');
    await sees(page, 'Arrived');
    expect(await queues()).toBe(200);
  });
});
