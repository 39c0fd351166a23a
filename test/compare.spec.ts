import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clinch, temporaryFolder } from './support/cli';

function fileWith(content: unknown): string {
  const path = join(temporaryFolder(), 'election.json');
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

function fairVotes(count: number) {
  const boxes = Array.from({ length: count }, (_, box) => ({ id: `v${box}` }));
  return {
    name: 'Club\u001b[2J',
    rule: 'plurality',
    districts: [{ id: 'all', candidates: ['A', 'B'], boxes }],
  };
}

describe('clinch compare', () => {
  it('prints one JSON document', async () => {
    const { code, stdout } = await clinch(['compare', fileWith(fairVotes(3)), '--json']);
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      optimal: 2.5,
      strategies: { 'plurality-adaptive': { expectedCost: 2.5, exact: true } },
    });
  });

  it('prints a table that says how its figures were made', async () => {
    const { stdout } = await clinch(['compare', fileWith(fairVotes(41)), '--runs', '4', '--seed', '9']);
    expect(stdout).toMatch(/^as-listed +[\d.]+ +± [\d.]+ +[\d.]+ % +simulated$/m);
    expect(stdout).toContain('the same 4 sampled elections each, with seed 9');
    expect(stdout).toContain('No box has a prior');
    expect(stdout).not.toContain('\u001b');
  });

  it.each([
    ['a file that is not JSON', '{"rule": ', [], 'is not a valid election'],
    ['a faulty election', { ...fairVotes(3), rule: 'borda' }, [], 'rule:'],
    ['too few runs', fairVotes(3), ['--runs', '1'], '--runs takes a whole number from 2'],
    ['a seed that is no number', fairVotes(3), ['--seed', 'x'], '--seed takes a whole number'],
  ])('exits 2 on %s', async (_, content, flags, message) => {
    const result = await clinch(['compare', fileWith(content), '--json', ...flags]);
    expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});
