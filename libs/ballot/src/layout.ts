import { fail, FieldReader, LIMITS, ok, type Fault, type Result } from '#election';
import { fingerprintOf, type Contest } from './code';
import { capacityOf, formOf, PAPERS, rowsOf, type Paper } from './form';
import type { Rect, Size } from './geometry';

export interface Target extends Rect {
  readonly candidate: string;
}

/** The file that is written beside a printed ballot. */
export interface Layout extends Contest {
  readonly fingerprint: string;
  readonly paper: Paper;
  readonly page: Size;
  readonly targets: readonly Target[];
}

export function layoutOf(contest: Contest, paper: Paper): Layout {
  // A district that is too large for its paper has only summary ballots, whose reader needs the names alone.
  const fits = contest.candidates.length <= capacityOf(paper);
  const rows = fits ? rowsOf(formOf(paper), contest.candidates.length) : [];
  return {
    electionName: contest.electionName,
    district: contest.district,
    candidates: contest.candidates,
    fingerprint: fingerprintOf(contest),
    paper,
    page: PAPERS[paper],
    targets: rows.map(({ oval }, index) => ({ candidate: contest.candidates[index], ...oval })),
  };
}

/** The contest that a layout file was written for. */
export function parseLayout(document: unknown): Result<Contest, readonly Fault[]> {
  const read = new FieldReader();
  const fields = read.object('', document);
  if (!fields) return fail(read.faults);
  const contest = {
    electionName: read.name('electionName', fields.electionName),
    district: read.name('district', fields.district),
    candidates: read
      .list('candidates', fields.candidates, 1, LIMITS.candidatesPerDistrict)
      .map((item, index) => read.name(`candidates[${index}]`, item)),
  };
  if (read.faults.length === 0 && fields.fingerprint !== fingerprintOf(contest)) {
    read.note('fingerprint', 'does not match the names in the file; write the file again with clinch ballot');
  }
  return read.faults.length > 0 ? fail(read.faults) : ok(contest);
}
