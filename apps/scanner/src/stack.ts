import { TWO_SHEETS, type Reading } from '#ballot';
import type { BallotStyle, Side } from './ballot-style';

export interface ScannedFile {
  readonly path: string;
  /** One for each page. */
  readonly sides: readonly Side[];
}

/** The pages of a scan, paired into sheets. */
export interface Stack {
  readonly files: readonly ScannedFile[];
  readonly pages: number;
  /** One for each whole sheet, up to the first misfeed. */
  readonly readings: readonly Reading[];
  /** The last sheet's other side has not come. */
  readonly isHalfFed: boolean;
  /** Why no count can come of this scan. */
  readonly misfeed: string | null;
  readonly bitonal: boolean;
}

function showsTwoSheets(side: Side): boolean {
  return ('coded' in side ? [side.coded] : side.laid).some(
    (it) => 'reason' in it && it.reason === TWO_SHEETS,
  );
}

export function stackOf(files: readonly ScannedFile[], style: BallotStyle): Stack {
  const sides = files.flatMap((file) => file.sides);
  const readings: Reading[] = [];
  let misfeed: string | null = null;
  for (let at = 0; at + style.sides <= sides.length && misfeed === null; at += style.sides) {
    const own = sides.slice(at, at + style.sides);
    const [sheet, number] = [style.sheetOf(own), readings.length + 1];
    if (own.some(showsTwoSheets)) misfeed = `Sheet ${number} is a double feed: ${TWO_SHEETS}`;
    else if (sheet.result === 'mismatch')
      misfeed = `A side of sheet ${number} is missing: the same side came twice`;
    else readings.push(sheet);
  }
  const isHalfFed = sides.length % style.sides !== 0;
  return {
    files,
    pages: sides.length,
    readings,
    isHalfFed,
    misfeed,
    bitonal: sides.some((side) => side.bitonal),
  };
}
