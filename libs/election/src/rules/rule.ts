import type { Race, Standing, Verdict } from '../standing';
import type { Threshold } from '../threshold';
import type { Wording } from '../wording';
import type { Expectation, Proviso } from './inequality';

/** What a valid ballot holds: one vote, up to `marks` of them, or a ranking. Desks and readers go by this. */
export type BallotForm = 'one' | 'marks' | 'ranking';

export type Range = readonly [atLeast: number, atMost: number];

/** One round of a count in rounds, by candidate's place; `null` for those who are out. */
export interface Round {
  readonly tally: readonly (bigint | null)[];
  /** Ballots with nobody left on them. */
  readonly exhausted: bigint;
  /** Who goes out after it. */
  readonly eliminated: readonly number[];
  /** Others had as few votes, so the rounds after it show only one way on. */
  readonly tied?: true;
}

export interface ThresholdTerm {
  readonly usual: Threshold;
  /** What it accepts, in words. */
  readonly what: string;
  parse(text: string): Threshold | null;
}

/**
 * All that differs between rules. A quorum is the same for all of them, and is applied around a rule by
 * `certify`, `seatRanges`, `districtProof` and `inequalities`, the only callers of the like methods here.
 */
export interface RuleDefinition {
  readonly form: BallotForm;
  /** Whether the seats go to several candidates, or all to one. */
  readonly sharesSeats: boolean;
  /** The terms that a document may give it. Every rule takes `seats`, `base` and `quorum`. */
  readonly takes: {
    readonly threshold?: ThresholdTerm;
    readonly marks?: true;
    readonly minimum?: true;
    readonly pools?: true;
  };
  /** The strategies that are made for it, besides those that fit every rule. */
  readonly strategies: readonly string[];
  /** Its `VoteVariation` in NIST SP 1500-100. */
  readonly variation: string;

  /** Its name on a page, such as "majority of valid votes". */
  title(race: Pick<Race, 'base'>): string;
  certify(race: Race, standing: Standing): Verdict;
  /** By candidate, with what a lot may still give. A pool's is what the names in it could take together. */
  seatRanges(race: Race, standing: Standing, verdict: Verdict): Range[];
  /** Only for a verdict that is proved. */
  explain(race: Race, standing: Standing, verdict: Verdict): Wording;
  /** For each plausible outcome, what its certificate needs. They only steer `guided`, so a few may stand for all. */
  inequalities(race: Race, standing: Standing, expected: Expectation): Proviso[];
  /** For forecasts, by candidate: the share of the base that wins, where having most votes does not. */
  bars?(race: Race): number[];
  /** For forecasts, by candidate: the weight that is expected to pass to them from others. */
  transfers?(race: Race, standing: Standing, expected: Expectation): number[];
  /** By candidate: the weight that is sure to pass a threshold. */
  needs?(race: Race, standing: Standing): bigint[];
  /** For the paper's strategies: what `j` must still get to win, if the rest goes to the strongest rival. */
  weightToWin?(race: Race, standing: Standing, j: number): bigint;
  /** Of the ballots counted so far. */
  rounds?(race: Race, standing: Standing): Round[];
}

/** The ranges under a rule that gives all seats to one candidate, of whom `inReach` can still be that one. */
export function allOrNothing(
  { candidates, seats = 1 }: Race,
  verdict: Verdict,
  inReach: (j: number) => boolean,
): Range[] {
  return candidates.map((_, j) => {
    if (verdict.kind === 'won') return j === verdict.winner ? [seats, seats] : [0, 0];
    return [0, verdict.kind === 'nobody' && verdict.empty ? 0 : inReach(j) ? seats : 0];
  });
}
