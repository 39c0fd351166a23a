import {
  seededRandom,
  type BoxContents,
  type Election,
  type Race,
  type PastElection,
  type Random,
} from '#election';
import { withLaterChoices } from '#generate';
import { jobOf } from '#strategy';
import { binomial } from './binomial';

/** The votes on the next ballots of one box. */
export type Draw = (ballots: number) => number[];

function multinomial(random: Random, ballots: number, prior: readonly number[]): number[] {
  // From the end, so that the last candidate with any chance gets exactly all of the rest.
  const fromHere = [...prior];
  for (let j = prior.length - 2; j >= 0; j--) fromHere[j] += fromHere[j + 1];
  return prior.map((chance, j) => {
    const drawn = chance > 0 ? binomial(random, ballots, chance / fromHere[j]) : 0;
    ballots -= drawn;
    return drawn;
  });
}

/**
 * Samples an election in which each ballot follows its prior, independently of the others. Each box has
 * random numbers of its own, so it holds the same votes in whatever order a strategy opens the boxes.
 */
export function sampleElection(random: Random, { districts }: Election): Draw[][] {
  return districts.map(({ boxes }) =>
    boxes.map(({ prior }) => {
      const own = seededRandom(random() * 2 ** 32);
      return (ballots) => multinomial(own, ballots, prior);
    }),
  );
}

/** Empties every box of a sample, job by job. `random` gives what else is on the ballots besides one vote. */
export function contentsOf(
  election: Election,
  sample: readonly Draw[][],
  random: Random,
): PastElection['contents'] {
  const share = (ballots: number, chances: readonly number[]): number[] =>
    multinomial(random, ballots, chances);
  const filled = (
    race: Pick<Race, 'rule' | 'marks'>,
    votes: number[],
    prior: readonly number[],
  ): BoxContents => withLaterChoices(race, { votes, blank: 0, invalid: 0 }, prior, share);
  return election.districts.map(({ boxes, marks, contests = [] }, district) =>
    boxes.map(({ ballots, prior, further }, box) => {
      const votes = prior.map(() => 0);
      for (let open = ballots; open > 0; open -= jobOf(election, open)) {
        sample[district][box](jobOf(election, open)).forEach((count, j) => (votes[j] += count));
      }
      return {
        ...filled({ rule: election.rule, marks }, votes, prior),
        further: further?.map(
          (it, place) => it && filled(contests[place], share(ballots, it.prior), it.prior),
        ),
      };
    }),
  );
}
