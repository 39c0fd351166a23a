import type { BoxDocument, CandidateDocument } from '#election';

/** A box as a table lists it. A manifest's has no votes. */
export interface ListedBox extends Omit<BoxDocument, 'prior'> {
  readonly ballots: number;
  /** In the order of its district's candidates. */
  readonly votes: readonly number[];
  readonly blank: number;
  readonly invalid: number;
}

export interface ListedDistrict {
  readonly id: string;
  readonly candidates: readonly CandidateDocument[];
  readonly boxes: readonly ListedBox[];
}

/** What one table holds, whatever its shape. */
export interface Listing {
  readonly districts: readonly ListedDistrict[];
  /** False where no column names a district, so that the table's one district has a made-up id. */
  readonly namesDistricts: boolean;
}
