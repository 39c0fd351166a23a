import { WRITERS } from '../../../../bench/records/exports';
import {
  boxesOf,
  CANDIDATES,
  contest,
  numbered,
  report,
} from '../../../../libs/cvr/src/testing/generated-report';
import { boxesFrom } from '../../../../libs/cvr/src/testing/reading';
import { listContests } from './listed-contests';

it('elects as many as the export says, where a ballot has fewer marks than that', async () => {
  const Contest = [contest('mayor', CANDIDATES, { VotesAllowed: 1, NumberElected: 2 })];
  const boxes = await boxesOf({ 'b1.json': report(numbered(['Red', 'Blue']), { election: { Contest } }) });
  expect(listContests(boxes, {}, {})).toMatchObject({
    value: { contests: [{ rule: 'at-large', seats: 2, marks: 1 }] },
  });
});

it.each(['Clear Ballot CSV', 'Dominion CSV', 'Dominion JSON'])(
  'counts rankings for several seats of %s as a run-off only when told to',
  async (maker) => {
    const race = { name: 'Council', marks: 2, ranks: 2, candidates: ['A', 'B', 'C'] };
    const boxes = await boxesFrom(WRITERS[maker]([race], [{ batch: 1, races: [[['A'], ['B']]] }]));
    expect(listContests(boxes, {}, {})).toMatchObject({ error: expect.stringContaining('fill 2 seats') });
    expect(listContests(boxes, {}, { rule: 'instant-runoff' })).toMatchObject({
      value: { contests: [{ rule: 'instant-runoff' }] },
    });
  },
);
