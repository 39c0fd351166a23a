import { grown, type Rect } from '../geometry';
import type { Sheet } from './sheet';
import { typeset, type Paragraph } from './typeset';

export interface Nominee {
  readonly name: string;
  /** Printed under the name, unless it is the name. */
  readonly party: string;
}

const LEAST_COMMON_SIZE = 8;

export const bold = (text: string, size: number): Paragraph => ({ text, size, weight: 'bold' });
export const regular = (text: string, size: number): Paragraph => ({ text, size, weight: 'regular' });

export function drawTitle(
  sheet: Sheet,
  box: Rect,
  kind: string,
  { electionName, district }: { electionName: string; district: string },
): void {
  const title = [bold(kind, 10), bold(electionName, 22), regular(`District: ${district}`, 13)];
  sheet.text("the election's name or the district's id", title, box);
}

export function drawBanner(sheet: Sheet, subject: string, paragraphs: readonly Paragraph[], box: Rect): void {
  sheet.fill(box, 0.92);
  sheet.outline(box, 0.75);
  sheet.text(subject, paragraphs, grown(box, -13, -4));
}

export function drawNames(
  sheet: Sheet,
  nominees: readonly Nominee[],
  rows: readonly { cell: Rect; label: Rect }[],
): void {
  const labelOf = ({ name, party }: Nominee, size: number): Paragraph[] => [
    bold(name, size),
    ...(party === name ? [] : [regular(party, size * 0.75)]),
  ];
  // Larger type would favour a candidate. But one very long name shrinks alone, so that the others stay legible.
  const largest = Math.min(13, rows[0].cell.height * 0.36);
  const fitting = nominees.map((it) => typeset(labelOf(it, largest), rows[0].label)?.[0]?.size ?? largest);
  const size = Math.max(LEAST_COMMON_SIZE, Math.min(...fitting));
  nominees.forEach((it, at) =>
    sheet.text(`candidate ${JSON.stringify(it.name)}`, labelOf(it, size), rows[at].label),
  );
}
