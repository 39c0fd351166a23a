import { talliesOf } from '#election';
import { chanceOf, resultsOf } from './job-results';

describe("a job's results", () => {
  it.each([
    [0, [0.5, 0.5]],
    [7, [0.1, 0, 0.6, 0.3]],
    [60, [0.2, 0.3, 0.5]],
    [3000, [0.25, 0.75]],
    [1e9, [1]],
  ])('are all there once for %i ballots, with chances that add up to 1', (ballots, prior) => {
    const results = resultsOf(ballots, prior.length);
    expect(new Set(results.map(String)).size).toBe(Math.round(talliesOf(ballots, prior.length)));
    expect(results.reduce((sum, votes) => sum + chanceOf(votes, prior), 0)).toBeCloseTo(1, 10);
  });
});
