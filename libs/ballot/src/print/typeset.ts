import { readFileSync } from 'node:fs';
import fontkit from '@pdf-lib/fontkit';
import type { Point, Rect } from '../geometry';

export type Weight = 'regular' | 'bold';

export interface Line extends Point {
  readonly text: string;
  readonly size: number;
  readonly weight: Weight;
}

/** A paragraph, and its size when there is room. */
export interface Paragraph {
  readonly text: string;
  readonly size: number;
  readonly weight: Weight;
}

interface Face {
  readonly file: Buffer;
  readonly font: ReturnType<typeof fontkit.create>;
}

export const FEATURES = { liga: false };
const LEADING = 1.2;
const LEAST_SIZE = 6;
const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Nko}]/u;
const FILES = { regular: 'DejaVuSans.ttf', bold: 'DejaVuSans-Bold.ttf' };
const faces = new Map<Weight, Face>();

export function faceOf(weight: Weight): Face {
  const known = faces.get(weight);
  if (known) return known;
  const file = readFileSync(require.resolve(`dejavu-fonts-ttf/ttf/${FILES[weight]}`));
  faces.set(weight, { file, font: fontkit.create(file) });
  return faceOf(weight);
}

function asPrinted(text: string): string {
  return text
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replace(/\p{Cf}/gu, '')
    .trim();
}

/** The characters that would print as empty boxes, or in the wrong order. */
export function unprintable({ text, weight }: Paragraph): string[] {
  const { font } = faceOf(weight);
  return [...new Set(asPrinted(text))].filter(
    (letter) => RIGHT_TO_LEFT.test(letter) || !font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0),
  );
}

function widthOf(text: string, { weight, size }: Paragraph): number {
  const { font } = faceOf(weight);
  const units = font.glyphsForString(text).reduce((sum, glyph) => sum + glyph.advanceWidth, 0);
  return (units * size) / font.unitsPerEm;
}

function wrap(paragraph: Paragraph, width: number, splitWords: boolean): string[] {
  const fits = (text: string): boolean => widthOf(text.trimEnd(), paragraph) <= width;
  const pieces = asPrinted(paragraph.text)
    .split(/(?<=[ -])/)
    .flatMap((word) => (splitWords && !fits(word) ? word.split(/(?=\P{M})/u) : [word]));
  const lines: string[] = [];
  for (const piece of pieces) {
    if (lines.length > 0 && fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trim());
}

function setAt(
  paragraphs: readonly Paragraph[],
  box: Rect,
  scale: number,
  splitWords: boolean,
): Line[] | null {
  const lines = paragraphs
    .map((paragraph) => ({ ...paragraph, size: Math.max(LEAST_SIZE, paragraph.size * scale) }))
    .flatMap((paragraph) => wrap(paragraph, box.width, splitWords).map((text) => ({ ...paragraph, text })));
  const height = lines.reduce((sum, line) => sum + line.size * LEADING, 0);
  if (height > box.height || lines.some((line) => widthOf(line.text, line) > box.width)) return null;
  let bottom = box.y + (box.height - height) / 2;
  return lines.map((line) => {
    bottom += line.size * LEADING;
    return { ...line, x: box.x, y: bottom - line.size * 0.25 };
  });
}

/** Wraps and shrinks text to fit a box, or gives `null`. Nothing is ever cut off. `y` is the baseline. */
export function typeset(paragraphs: readonly Paragraph[], box: Rect): Line[] | null {
  for (const splitWords of [false, true]) {
    for (let scale = 1; scale > 0.2; scale -= 0.04) {
      const lines = setAt(paragraphs, box, scale, splitWords);
      if (lines) return lines;
    }
  }
  return null;
}

/** The name on a summary ballot, which the reader sets again to compare. */
export function summaryName(text: string): Paragraph {
  return { text, size: 26, weight: 'bold' };
}

/** The letters' outlines as SVG, at the places where the PDF has them. */
export function outlines({ text, size, weight, x, y }: Line): string {
  const { font } = faceOf(weight);
  const scale = size / font.unitsPerEm;
  let pen = 0;
  const paths = font.layout(text, FEATURES).glyphs.map((glyph) => {
    pen += glyph.advanceWidth;
    return `<path transform="translate(${pen - glyph.advanceWidth})" d="${glyph.path.toSVG()}"/>`;
  });
  return `<g transform="matrix(${scale} 0 0 ${-scale} ${x} ${y})">${paths.join('')}</g>`;
}
