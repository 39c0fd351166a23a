import type { BoxProblem } from '#protocol';
import { sameMarks, type Marks } from '../contest/marks';
import { UNREPORTED, type Report } from './reports';

export interface Holder {
  readonly station: string;
  readonly name: string;
  readonly lease: string;
  /** By contest: how many candidates were listed when it got that lease. */
  readonly known: readonly number[];
}

/** One contest's figures for a piece, and how many candidates were listed for whoever counted it. */
export interface Reading {
  readonly marks: Marks;
  readonly known: number;
}

/** By contest; `null` for one that the box does not carry. */
export type Readings = readonly (Reading | null)[];

/** One entry of one piece. docs/architecture.md draws its states. */
export interface Inspection {
  readonly number: number;
  readonly piece: Piece;
  state: 'waiting' | 'held' | 'withdrawn' | 'done' | 'void';
  /** The last station to take it. Its lease lasts until another station does. */
  holder: Holder | null;
  claims: number;
  entered: Readings | null;
  /** When it began to wait, or was claimed. */
  since: string | undefined;
  /** How often it was given back since it last went out. */
  releases?: number;
  /** What its holder has reported since claiming it, to tell a repeat from news. */
  reported?: readonly BoxProblem[];
}

/** A run of a box's ballots that goes to a station as one job. */
export interface Piece {
  readonly box: number;
  readonly first: number;
  ballots: number;
  state: 'idle' | 'out' | 'differs' | 'counted';
  /** The inspection that is to give its next entry. */
  inspection: Inspection | null;
  entries: readonly Inspection[];
  accepted: Readings | null;
}

/** What somebody has said of a box, and who. */
export type Statement = BoxProblem & { readonly by: string };

const NONE: readonly Statement[] = [];
const NO_REPORTS: readonly Report[] = [];

/** What is known of one box: what has been said of it, and where its ballots are. Untouched boxes have none. */
export class BoxLedger {
  /** Each stands until a supervisor answers it; no statement replaces another kind. */
  statements = NONE;
  writtenOff = false;
  /** It is out of the count, with the reports that it had when a supervisor last said so. */
  annulled: { readonly reports: readonly Report[] } | null = null;
  /** Each source's last, the newest at the end; and what they come to. */
  reports = NO_REPORTS;
  weighed = UNREPORTED;
  /** By contest: the figures that a supervisor last confirmed or had recounted. Those are no surprise. */
  checked: readonly Marks[] | null = null;

  /** In the order of their ballots. Those past `cut` are in no piece yet. */
  pieces: Piece[] = [];
  /** Pieces that came back uncounted, and go out before a new one is cut. */
  readonly idle: Piece[] = [];
  cut = 0;
  idleBallots = 0;
  flying = 0;
  inspected = 0;
  /** Pieces whose two entries differ. */
  differing = 0;

  /** Nobody is sent for the box until a supervisor has dealt with it. */
  get barred(): boolean {
    return this.statements.length > 0 || this.writtenOff || this.annulled !== null;
  }

  get isReported(): boolean {
    return this.reports.some(({ dismissed }) => !dismissed);
  }

  get reportsSinceAnnulled(): readonly Report[] {
    const { annulled, reports } = this;
    return annulled ? reports.filter((it) => !annulled.reports.includes(it)) : NO_REPORTS;
  }

  /** Those that no supervisor has overruled. */
  get liveReports(): Report[] {
    return this.reports.filter(({ dismissed }) => !dismissed);
  }

  /** The ballots that have figures, from stations or else from a report. */
  get covered(): number {
    return Math.max(this.inspected, this.weighed.covered);
  }

  /**
   * It takes the place of its source's last. Figures that the box has already are no new count of it: they keep their
   * rulings, and know no more candidates than they did.
   */
  addReport(report: Report): void {
    const earlier = [
      ...this.liveReports.map(({ readings }) => readings),
      ...this.pieces.flatMap(({ entries }) => entries.map(({ entered }) => entered)),
    ];
    const readings = report.readings.map(
      (reading, place) =>
        reading &&
        (earlier.map((it) => it?.[place]).find((it) => it && sameMarks(it.marks, reading.marks)) ?? reading),
    );
    this.reports = [...this.reports.filter((it) => it.source !== report.source), { ...report, readings }];
  }

  dismissReports(): void {
    this.reports = this.reports.map((it) => ({ ...it, dismissed: true }));
  }

  says(problem: BoxProblem['problem']): boolean {
    return this.statements.some((it) => it.problem === problem);
  }

  /** The sizes that stations have found. */
  get sizesFound(): number[] {
    return this.statements.flatMap(({ problem, found = 0 }) => (problem === 'size' ? [found] : []));
  }

  state(statement: Statement): void {
    this.answer((it) => sameProblem(it, statement));
    this.statements = [...this.statements, statement];
  }

  answer(isAnswered: (statement: Statement) => boolean): void {
    if (this.statements.length > 0) this.statements = this.statements.filter((it) => !isAnswered(it));
  }

  /** A box that somebody has in hand is neither missing nor lost for good. */
  turnUp(): void {
    this.writtenOff = false;
    this.answer(({ problem }) => problem === 'missing');
  }

  move(piece: Piece, state: Piece['state']): void {
    this.book(piece, -1);
    piece.state = state;
    this.book(piece, 1);
  }

  cutPiece(box: number, ballots: number): Piece {
    const piece: Piece = {
      box,
      first: this.cut + 1,
      ballots,
      state: 'idle',
      inspection: null,
      entries: [],
      accepted: null,
    };
    // Most boxes are one piece, and a push would make room for many.
    if (this.pieces.length === 0) this.pieces = [piece];
    else this.pieces.push(piece);
    this.cut += ballots;
    this.book(piece, 1);
    return piece;
  }

  /** Only the last piece can change its size: the others' ballots keep their numbers. */
  resizeLastPiece(ballots: number): void {
    const piece = this.pieces[this.pieces.length - 1];
    this.book(piece, -1);
    this.cut += ballots - piece.ballots;
    piece.ballots = ballots;
    this.book(piece, 1);
  }

  dropLastPiece(): void {
    const piece = this.pieces.pop();
    if (!piece) return;
    this.book(piece, -1);
    this.cut -= piece.ballots;
  }

  /** Adds a piece to the sums of its state, or takes it out of them. */
  private book(piece: Piece, sign: 1 | -1): void {
    const ballots = sign * piece.ballots;
    switch (piece.state) {
      case 'idle':
        this.idleBallots += ballots;
        if (sign > 0) this.idle.push(piece);
        else if (this.idle.length === 1) this.idle.length = 0;
        else this.idle.splice(this.idle.lastIndexOf(piece), 1);
        return;
      case 'out':
        this.flying += ballots;
        return;
      case 'differs':
        this.differing += sign;
        return;
      case 'counted':
        this.inspected += ballots;
    }
  }
}

export function sameProblem(a: BoxProblem, b: BoxProblem): boolean {
  return a.problem === b.problem && a.found === b.found && a.name === b.name && a.contest === b.contest;
}

/** The station that made the first entry of an inspection's piece, and so may not make this one. */
export function firstEntrant({ piece }: Inspection): Holder | undefined {
  return piece.entries[0]?.holder ?? undefined;
}
