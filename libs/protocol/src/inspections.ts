import type { BallotForm, Rule, Whole } from '#election';

/** One contest, as a station has to know it. */
export interface Question {
  readonly rule: Rule;
  /** What its figures are made of, so that a station need know no rule. */
  readonly form: BallotForm;
  /** The most votes on one ballot; 1 unless the form is `marks`. */
  readonly marks: Whole;
  readonly candidates: readonly string[];
  /** Those of them that stand for several names, such as write-ins. Absent if there are none. */
  readonly pools?: readonly string[];
  /** Former names, which ballots and records may still bear. Absent if there are none. */
  readonly renamed?: readonly { readonly from: string; readonly to: string }[];
}

export interface FurtherQuestion extends Question {
  readonly id: string;
}

/** The job "look at these ballots of this box". It shows no tally, no prior and no other entry. */
export interface InspectionJob extends Question {
  readonly id: string;
  readonly election: string;
  readonly electionName: string;
  readonly district: string;
  readonly box: string;
  /** Absent unless the box was renamed. */
  readonly formerIds?: readonly string[];
  /** The first ballot to look at, counted from 1. */
  readonly first: Whole;
  readonly ballots: Whole;
  /** The listed size of the whole box. */
  readonly boxBallots: Whole;
  /** For a box that goes out whole: figures of up to so many ballots close it. `ballots` is then an estimate. */
  readonly most?: Whole;
  /** With `most`, for a box of known size that has a partial report: it holds just that many, as usual. */
  readonly exact?: true;
  /** The further contests that the box carries. Absent if there are none. */
  readonly contests?: readonly FurtherQuestion[];
  readonly leaseSeconds: number;
}

/** The answer of `POST /v1/inspections/claim`. */
export interface ClaimedInspection extends InspectionJob {
  readonly lease: string;
}

/** The job with `most` only where the box's size is not known. */
export function withRealBound<Job extends InspectionJob>(job: Job): Job {
  return job.exact ? { ...job, most: undefined } : job;
}

/** In the body of a claim, it asks for that box. */
export interface NamedBox {
  readonly election: string;
  readonly district: string;
  readonly box: string;
}

/** One item of `GET /v1/inspections/boxes?search=TEXT`: a box at the station's site that it could ask for. */
export interface FreeBox extends NamedBox {
  readonly electionName: string;
}

export interface RankedBallots {
  /** Best first, with no gap and no repeat. An empty one is blank. */
  readonly ranking: readonly string[];
  readonly count: Whole;
}

/** What was found in one contest. Numbers of ballots, never weights. A name left out has no votes. */
export interface ContestFigures {
  readonly votes?: Readonly<Record<string, Whole>>;
  /** In a ranked contest, in the place of `votes`. */
  readonly rankings?: readonly RankedBallots[];
  readonly blank?: Whole;
  readonly invalid?: Whole;
  readonly disputed?: Whole;
  /** How many ballots the figures cover. A further contest states fewer if some do not have it. */
  readonly ballots?: Whole;
}

export interface Figures extends ContestFigures {
  /** The further contests, by id. */
  readonly contests?: Readonly<Record<string, ContestFigures>>;
}

export const BOX_PROBLEMS = ['missing', 'size', 'unlisted'] as const;

/** Why a station cannot do an inspection: the body of `POST /v1/inspections/:id/problem`, with `lease`. */
export interface BoxProblem {
  readonly problem: (typeof BOX_PROBLEMS)[number];
  /** For `size`: how many ballots the whole box really holds. */
  readonly found?: Whole;
  /** For `unlisted`: the name on the ballots that is not among the candidates. */
  readonly name?: string;
  /** And its contest, if that is a further one. */
  readonly contest?: string;
  readonly note?: string;
}

/**
 * A sheet that a scanner would not guess at: the body of `POST /v1/inspections/:id/sheets`, with `lease`.
 * It is sent before the result, which counts it as `disputed`. Sending a number again replaces that sheet.
 */
export interface SheetUpload {
  /** Its place in the inspection, from 1. */
  readonly sheet: Whole;
  /** The contest in doubt, if that is a further one. A sheet is sent once for each. */
  readonly contest?: string;
  readonly reason: string;
  /** A PNG or JPEG, in base64. */
  readonly image: string;
}

/** One item of `GET /v1/sheets`: a sheet at the station's site that waits for a person. */
export interface WaitingSheet extends Question {
  /** Its image is at `GET /v1/sheets/:id/image`. */
  readonly id: string;
  readonly electionName: string;
  readonly district: string;
  readonly box: string;
  readonly sheet: Whole;
  readonly contest?: string;
  readonly reason: string;
}

/** The body of `POST /v1/sheets/:id/reading`. `disputed` leaves the ballot to the supervisor. */
export interface SheetReading {
  readonly result: 'vote' | 'blank' | 'invalid' | 'disputed';
  readonly candidate?: string;
  /** In its place: several marks, or a ranking. */
  readonly candidates?: readonly string[];
}
