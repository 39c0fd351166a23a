import { follow, holds, nextBox, press, ranges, sees, sendTotals } from './actions';
import { describeInChromium } from './chromium';
import { checkPage } from './page-check';
import { smallElection, useStage } from './stage';

/** A generated nation whose every district has a box that can decide it, and a small one. */
function nation(site: string, districts: number) {
  const boxes = [
    { id: 'large', ballots: 90, site },
    { id: 'small', ballots: 10, site },
  ];
  const candidates = [
    { name: 'First', party: 'Red' },
    { name: 'Second', party: 'Blue' },
  ];
  return {
    ...smallElection(site, []),
    name: 'Parliament (generated)',
    districts: Array.from({ length: districts }, (_, d) => ({ id: `Ward ${d + 1} / é`, candidates, boxes })),
  };
}

describeInChromium('the board', () => {
  const stage = useStage();

  it('shows seats against the majority, catches up after a lost connection, and names the winner', async () => {
    const id = await stage.start(nation('three', 3));
    const scanner = await stage.station('Scanner', 'three');
    const { token } = await stage.enrol('observer', 'Wall');
    const board = await stage.open(await stage.device('desktop', 'dark'), `elections/${id}`, token);
    await sees(board, 'Majority: 2');
    expect(board.url()).toBe(`${stage.service.url}/#/elections/${id}`);

    await scanner.count(() => ({ votes: { First: 20, Second: 70 } }));
    await sees(board, 'Second wins (Blue)');
    expect(await ranges(board)).toEqual(['Blue at least 1 at most 3', 'Red at least 0 at most 2']);

    await board.context().setOffline(true);
    await sees(board, 'Connection lost');
    await checkPage(board, 'board-offline-dark');
    for (let left = 2; left > 0; left--) await scanner.count(() => ({ votes: { First: 80, Second: 10 } }));
    await board.context().setOffline(false);
    await board.getByRole('heading', { name: 'Red wins' }).waitFor();
    await sees(board, 'Red wins with 2 of 3 seats proved');
    await sees(board, '60 unlisted ballots, over all districts together, could void it');
    await sees(board, '10 % not needed');
    expect(await board.getByText('Connection lost').count()).toBe(0);

    await follow(board, /Second wins/);
    await sees(board, 'Second wins with 70 votes counted: First could reach only 30 with all 10 uncounted.');
    await sees(board, 'Not counted');
    await checkPage(board, 'district-dark');
    const [proof] = await Promise.all([board.waitForEvent('popup'), press(board, 'Open the proof')]);
    await sees(proof, '70 > 20 + 10');
  });

  it('comes back by itself after a restart of the server, as does a desk that sent meanwhile', async () => {
    const id = await stage.start(smallElection('restart', [10]));
    const [board, desk] = [await stage.admin(`elections/${id}`), await stage.desk('Desk 1', 'restart')];
    await nextBox(desk);
    await sees(board, 'at most 10');
    await stage.service.stop();
    await sendTotals(desk, { Red: 4, Blue: 6 });
    await Promise.all([sees(board, 'Connection lost'), sees(desk, 'No connection')]);
    await stage.restart();
    await Promise.all([sees(board, 'Blue wins with 6 votes'), sees(desk, 'Box b1 is sent')]);
  });

  it('has a tile for each of 650 districts, and touches only those that change', async () => {
    const id = await stage.start(nation('many', 650));
    // With no station at the site, every tile would soon change to say so.
    const scanner = await stage.station('Scanner', 'many');
    const job = await scanner.take();
    const board = await stage.admin(`elections/${id}`);
    await sees(board, '0 of 650 proved');
    const tiles = board.locator('.tiles a');
    expect(await tiles.count()).toBe(650);
    await board.evaluate(`window.touched = new Set();
      new MutationObserver((changes) => changes.forEach((it) => touched.add(it.target)))
        .observe(document.querySelector('.tiles'), { subtree: true, attributes: true, childList: true })`);
    await scanner.send('result', job, { votes: { First: 90 } });
    await sees(board, '1 of 650 proved');
    // The district that was proved, and those that have the next inspections.
    expect(await board.evaluate('touched.size')).toBeLessThan(5);
    await checkPage(board, 'board-650');

    await press(board, 'Full screen');
    await board.getByRole('banner').waitFor({ state: 'hidden' });
    await holds(board, 'document.documentElement.scrollHeight === innerHeight');
    await holds(board, 'document.fullscreenElement !== null');
    await board.evaluate('document.exitFullscreen()');

    await board.getByLabel('Find a district').fill('ward 64');
    await holds(board, "document.querySelectorAll('.tiles a').length === 11");
    await press(board, 'List');
    await checkPage(board, 'board-list');
    await follow(board, 'Ward 649 / é');
    await sees(board, 'at most 100');
  });

  it('says which pool and which write-off a proof trusts', async () => {
    const candidates = ['Ash', 'Birch', { name: 'Write-ins', pool: true }];
    const id = await stage.start(smallElection('trust', [23, 9], {}, { candidates }));
    const votes = { Ash: 10, Birch: 8, 'Write-ins': 5 };
    await (await stage.station('Scanner', 'trust')).count(() => ({ votes }));
    await stage.service.call('POST', `/v1/elections/${id}/districts/North/write-off`, {
      box: 'b2',
      reason: 'Burnt',
    });
    const board = await stage.admin(`elections/${id}`);
    await sees(board, /It trusts the .*Write-ins.* to hold no votes for named candidates/);
    await sees(board, '1 box is written off');
    await checkPage(board, 'board-trusts');
  });

  it('shows weights digit for digit, and no vote share', async () => {
    const weights = ['499849945888368959969022', '1', '700000000000000000000000'];
    const boxes = weights.map((weight, v) => ({ id: `holder ${v}`, weight, site: 'tokens' }));
    const id = await stage.start(
      smallElection('tokens', [], { rule: 'majority' }, { candidates: ['For', 'Against'], boxes }),
    );
    await (await stage.station('Chain', 'tokens')).count(() => ({ votes: { For: 1 } }));
    const board = await stage.admin(`elections/${id}`);
    await sees(board, 'Sure to win with 599,924,972,944,184,479,984,512');
    await sees(board, 'at least 499,849,945,888,368,959,969,022');
    expect(await ranges(board)).toEqual([
      'For at least 499,849,945,888,368,959,969,022 at most 1,199,849,945,888,368,959,969,023',
      'Against at least 0 at most 700,000,000,000,000,000,000,001',
    ]);
    expect(await board.locator('.ranges').innerText()).not.toContain('%');
    await checkPage(board, 'board-weights');
  });
});
