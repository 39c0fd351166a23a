import { clinch } from './support/cli';
import { beginNight, runOn } from './support/night';
import { Service } from './support/service';

let service: Service;
beforeAll(async () => (service = await Service.start()));
afterAll(() => service.stop());

it('a supervisor finishes a paper of several contests from the command line', async () => {
  const contests = [{ id: 'Chair', rule: 'instant-runoff', candidates: ['X', 'Y>y', 'Z'] }];
  const { id, desk, district, exported } = await beginNight(
    service,
    [5],
    { rule: 'at-large' },
    { seats: 3, marks: 2, candidates: ['Ash', 'Birch', 'Cedar', 'Dale'], contests, reserve: 1 },
  );
  const supervise = async (action: string, ...flags: string[]) => {
    const run = await runOn(service, action, id, 'north', '--reason', 'a reason', ...flags);
    expect(run).toMatchObject({ code: 0, stderr: '' });
    return run.stdout;
  };
  await desk.count(() => ({
    votes: { Ash: 4, Birch: 1, Cedar: 1 },
    disputed: 1,
    contests: { Chair: { rankings: [{ ranking: ['X'], count: 5 }] } },
  }));

  const ruled = await supervise('rule', '--box', 'b1', '--votes', 'Ash=1', 'Dale=1', '--ballots', '1');
  expect(ruled).toMatch(/^Ash +5 +6 +1\nBirch +1 +2 +0-1$/m);
  await supervise(
    'correct',
    '--box',
    'b1',
    '--contest',
    'Chair',
    '--rankings',
    'X=2',
    'Y\\>y=2',
    'Z > Y\\>y=1',
  );
  await supervise('add-box', '--box', 'late', '--ballots', '1', '--contests');
  await desk.count(() => ({ blank: 1 }));
  await supervise('fill', '--winners', 'Dale', 'Birch', '--method', 'lot');
  expect(await district()).toMatchObject({
    drawn: ['Dale', 'Birch'],
    contests: [{ outcome: { winner: 'Y>y' } }],
  });

  const { stdout } = await clinch(['verify', await exported()]);
  expect(stdout).toMatch(/^Cedar +1 +1 +0$/m);
  expect(stdout).toMatch(
    /^Chair \(instant run-off\)$[^]*^ +1 +X +2 +Y>y +2 +Z +1 +0\n +2 +Y>y +3 +X +2 +0$/m,
  );
});
