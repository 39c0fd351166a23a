import fc from 'fast-check';
import { WRITERS } from '../../../bench/records/exports';
import { totalsOf } from './testing/reading';
import { runOffWinners } from './testing/run-off';
import { UNRESOLVED, writeInsMatter } from './write-ins';

async function ranked(...rankings: string[]) {
  const race = { name: 'Chair', marks: 1, ranks: 2, candidates: ['A', 'B', 'C', 'Write-in'] };
  const papers = rankings.map((it) => ({
    batch: 1,
    races: [[...it].map((name) => [name === 'w' ? 'Write-in' : name])],
  }));
  return (await totalsOf(WRITERS['Dominion CSV']([race], papers))).Chair;
}

describe('unresolved write-ins in a ranked contest', () => {
  it('are skipped where they decide nothing', async () => {
    expect(await ranked('A', 'A', 'A', 'A', 'wB', 'w', 'Bw')).toMatchObject({
      firstPreferences: { A: 4, B: 2 },
      blank: 1,
      disputed: 0,
    });
  });

  it('dispute their ballots where as one name they could win', async () => {
    expect(await ranked('A', 'A', 'w', 'w', 'Bw')).toMatchObject({ firstPreferences: { A: 2 }, disputed: 3 });
  });

  it('dispute their ballots where they would put the winner out', async () => {
    expect(await ranked('A', 'A', 'A', 'A', 'B', 'B', 'wB', 'wB', 'wB')).toMatchObject({ disputed: 3 });
  });

  it('matter just when a plain run-off, with every tie broken every way, ends otherwise', () => {
    const rankings = fc.array(
      fc.record({
        ranking: fc.shuffledSubarray(['A', 'B', 'C', 'D', UNRESOLVED], { minLength: 1 }),
        count: fc.integer({ min: 1, max: 4 }),
      }),
      { minLength: 1, maxLength: 7 },
    );
    const check = (all: { ranking: string[]; count: number }[]) => {
      const skipped = all.map((it) => ({ ...it, ranking: it.ranking.filter((name) => name !== UNRESOLVED) }));
      const differ = JSON.stringify(runOffWinners(all)) !== JSON.stringify(runOffWinners(skipped));
      expect(writeInsMatter(all.map((it) => [it.ranking, it.count]))).toBe(differ);
    };
    fc.assert(fc.property(rankings, check), { seed: 103, numRuns: 300 });
  });
});
