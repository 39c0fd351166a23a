import type {
  BallotForm,
  Base,
  Milestone,
  NationalOutcome,
  Outcome,
  Proof,
  Range,
  Rule,
  SeatRange,
  Whole,
} from '#election';
import type { SurpriseNumbers } from './surprises';

/** A number of ballots; or, if any box has a weight, a sum of weight as a string of digits. */
export type Amount = Whole | string;

export type ElectionState = 'counting' | 'paused' | 'finished' | 'cancelled';

export interface Progress {
  readonly total: Whole;
  readonly inspected: Whole;
}

export interface Spending {
  readonly total: number;
  readonly spent: number;
}

export interface CandidateStatus {
  readonly name: string;
  readonly party: string;
  readonly pool: boolean;
  readonly withdrawn?: true;
  /** Where the rule has one bar: the weight that is sure to pass its threshold. */
  readonly needs?: Amount;
  /** Counted votes that are still in a pool, and may be this candidate's. Absent if there are none. */
  readonly pooled?: Amount;
}

/** A round of a run-off, over the ballots counted so far. Like the tally, it is biased until all are. */
export interface RoundStatus {
  /** Of those still standing. */
  readonly tally: Readonly<Record<string, Amount>>;
  /** Ballots with nobody left on them. */
  readonly exhausted: Amount;
  /** Who goes out after it. */
  readonly eliminated: readonly string[];
  /** Others had as few votes, so the rounds after it show only one way on. */
  readonly tied?: true;
}

export interface ContestStatus {
  readonly id: string;
  readonly rule: Rule;
  readonly form: BallotForm;
  readonly base: Base;
  readonly seats: Whole;
  readonly marks: Whole;
  readonly quorum?: Amount;
  readonly minimum?: Amount;
  readonly outcome: Outcome | null;
  /** Who got the seats by lot or run-off, where nobody won. */
  readonly filledBy?: string;
  /** The same under a rule that shares seats: those of the tied who got one more. */
  readonly drawn?: readonly string[];
  readonly filledHow?: 'lot' | 'run-off';
  /** Under a rule that shares seats: by candidate, in every completion of the count. A recorded lot is in them. */
  readonly seatRanges?: Readonly<Record<string, Range>>;
  /** In a ranked contest. */
  readonly rounds?: readonly RoundStatus[];
  readonly proof: Proof | null;
  /** How often a correction or a new box took a proof away. */
  readonly reopened: Whole;
  readonly candidates: readonly CandidateStatus[];
  /**
   * Each candidate has at least this, and at most `left` and its `pooled` more. It is biased: never show it as
   * a share. In a ranked contest it is first preferences.
   */
  readonly tally: Readonly<Record<string, Amount>>;
  /** The valid ballots, where one can have several votes. */
  readonly valid?: Amount;
  readonly blank: Amount;
  readonly invalid: Amount;
  readonly left: Amount;
}

/** A district, with its own contest. */
export interface DistrictStatus extends ContestStatus {
  /** The party that has all the seats, under a rule that gives them to one. */
  readonly party: string | null;
  /** Absent if it has no further contests. */
  readonly contests?: readonly ContestStatus[];
  readonly reserve: Amount;
  /** A supervisor has taken it on to the full count. */
  readonly countAll?: true;
  readonly ballots: Progress;
  readonly boxes: Progress;
  readonly cost: Spending;
  /** Inspections waiting or held. */
  readonly jobs: Whole;
  /** Items on the supervisor's list, but for surprises. */
  readonly attention: Whole;
  /** Absent if there are none. */
  readonly surprises?: SurpriseNumbers;
  /** The sites whose boxes it waits for, and that have no station to count them. Absent if there are none. */
  readonly unstaffed?: readonly string[];
}

export interface MilestoneReached {
  readonly ballots: Whole;
  readonly cost: number;
  /** ISO 8601. */
  readonly at: string;
  /** Since the count began. */
  readonly seconds: number;
  /** The election log's hash at that moment; `clinch verify --hash` finds it in any later export. */
  readonly hash: string;
}

export interface ElectionSummary {
  readonly id: string;
  readonly name: string;
  readonly rule: Rule;
  readonly state: ElectionState;
  /** It was created with `start: false`, and `resume` has not started it yet. */
  readonly prepared?: true;
  /** While the result is locked: since when, and the election log's hash then. */
  readonly official?: { readonly at: string; readonly hash: string };
  readonly outcome: NationalOutcome | null;
  /** For one district that shares its seats, where a majority of them says little: how it stands, in words. */
  readonly result?: string;
  readonly createdAt: string;
  readonly ballots: Progress;
  /** Items on the supervisor's list, but for surprises. Absent if there are none. */
  readonly attention?: Whole;
  /** Some of what it has to count waits for a supervisor to act. */
  readonly stalled?: true;
  /** Why its steps fail, while they do. */
  readonly failure?: string;
}

