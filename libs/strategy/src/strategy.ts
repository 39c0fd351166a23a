import type { Box, Json, Race, Standing } from '#election';

/**
 * A live, read-only view of one district's count. It holds nothing about uninspected votes.
 * Ballots that are missing, disputed or in reserve are in `standing.left`, but neither open nor in flight.
 */
export interface Contest extends Race {
  readonly boxes: readonly Box[];
  readonly jobSize: number | null;
  readonly standing: Standing;
  /** Ballots of the box that have not been sent to a station. */
  open(box: number): number;
  /** Ballots of the box that were sent and have not come back. */
  flying(box: number): number;
  /** Ballots of the box in the tally, blank and invalid ones included. */
  counted(box: number): number;
  /** Those of them for each candidate; `null` if none is counted. */
  votes(box: number): readonly number[] | null;
  /** Whether a job can go out now: some ballots are open, and the box is numbered or in nobody's hands. */
  available(box: number): boolean;
  /** Set for a box with a bound or a partial report, while any of it is open or in flight. */
  wholeJob?(box: number): WholeJob | null;
}

/** The one job in which a box must be counted. Its `open` or `flying` are what that should add to the tally. */
export interface WholeJob {
  /** What a station would count, reported ballots included. */
  readonly ballots: number;
  /** What its bound allows beyond its estimate. Counting it takes these out of `standing.left` too. */
  readonly room: number;
}

/** A box that has changed, with what the contest gave for it before. */
export interface Revision {
  readonly box: number;
  readonly open: number;
  readonly counted: number;
  readonly votes: readonly number[] | null;
}

export type { Json };

/** The whole order of a round, fixed in advance so that boxes can be fetched ahead. */
export interface Plan {
  readonly round: number;
  /** Boxes with open ballots, each once, in the order in which they are first needed. */
  readonly boxes: readonly number[];
}

/** What a strategy expects its contest's proof to take. */
export interface Workload {
  /** Jobs, open or in flight. */
  readonly wanted: number;
  /** The cost of the ballots that it is likely to do without. */
  readonly saving: number;
}

/**
 * Chooses a district's inspections, and never its outcome.
 *
 * After a restart the log is played through `sent`, `counted`, `revised` and `advise` alone. So that the
 * choices are the same then, no answer may depend on whether or how often any question was asked.
 * The contest already shows a change when the strategy hears of it. On any other change (a job is
 * put back, a box is lost or corrected) a new strategy is made from the contest as it then stands.
 */
export interface Strategy {
  /** The box to take the next job from, among those available at the site; `null` only if none is. */
  next(site: string): number | null;
  sent?(box: number, ballots: number): void;
  /** `ballots` came back, and `votes` of them, by candidate, were valid. */
  counted?(box: number, ballots: number, votes: readonly number[]): void;
  /**
   * Boxes were reported, or counted other than as they were sent. None has more ballots open or in doubt than
   * before, but votes may have moved. A strategy without this hook is made anew.
   */
  revised?(revisions: readonly Revision[]): void;
  plan?(): Plan | null;
  /** It settles which of several contests on one paper chooses, and how many stations they get. */
  workload?(): Workload;
  /** What the national step needs to know of this district. */
  outlook?(): Json;
  /** What the national step learnt from the other districts. */
  advise?(advice: Json): void;
}

export type StrategyFactory = (contest: Contest) => Strategy;
