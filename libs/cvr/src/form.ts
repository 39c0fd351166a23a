import { grouped } from '#election';
import type { Form } from './ballots';
import type { Listed } from './catalogue';

/** What the user says where the records leave it open. */
export interface Reading {
  readonly contest?: string;
  /** The most marks on one ballot, for an export that does not state it. */
  readonly marks?: number;
  readonly countUnallocated?: boolean;
}

export function formOf({ definitions, marks, ranked }: Listed, reading: Reading): Form {
  const stated = definitions.some((it) => it.marksStated);
  return {
    marks: stated ? marks : (reading.marks ?? marks),
    ranked,
    countUnallocated: reading.countUnallocated ?? false,
  };
}

/** Why a count of one vote a ballot cannot take a contest; `null` if it can. */
export function notOneVote(listed: Listed, reading: Reading): string | null {
  const { marks, ranked } = formOf(listed, reading);
  const unsupported = listed.definitions.find((it) => it.unsupported !== null)?.unsupported;
  if (unsupported || ranked) return unsupported ?? 'it is ranked';
  if (marks === 1) return null;
  return listed.definitions.some((it) => it.marksStated)
    ? `it allows ${marks} votes a ballot`
    : `its records show that it allows ${marks} votes a ballot. To take more than one as an overvote all the same, add --marks 1`;
}

export function describeUnallocated(ballots: number): string {
  const subject = ballots === 1 ? '1 ballot is' : `${grouped(ballots)} ballots are`;
  return `${subject} disputed, as the tabulator does not say which marks count. To count them by the contest's rule, add --count-unallocated`;
}