/** The state as people are told it: `state` itself keeps the four values that programs know. */
export function shownState({
  state,
  prepared,
  official,
}: Pick<ElectionSummary, 'state' | 'prepared' | 'official'>): ElectionState | 'prepared' | 'official' {
  return official ? 'official' : prepared ? 'prepared' : state;
}

/** An election whose log cannot be read. Nothing else is known of it, so its id stands for its name. */
export interface UnreadableElection {
  readonly id: string;
  readonly name: string;
  readonly state: 'unreadable';
  readonly outcome: null;
  readonly failure: string;
}

/** One item of `GET /v1/elections`. */
export type ListedElection = ElectionSummary | UnreadableElection;

/** The answer of `GET /v1/elections/:id`. */
export interface Status extends ElectionSummary {
  /** Redis takes no writes for now, and `failure` says why. The count goes on by itself when it does. */
  readonly readOnly?: true;
  readonly base: Base;
  readonly strategy: string;
  readonly stopAt: Milestone;
  readonly entries: Whole;
  readonly weighted: boolean;
  /** Each time that an official result was unlocked. Absent if it never was. */
  readonly unlocked?: readonly { readonly at: string; readonly reason: string }[];
  /** With one district, that district's. `voidedBy` is over all districts together. */
  readonly proof: Proof | null;
  readonly reopened: Whole;
  readonly seats: {
    readonly total: Whole;
    readonly majority: Whole;
    readonly parties: readonly SeatRange[];
  };
  readonly milestones: Readonly<Record<Milestone, MilestoneReached | null>>;
  readonly cost: Spending;
  /** Live stations at its sites, and its inspections in their hands. */
  readonly stations: { readonly live: Whole; readonly working: Whole };
  /** A forecast of the time until `stopAt`, from the pace so far; `null` while there is none, or the count is stalled. */
  readonly secondsLeft: number | null;
  /** Absent if there are none. */
  readonly surprises?: SurpriseNumbers;
  readonly districts: readonly DistrictStatus[];
}

/**
 * `GET /v1/elections/:id/live` is a stream of server-sent events, each a `Status` as JSON. The first has
 * every district; later ones have only the districts that changed. A comment line comes every 10 seconds.
 */
export type LiveUpdate = Status;

export type BoxState = 'open' | 'out' | 'partial' | 'counted' | 'held-up' | 'written-off' | 'annulled';

export interface BoxFigures {
  readonly disputed: Whole;
  /** What is counted of it, in ballots. In a ranked contest `votes` are first preferences. */
  readonly figures: {
    readonly votes: Readonly<Record<string, Whole>>;
    readonly blank: Whole;
    readonly invalid: Whole;
  } | null;
}

export interface BoxStatus extends BoxFigures {
  readonly id: string;
  readonly site: string;
  readonly state: BoxState;
  readonly ballots: Whole;
  /** Where `ballots` is only an estimate: the bound that a proof trusts. */
  readonly most?: Whole;
  readonly inspected: Whole;
  /** The further contests that it carries, by id. Absent if the district has none. */
  readonly contests?: Readonly<Record<string, BoxFigures>>;
}

/** The answer of `GET /v1/elections/:id/districts/:district`. */
export interface DistrictDetail extends DistrictStatus {
  readonly boxList: readonly BoxStatus[];
  /** Its log's hash at the proof that stands. */
  readonly proofHash: string | null;
  /** The same for each further contest, in their order. */
  readonly contestHashes?: readonly (string | null)[];
  /** The current round of a low-round strategy, as box ids. */
  readonly plan: { readonly round: Whole; readonly boxes: readonly string[] } | null;
}

/** The answer of `GET /v1/elections/:id/fetch-list?site=S&limit=N`. */
export interface FetchList {
  readonly electionName: string;
  readonly site: string;
  readonly at: string;
  /** Those `asked` for come first. The rest are the likely next ones, and can change with each result. */
  readonly boxes: readonly {
    readonly district: string;
    readonly box: string;
    readonly ballots: Whole;
    readonly asked: boolean;
  }[];
}

export interface Health {
  readonly status: 'ok' | 'read-only';
  /** Why Redis takes no writes. */
  readonly detail?: string;
}
