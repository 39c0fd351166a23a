import type { Race, Standing } from '../../standing';
import {
  reaches,
  slackOf,
  strongestFirst,
  type Expectation,
  type Inequality,
  type Proviso,
  type Term,
} from '../inequality';
import { tallyAmong } from './tallies';
import { flowsInto } from './transfers';

/** Inequalities that rule something out, and the least that any of them is expected to have to spare. */
interface Argument {
  readonly all: readonly Inequality[];
  readonly slack: number;
}

const NO_ARGUMENT: Argument = { all: [], slack: -Infinity };

const surer = (a: Argument, b: Argument): Argument => (b.slack > a.slack ? b : a);

function together(parts: readonly Argument[]): Argument {
  return {
    all: [...new Set(parts.flatMap(({ all }) => all))],
    slack: Math.min(...parts.map(({ slack }) => slack)),
  };
}

/**
 * The certificate's search, among the front runners, as if all others went out first. At each step it takes the
 * argument that is expected to have most to spare. First preferences pass on as those counted so far did.
 */
export function inequalities(race: Race, standing: Standing, expected: Expectation): Proviso[] {
  const { front, finals } = expected;
  if (front.length === 1) return [[reaches(standing, front[0], 1n)]];
  const { rankings = [], left } = standing;
  const everyone = strongestFirst(finals);

  /** For each of the set: that it can't go out, since `left` can't lift the weakest few to its level. */
  const survivalsIn = (set: readonly number[]): Argument[] => {
    const tally = tallyAmong(rankings, set, finals.length);
    const flows = flowsInto(rankings, set, finals.length);
    const argue = (c: number, trailing: readonly number[]): Argument => {
      const lead = trailing.reduce((sum, k) => sum + tally[set[c]] - tally[set[k]], 0n);
      const terms = everyone.map((j): Term => [
        j,
        trailing.reduce((sum, k) => sum + flows[j][c] - flows[j][k], 0),
      ]);
      const inequality = { need: Number(left - lead) + 0.5, flat: 1, terms };
      return { all: [inequality], slack: slackOf(inequality, standing, expected) };
    };
    return set.map((_, c) => {
      const singly = [...set.keys()].filter((k) => k !== c).map((k) => ({ k, argument: argue(c, [k]) }));
      const behind = singly.filter(({ argument }) => argument.slack > 0).map(({ k }) => k);
      return behind.length > 1 ? argue(c, behind) : singly.map(({ argument }) => argument).reduce(surer);
    });
  };

  const known = new Map<string, Argument[]>();
  /** That the count never comes down to just this set: nobody can be the last to go out before it. */
  const ruleOut = (set: readonly number[]): Argument => {
    const outside = front.filter((j) => !set.includes(j));
    if (outside.length === 0) return NO_ARGUMENT;
    return together(
      outside.map((c) => {
        const before = front.filter((j) => j === c || set.includes(j));
        const survivals = known.get(before.join()) ?? survivalsIn(before);
        known.set(before.join(), survivals);
        return surer(survivals[before.indexOf(c)], ruleOut(before));
      }),
    );
  };
  const losses = front.map((j) => ruleOut([j]));
  return front.map((_, winner) => together(losses.toSpliced(winner, 1)).all);
}
