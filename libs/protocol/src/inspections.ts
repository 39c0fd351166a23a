/** The job "look at these ballots of this box". It shows no tally, no prior and no other entry. */
export interface InspectionJob {
  readonly id: string;
  readonly election: string;
  readonly electionName: string;
  readonly district: string;
  readonly box: string;
  /** The first ballot to look at, counted from 1. */
  readonly first: number;
  readonly ballots: number;
  /** The listed size of the whole box. */
  readonly boxBallots: number;
  readonly candidates: readonly string[];
  readonly leaseSeconds: number;
}

/** The answer of `POST /v1/inspections/claim`. */
export interface ClaimedInspection extends InspectionJob {
  readonly lease: string;
}

/** Numbers of ballots, never weights. A name left out has no votes. */
export interface Figures {
  readonly votes: Readonly<Record<string, number>>;
  readonly blank?: number;
  readonly invalid?: number;
  readonly disputed?: number;
}

export const BOX_PROBLEMS = ['missing', 'size', 'unlisted'] as const;

/** Why a station cannot do an inspection: the body of `POST /v1/inspections/:id/problem`, with `lease`. */
export interface BoxProblem {
  readonly problem: (typeof BOX_PROBLEMS)[number];
  /** For `size`: how many ballots the whole box really holds. */
  readonly found?: number;
  /** For `unlisted`: the name on the ballots that is not among the candidates. */
  readonly name?: string;
  readonly note?: string;
}

/**
 * A sheet that a scanner would not guess at: the body of `POST /v1/inspections/:id/sheets`, with `lease`.
 * It is sent before the result, which counts it as `disputed`. Sending a number again replaces that sheet.
 */
export interface SheetUpload {
  /** Its place in the inspection, from 1. */
  readonly sheet: number;
  readonly reason: string;
  /** A PNG or JPEG, in base64. */
  readonly image: string;
}

/** One item of `GET /v1/sheets`: a sheet at the station's site that waits for a person. */
export interface WaitingSheet {
  /** Its image is at `GET /v1/sheets/:id/image`. */
  readonly id: string;
  readonly electionName: string;
  readonly district: string;
  readonly box: string;
  readonly sheet: number;
  readonly reason: string;
  readonly candidates: readonly string[];
}

/** The body of `POST /v1/sheets/:id/reading`. `disputed` leaves the ballot to the supervisor. */
export interface SheetReading {
  readonly result: 'vote' | 'blank' | 'invalid' | 'disputed';
  readonly candidate?: string;
}
