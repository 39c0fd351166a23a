import { grouped, type BallotForm } from '#election';
import type { Form } from './ballots';
import type { Listed } from './catalogue';
import { quoted } from './names';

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

function votesInWords(marks: number): string {
  return marks === 1 ? 'one vote a ballot' : `${marks} votes a ballot`;
}

/** Why a count of this form cannot take a contest; `null` if it can. Rankings of one name look like votes. */
export function misfit(listed: Listed, form: BallotForm, allowed: number): string | null {
  const { marks, ranked } = formOf(listed, { marks: allowed });
  const unsupported = listed.definitions.find((it) => it.unsupported !== null)?.unsupported;
  const fits = ranked ? form === 'ranking' : marks === allowed;
  if (fits && !unsupported) return null;
  const reason = unsupported ?? (ranked ? 'it is ranked' : `it allows ${votesInWords(marks)}`);
  return `cannot be counted as ${form === 'ranking' ? 'rankings' : votesInWords(allowed)}: ${reason}`;
}

/** Where the count's limit of marks applies for want of the export's, and the records suggest a higher one. */
export function describeLimit(listed: Listed, allowed: number): string[] {
  const isLower = !listed.ranked && formOf(listed, { marks: allowed }).marks < listed.marks;
  return isLower
    ? [
        `${quoted([listed.title])} states no limit of marks, and its records suggest ${listed.marks}; more than ${votesInWords(allowed)} is counted as an overvote`,
      ]
    : [];
}

export function describeUnallocated(ballots: number): string {
  const subject = ballots === 1 ? '1 ballot is' : `${grouped(ballots)} ballots are`;
  return `${subject} disputed, as the tabulator does not say which marks count. To count them by the contest's rule, add --count-unallocated`;
}
