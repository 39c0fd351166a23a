import type { BallotForm, BoxContents, BoxDocument, CandidateDocument } from '#election';

/** What a file states of a box besides its votes. */
export interface Stated {
  /** The ballots beyond its votes, blank and invalid: blank if the box is final, and otherwise uncounted. */
  readonly beyond: number;
  readonly electors?: number;
  /** Its ballots, where one can have several votes. */
  readonly size?: number;
}

/** A box as a table lists it. A manifest's has no votes. */
export interface ListedBox extends BoxContents, Stated {
  readonly id: string;
  /** What another file may call it. */
  readonly aliases?: readonly string[];
  readonly ballots: number;
  readonly details: Pick<BoxDocument, 'most' | 'cost' | 'weight' | 'site' | 'numbered'>;
}

export interface ListedDistrict {
  readonly id: string;
  readonly seats?: number;
  readonly candidates: readonly CandidateDocument[];
  readonly boxes: readonly ListedBox[];
}

/** What one table holds, whatever its shape. */
export interface Listing {
  readonly districts: readonly ListedDistrict[];
  /** False where no column names a district, so that the table's one district has a made-up id. */
  readonly namesDistricts: boolean;
}

/** Totals do not show whether a ballot had one vote or several. */
export function formOfListing({ districts }: Listing): BallotForm {
  return districts[0]?.boxes[0]?.rankings ? 'ranking' : 'one';
}
