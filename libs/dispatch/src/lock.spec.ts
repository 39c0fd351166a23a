import { commandNation, summarise, takeResults } from '#count';
import { parseElection } from '#election';
import { InProcessCount } from './in-process-count';

it('keeps a change that slipped past a lock, and unlocks the result', () => {
  const boxes = [10, 4].map((ballots) => ({ id: `b${ballots}`, ballots }));
  const districts = [{ id: 'north', candidates: ['Red', 'Blue'], boxes }];
  const count = new InProcessCount((parseElection({ rule: 'plurality', districts }) as any).value);
  const unlocked = count.nation.count.snapshot();
  const report = (box: string, votes: Record<string, number>) =>
    count.change(0, (draft) =>
      takeResults(draft, unlocked, { source: 'a', by: 'a', reports: [{ box, votes }] }),
    );
  report('b10', { Red: 10 });
  count.settle(0);
  const summary = summarise(count.district(0), { length: 3, hash: '' });
  commandNation(count.nation, { type: 'commanded', action: 'lock', by: 'a' }, [summary]);
  count.settle(0);
  expect(count.status(0, 0).official).toBeDefined();

  report('b4', { Blue: 4 });
  count.settle(0);
  const { official, unlocked: history } = count.status(0, 0);
  expect([official, history]).toMatchObject([undefined, [{ reason: expect.stringContaining('north') }]]);
});
