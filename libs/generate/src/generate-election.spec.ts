import { parseElection, RULES, type BoxContents } from '#election';
import { simulate } from '#dispatch';
import { generateElection } from './generate-election';

const options = { seed: 5, districts: 120, boxesPerDistrict: 20, ballotsPerBox: 400 };

function leaderIn(boxes: readonly BoxContents[]) {
  const tally = boxes[0].votes.map((_, j) => boxes.reduce((sum, box) => sum + box.votes[j], 0));
  return tally.indexOf(Math.max(...tally));
}

describe('a generated election', () => {
  it('depends on its seed alone, and says that it is generated', () => {
    expect(generateElection(options)).toEqual(generateElection(options));
    expect(generateElection({ ...options, seed: 6 }).contents).not.toEqual(
      generateElection(options).contents,
    );
    expect(generateElection(options).document.name).toMatch(/generated/i);
  });

  it.each([{}, { parties: 1 }, { parties: 30, ballotsPerBox: 1 }, { rule: 'majority', sites: 7 } as const])(
    'is a valid document whose boxes hold what they list: %j',
    (change) => {
      const { document, contents } = generateElection({ ...options, ...change });
      expect(parseElection(document).ok).toBe(true);
      const held = contents.flat().map((box) => box.votes.reduce((a, b) => a + b, box.blank + box.invalid));
      expect(held).toEqual(document.districts.flatMap(({ boxes }) => boxes.map((box) => box.ballots)));
      expect(contents.flat().every((box) => box.votes.every((votes) => votes >= 0))).toBe(true);
    },
  );

  it.each([1, 2, 3])('gives one party a majority of the seats, unless told otherwise (seed %i)', (seed) => {
    const seats = (leaderShare?: number) =>
      generateElection({ ...options, seed, leaderShare }).contents.filter((it) => leaderIn(it) === 0).length;
    expect(seats()).toBeGreaterThan(60);
    expect(seats(0.4)).toBeLessThan(60);
  });

  it.each(RULES)('has ballots that a count takes, under %s and in further contests of every rule', (rule) => {
    const small = { seed: 2, districts: 1, boxesPerDistrict: 3, ballotsPerBox: 60 };
    const { document, contents } = generateElection({ ...small, rule, contests: RULES });
    const election: any = parseElection({ ...document, strategy: 'as-listed', stopAt: 'full' });
    const [district] = simulate(election.value, contents).districts;
    for (const { form, outcome, tally, blank, invalid, rounds } of [district, ...district.contests]) {
      const marked = Object.values(tally).reduce((a, b) => a + b, blank + invalid);
      expect(outcome).not.toBeNull();
      expect(Math.sign(marked - district.ballots.total)).toBe(form === 'marks' ? 1 : 0);
      if (rounds) expect(rounds.at(-1).tally[outcome.winner]).toBeGreaterThan(tally[outcome.winner]);
    }
  });

  it('puts districts at as many sites as asked', () => {
    const sites = (wanted: number | 'district') =>
      new Set(
        generateElection({ ...options, sites: wanted }).document.districts.map((it) => it.boxes[0].site),
      );
    expect(sites(7).size).toBe(7);
    expect(sites('district').size).toBe(120);
  });
});
