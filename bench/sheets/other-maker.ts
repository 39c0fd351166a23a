import { toSharp } from '#ballot';
import type { Area, LayoutTarget, PageLayout } from '#protocol';
import { outlines } from '../../libs/ballot/src/print/typeset';
import { drawnOn, PRINT_DPI, type Sheet } from './paper';

export interface Design {
  readonly shape: 'oval' | 'circle' | 'box' | 'arrow';
  /** Where the target is: before the name, or at the far end of its row. */
  readonly place: 'before' | 'after';
  /** Of the names, in points. */
  readonly size: number;
  readonly weight: 'regular' | 'bold';
}

export interface Question {
  readonly id: string;
  readonly names: readonly string[];
  /** A ranked contest lists its names once for each rank. */
  readonly rank?: number;
}

/** A generated page in another style than Clinch's, with no code and no alignment marks. */
export interface OtherPage {
  readonly sheet: Sheet;
  /** In points. */
  readonly targets: readonly LayoutTarget[];
}

const SIZES = {
  oval: { width: 14, height: 9 },
  circle: { width: 20, height: 20 },
  box: { width: 16, height: 16 },
  arrow: { width: 18, height: 10 },
};
const ROW = 30;

/** An arrow's target is the gap between its head and its tail. */
function targetSvg(shape: Design['shape'], { x, y, width, height }: Area): string {
  if (shape === 'arrow')
    return `<path fill="black" stroke="none" d="M${x} ${y + 2.5}h-6v-2.5l-8 5l8 5v-2.5h6zm${width} 0h14v5h-14z"/>`;
  const [rx, ry] = shape === 'box' ? [0, 0] : [width / 2, height / 2];
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${rx}" ry="${ry}"/>`;
}

export async function otherPage(
  design: Design,
  title: string,
  questions: readonly Question[],
  dpi: number = PRINT_DPI,
): Promise<OtherPage> {
  const { shape, place, size, weight } = design;
  const { width, height } = SIZES[shape];
  const svg = [outlines({ text: title, x: 70, y: 80, size: 20, weight: 'bold' })];
  const targets: LayoutTarget[] = [];
  let y = 130;
  for (const { id, names, rank } of questions) {
    svg.push(outlines({ text: rank ? `${id}, choice ${rank}` : id, x: 70, y, size: 13, weight: 'bold' }));
    svg.push(
      outlines({ text: 'Mark your choice with a dark pen.', x: 70, y: y + 14, size: 9, weight: 'regular' }),
    );
    y += 24;
    for (const text of names) {
      const target = { x: place === 'before' ? 82 : 400, y: y + (ROW - height) / 2, width, height };
      svg.push(
        `<g fill="none" stroke="black" stroke-width="0.7"><rect x="70" y="${y}" width="370" height="${ROW}"/>
        ${targetSvg(shape, target)}</g>`,
        outlines({ text, x: place === 'before' ? 115 : 80, y: y + 19, size, weight }),
      );
      targets.push({ contest: id, candidate: text, rank, ...target });
      y += ROW;
    }
    y += 40;
  }
  const paper = {
    width: 8.5 * dpi,
    height: 11 * dpi,
    dpi,
    data: new Uint8Array(8.5 * 11 * dpi * dpi).fill(255),
  };
  return { sheet: await drawnOn(paper, svg.join('')), targets };
}

/** The layout of such pages, and their blanks as PNG files of 200 dpi. */
export async function layoutFor(
  pages: readonly OtherPage[],
): Promise<{ layout: PageLayout; files: Map<string, Buffer> }> {
  const files = new Map<string, Buffer>();
  for (const { sheet } of pages) {
    files.set(
      `blank-${files.size + 1}.png`,
      await (
        await toSharp(sheet)
      )
        .resize(8.5 * 200)
        .png({ compressionLevel: 1 })
        .toBuffer(),
    );
  }
  const inPixels = (target: LayoutTarget): LayoutTarget => {
    const [x, y, width, height] = [target.x, target.y, target.width, target.height].map(
      (it) => (it * 200) / 72,
    );
    return { ...target, x, y, width, height };
  };
  const ids = new Set(pages.flatMap(({ targets }) => targets.map(({ contest }) => contest)));
  const contests = [...ids].map((id) => ({ id, marks: 1 }));
  const sides = [...files.keys()].map((blank, at) => ({ blank, targets: pages[at].targets.map(inPixels) }));
  return { layout: { format: 2, contests, pages: sides }, files };
}
