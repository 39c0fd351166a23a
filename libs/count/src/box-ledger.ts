import type { BoxProblem } from '#protocol';
import { NO_MARKS, type Marks } from './marks';

export interface Holder {
  readonly station: string;
  readonly name: string;
  readonly lease: string;
}

/** One entry of one piece. docs/architecture.md draws its states. */
export interface Inspection {
  readonly number: number;
  readonly piece: Piece;
  state: 'waiting' | 'held' | 'withdrawn' | 'done' | 'void';
  /** The last station to take it. Its lease lasts until another station does. */
  holder: Holder | null;
  claims: number;
  entered: Marks | null;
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
  accepted: Marks | null;
  /** A supervisor wants it counted again, whether or not the proof needs it. */
  recount: boolean;
  /** The numbers of its scanned sheets that a person has read. */
  sheetsRead?: readonly number[];
}

/** Where the ballots of one box are. Boxes that nobody has touched have none. */
export class BoxLedger {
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
  marks: Marks = NO_MARKS;
  problem: (BoxProblem & { readonly by: string }) | null = null;
  writtenOff = false;

  get barred(): boolean {
    return this.problem !== null || this.writtenOff;
  }

  /** Adds a piece to the sums of its state, or takes it out of them. */
  book(piece: Piece, sign: 1 | -1): void {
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
      recount: false,
    };
    // Most boxes are one piece, and a push would make room for many.
    if (this.pieces.length === 0) this.pieces = [piece];
    else this.pieces.push(piece);
    this.cut += ballots;
    this.book(piece, 1);
    return piece;
  }

  dropLastPiece(): void {
    const piece = this.pieces.pop();
    if (!piece) return;
    this.book(piece, -1);
    this.cut -= piece.ballots;
  }
}

/** The station that may not take an inspection, having made its piece's first entry. */
export function excludedFrom({ piece }: Inspection): string | undefined {
  return piece.entries[0]?.holder?.station;
}
