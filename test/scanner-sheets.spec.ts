import { runTrials } from '../bench/sheets/trial';

it("misreads none of a sample of the benchmark's generated sheets, and settles the clearly marked", async () => {
  const trials = await runTrials(10);
  expect(new Set(trials.map((it) => it.kind)).size).toBe(10);
  expect(trials.filter((it) => it.outcome !== (it.clear ? 'read' : 'person'))).toEqual([]);
});
