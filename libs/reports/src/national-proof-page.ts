import { grouped, inWords } from '#election';
import type { ContestStatus, Status } from '#protocol';
import {
  heading,
  joined,
  LEAST_LIST_LINES,
  lists,
  PAGE_LINES,
  paragraph,
  table,
  tableOf,
  type Block,
} from './blocks';
import { markup } from './html';
import { howToCheck, moment, opening, plural, proofPages, RANGE_LINES, trust } from './proof-page';
import { awaitingLot, seatedInWords } from './seats';

function seatRanges({ seats }: Status, room: number): Block {
  const rows = seats.parties
    .toSorted((a, b) => b.atLeast - a.atLeast || b.atMost - a.atMost)
    .map((it) => [it.party, grouped(it.atLeast), grouped(it.atMost)]);
  const columns = [
    { name: 'Party', percent: 60 },
    { name: 'At least', percent: 20, figure: true },
    { name: 'At most', percent: 20, figure: true },
  ];
  return table(
    `Seats: ${grouped(seats.majority)} of ${grouped(seats.total)} win the election`,
    columns,
    rows,
    room,
  );
}

function progress({ ballots, districts }: Status): Block {
  const boxes = (part: 'total' | 'inspected'): number =>
    districts.reduce((sum, it) => sum + it.boxes[part], 0);
  return paragraph(
    `Inspected: ${grouped(ballots.inspected)} of ${plural(ballots.total, 'ballot')}. ` +
      `Boxes counted: ${grouped(boxes('inspected'))}; not counted: ${grouped(boxes('total') - boxes('inspected'))}. ` +
      "Each district's own proof page names them.",
  );
}

function sharedOutcome(contest: ContestStatus): string {
  const [seated, tied] = [seatedInWords(contest), awaitingLot(contest)];
  if (contest.outcome === null) return seated ? `not proved; safe: ${seated}` : 'not proved';
  const parts = [
    seated,
    tied.length > 0 && `tied: ${inWords(tied)}`,
    contest.drawn && `by ${contest.filledHow}: ${inWords(contest.drawn)}`,
  ];
  return parts.filter(Boolean).join('; ') || 'nobody wins';
}

function outcomeOf(contest: ContestStatus): string {
  const { outcome, candidates, filledBy, filledHow } = contest;
  if (contest.seatRanges) return sharedOutcome(contest);
  if (outcome === null) return 'not proved';
  const seated = candidates.find((it) => it.name === (outcome.winner ?? filledBy));
  if (!seated) return 'nobody wins';
  const name = seated.name === seated.party ? seated.name : `${seated.name} (${seated.party})`;
  return outcome.winner === null ? `${name}, by ${filledHow ?? 'lot or run-off'}` : name;
}

function furtherContests({ districts }: Status): Block[] {
  const all = districts.flatMap(({ id, contests = [] }) => contests.map((contest) => ({ id, contest })));
  if (all.length === 0) return [];
  const columns = ['District', 'Contest', 'Outcome', 'Inequality'].map((name) => ({ name, percent: 25 }));
  const rows = all.map(({ id, contest }) => [
    id,
    contest.id,
    outcomeOf(contest),
    contest.proof?.inequality ?? '',
  ]);
  const proved = `${grouped(all.filter((it) => it.contest.proof).length)} of ${grouped(all.length)}`;
  const remark = paragraph(
    `Further contests proved: ${proved}. They give no seats here, and are in the annex.`,
  );
  return [{ ...remark, annex: markup`${heading('Further contests').html}${tableOf(columns, rows)}` }];
}

/** A row for each district where all fit; else their names on the page, and the rows in the annex. */
function districtsOf({ districts }: Status, room: number): Block {
  const columns = [
    { name: 'District', percent: 19 },
    { name: 'Seats', percent: 8, figure: true },
    { name: 'Outcome', percent: 22 },
    { name: 'Inequality', percent: 26, figure: true },
    { name: 'Boxes counted', percent: 13, figure: true },
    { name: 'Voided by', percent: 12, figure: true },
  ];
  const rows = districts.map((it) => [
    it.id,
    grouped(it.seats),
    outcomeOf(it),
    it.proof?.inequality ?? '',
    `${grouped(it.boxes.inspected)} of ${grouped(it.boxes.total)}`,
    grouped(it.proof?.voidedBy ?? ''),
  ]);
  const inFull = table('Districts', columns, rows, room);
  if (inFull.annex === undefined) return inFull;
  const ids = (proved: boolean): string[] =>
    districts.filter((it) => (it.outcome !== null) === proved).map((it) => it.id);
  const names = [
    { name: 'Districts proved', items: ids(true) },
    { name: 'Districts not proved', items: ids(false) },
  ];
  return { ...lists(names, room), annex: inFull.annex };
}

export function nationalProofPage(status: Status): string {
  const { proof, reopened, name: subject } = status;
  const milestone = status.milestones.national;
  const title = !proof
    ? 'Not proved yet'
    : status.outcome?.pending
      ? 'Proof that the election hangs on unfilled seats'
      : "Proof of the election's outcome";
  const open = 'No outcome of the election can be declared yet. This page is not a proof.';
  const top = opening(status, { title, subject, proof, open, reopened, contest: status });
  const counted = joined([progress(status), ...furtherContests(status)]);
  const when = milestone ? `when the outcome was proved, at ${moment(milestone.at)}` : '';
  const bottom = joined(
    proof ? [trust(status, proof, 'election'), howToCheck(milestone?.hash ?? null, when)] : [],
  );
  const room = PAGE_LINES - top.lines - counted.lines - bottom.lines;
  const seats = seatRanges(status, Math.min(RANGE_LINES, room - 2 * LEAST_LIST_LINES));
  const blocks = [top, seats, counted, districtsOf(status, room - seats.lines), bottom];
  return proofPages([{ name: `${title}: ${subject}`, blocks }]);
}
