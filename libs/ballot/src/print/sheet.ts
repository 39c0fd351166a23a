import fontkit from '@pdf-lib/fontkit';
import { grayscale, PDFDocument, PrintScaling, type PDFFont, type PDFPage } from 'pdf-lib';
import type { Fault } from '#election';
import { OVAL } from '../form';
import { centreOf, type Rect, type Size } from '../geometry';
import type { Grey } from '../image/grey';
import { faceOf, FEATURES, typeset, unprintable, type Paragraph, type Weight } from './typeset';

const BLACK = grayscale(0);

/** A PDF whose last page is drawn on from the top left, and notes the text that it cannot print. */
export class Sheet {
  readonly faults: Fault[] = [];

  private constructor(
    private page: PDFPage,
    private readonly fonts: Record<Weight, PDFFont>,
  ) {}

  static async create(title: string, { width, height }: Size): Promise<Sheet> {
    const pdf = await PDFDocument.create({ updateMetadata: false });
    pdf.registerFontkit(fontkit);
    pdf.setTitle(title);
    pdf.catalog.getOrCreateViewerPreferences().setPrintScaling(PrintScaling.None);
    const embed = (weight: Weight): Promise<PDFFont> =>
      pdf.embedFont(faceOf(weight).file, { subset: true, features: FEATURES });
    return new Sheet(pdf.addPage([width, height]), {
      regular: await embed('regular'),
      bold: await embed('bold'),
    });
  }

  turnOver(): void {
    this.page = this.page.doc.addPage([this.page.getWidth(), this.page.getHeight()]);
  }

  fill(rect: Rect, lightness: number = 0): void {
    this.page.drawRectangle({ ...this.flipped(rect), color: grayscale(lightness) });
  }

  outline(rect: Rect, borderWidth: number): void {
    this.page.drawRectangle({ ...this.flipped(rect), borderColor: BLACK, borderWidth });
  }

  /** The line lies inside `rect`. */
  oval(rect: Rect): void {
    const [xScale, yScale] = [(rect.width - OVAL.line) / 2, (rect.height - OVAL.line) / 2];
    const centre = centreOf(this.flipped(rect));
    this.page.drawEllipse({ ...centre, xScale, yScale, borderColor: BLACK, borderWidth: OVAL.line });
  }

  /** As one path, so that no seam shows between the pixels. */
  bitmap({ width, data }: Grey, rect: Rect): void {
    const squares = [...data].map((value, at) =>
      value === 0 ? `M${at % width} ${Math.floor(at / width)}h1v1h-1z` : '',
    );
    const place = { x: rect.x, y: this.page.getHeight() - rect.y, scale: rect.width / width };
    this.page.drawSvgPath(squares.join(''), { ...place, color: BLACK });
  }

  /** `subject` names the text in a fault. */
  text(subject: string, paragraphs: readonly Paragraph[], box: Rect): void {
    const missing = paragraphs.flatMap(unprintable);
    if (missing.length > 0) {
      const letters = missing.slice(0, 5).map((letter) => JSON.stringify(letter));
      const message = `has letters that a ballot cannot print (${letters.join(', ')}); spell it in Latin, Greek or Cyrillic`;
      this.faults.push({ path: subject, message });
      return;
    }
    const lines = typeset(paragraphs, box);
    if (!lines) this.faults.push({ path: subject, message: 'is too long for its place; use larger paper' });
    for (const { text, x, y, size, weight } of lines ?? []) {
      this.page.drawText(text, { x, y: this.page.getHeight() - y, size, font: this.fonts[weight] });
    }
  }

  save(): Promise<Uint8Array> {
    return this.page.doc.save();
  }

  private flipped(rect: Rect): Rect {
    return { ...rect, y: this.page.getHeight() - rect.y - rect.height };
  }
}
