import { TWO_SHEETS } from '#ballot';
import { isEmpty, type BallotStyle, type Side } from './ballot-style';
import type { SheetVotes } from './votes';

export interface ScannedFile {
  readonly path: string;
  /** One for each page. */
  readonly sides: readonly Side[];
}

/** The pages of a scan, paired into sheets. */
export interface Stack {
  readonly files: readonly ScannedFile[];
  readonly pages: number;
  readonly pagesOfSheet: number;
  /** One for each whole sheet, up to the first misfeed. */
  readonly readings: readonly SheetVotes[];
  /** The last sheet's other side has not come. */
  readonly isHalfFed: boolean;
  /** A box is to end with an empty sheet, and the last one is not. That sheet is no ballot. */
  readonly lacksEndSheet: boolean;
  /** Why no count can come of this scan. */
  readonly misfeed: string | null;
  readonly bitonal: boolean;
}

function showsTwoSheets({ coded, laid }: Side): boolean {
  return [coded, ...laid].some((it) => it && 'reason' in it && it.reason === TWO_SHEETS);
}

export function stackOf(files: readonly ScannedFile[], style: BallotStyle, endSheet: boolean = false): Stack {
  const sides = files.flatMap((file) => file.sides);
  const isHalfFed = sides.length % style.sides !== 0;
  const isEnded = endSheet && sides.length > 0 && !isHalfFed && sides.slice(-style.sides).every(isEmpty);
  const ballotPages = sides.length - (isEnded ? style.sides : 0);
  const readings: SheetVotes[] = [];
  let misfeed: string | null = null;
  for (let at = 0; at + style.sides <= ballotPages && misfeed === null; at += style.sides) {
    const own = sides.slice(at, at + style.sides);
    const [sheet, number] = [style.sheetOf(own), readings.length + 1];
    if (own.some(showsTwoSheets)) misfeed = `Sheet ${number} is a double feed: ${TWO_SHEETS}`;
    else if (sheet === null) misfeed = `A side of sheet ${number} is missing: the same side came twice`;
    else readings.push(sheet);
  }
  return {
    files,
    pages: sides.length,
    pagesOfSheet: style.sides,
    readings,
    isHalfFed,
    lacksEndSheet: endSheet && !isEnded,
    misfeed,
    bitonal: sides.some((side) => side.bitonal),
  };
}

/** What keeps a scan from being a count, whatever its number of sheets. */
export function flawOf({ misfeed, isHalfFed, lacksEndSheet }: Stack): string | null {
  if (misfeed !== null || isHalfFed) return 'a missing side or a double feed';
  return lacksEndSheet ? 'no empty sheet at its end' : null;
}
