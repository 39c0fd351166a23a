import { seededRandom } from '#election';
import { inRisingOrder } from './rising-order';
import { contestOf, electionOf, pick } from './testing/contests';

describe('the rising order', () => {
  it.each([1, 150, 3000])('is that of a stable sort, for %i boxes with keys of every size', (count) => {
    const random = seededRandom(count);
    const draw = () =>
      pick(random, [0, -0, 1, Infinity, Number.MAX_VALUE, 5e-324, random(), 1e40 ** random()]);
    const keys = Array.from({ length: count }, draw);
    const boxes = keys.map((_, box) => ({ ballots: box % 7 }));
    const wanted = [...keys.keys()]
      .filter((box) => boxes[box].ballots > 0)
      .sort((a, b) => Number(keys[a] > keys[b]) - Number(keys[a] < keys[b]));
    const contest = contestOf(electionOf('plurality', 2, boxes), 'as-listed');
    expect([...inRisingOrder(contest, (box) => keys[box])]).toEqual(wanted);
  });
});
