import { readFileSync } from 'node:fs';
import type { StrategyName } from '#election';
import { dataset, describeWithDatasets } from '../../../test/support/datasets';
import { expectedCost } from './expected-cost';
import { MemoryContest } from './memory-contest';
import { Solver } from './solver';
import { parsed } from './testing/contests';

describeWithDatasets('the reference contests', () => {
  it('cost what two other implementations found, for the optimum and each strategy', () => {
    const lines = readFileSync(dataset('reference', 'contests.jsonl'), 'utf8').trim().split('\n');
    expect(lines).toHaveLength(60);
    for (const [line, text] of lines.entries()) {
      const reference = JSON.parse(text);
      const election = parsed(reference.election);
      const [district] = election.districts;
      const optimal = new Solver(new MemoryContest(election, district, 'as-listed')).expectedCost();
      expect({ line, optimal }).toEqual({ line, optimal: expect.closeTo(reference.optimal, 8) });
      for (const [name, wanted] of Object.entries<number>(reference.strategies)) {
        const cost = expectedCost(election, district, name as StrategyName);
        expect({ line, name, cost }).toEqual({ line, name, cost: expect.closeTo(wanted, 8) });
      }
    }
  });
});
