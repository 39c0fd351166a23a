import type { Piece, Reading } from '../custody/box-ledger';
import { addMarks, ballotsIn, NO_MARKS, type Marks } from './marks';

/** What some disputed ballots are. It lasts as long as the figures of all its `grounds`. */
export interface Ruling {
  readonly marks: Marks;
  /** The pieces that its ballots may be from; none for those of a report, which has a tally of its own. */
  readonly grounds: readonly Piece[];
  /** For a reading at a desk: the number of the scanned sheet. */
  readonly sheet?: number;
}

const NONE: readonly Ruling[] = [];

/** As a change to figures: the ruled ballots are no longer disputed. */
function changeBy({ marks }: Ruling): Marks {
  return { ...marks, disputed: -ballotsIn(marks) };
}

/** One contest's figures in one box: the sum of its pieces' readings and of the rulings on them. */
export class BoxTally {
  marks = NO_MARKS;
  rulings = NONE;
  readings = 0;
  /** The fewest candidates that were listed for any of its readings. */
  known = Infinity;
  /** The number of the first split that can rest on it. */
  firstSplit = Infinity;

  add({ marks, known }: Reading): void {
    this.marks = addMarks(this.marks, marks);
    this.readings++;
    this.known = Math.min(this.known, known);
  }

  rule(ruling: Ruling): void {
    this.marks = addMarks(this.marks, changeBy(ruling));
    this.rulings = [...this.rulings, ruling];
  }

  /** Takes out a piece's reading and the rulings that rest on it, and gives all that went. */
  remove(piece: Piece, { marks }: Reading): Marks {
    const lapsed = this.rulings.filter(({ grounds }) => grounds.includes(piece));
    const gone = lapsed.reduce((sum, ruling) => addMarks(sum, changeBy(ruling)), marks);
    this.marks = addMarks(this.marks, gone, -1);
    this.readings--;
    this.rulings = this.rulings.filter((ruling) => !lapsed.includes(ruling));
    return gone;
  }
}
