import { fingerprintOf, parseCode, type Contest } from '../code';
import { capacityOf, formOf } from '../form';
import type { Grey } from '../image/grey';
import { pagesOf } from '../image/pages';
import { despeckled } from '../image/transform';
import type { FoundCode } from '../qr';
import { align } from './align';
import { readMarkedBallot } from './marked-ballot';
import type { Ocr, TextLine } from './ocr';
import { readPlainPage } from './plain-page';
import { TWO_SHEETS, unreadable, type Reading } from './reading';

async function readCoded(page: Grey, contest: Contest, found: readonly FoundCode[]): Promise<Reading> {
  if (found.length > 1) return unreadable(TWO_SHEETS);
  const code = parseCode(found[0].text);
  if (!code) return unreadable('it was printed by another version of Clinch');
  const fits = code.kind === 'summary' || contest.candidates.length <= capacityOf(code.paper);
  if (code.fingerprint !== fingerprintOf(contest) || !fits) {
    return unreadable('it is a ballot of another district or election, or for other candidates');
  }
  const form = formOf(code.paper);
  const view = align(page, form, found[0].corners);
  if (!view.ok) return unreadable(view.error);
  if (code.kind === 'ballot') return readMarkedBallot(view.value, form, contest.candidates);
  return (await import('./summary-ballot.js')).readSummaryBallot(view.value, form, contest.candidates);
}

/** Reads sheets. It starts OCR when a page first needs it, so close it afterwards. */
export class SheetReader {
  private ocr: Promise<Ocr> | undefined;

  /** One reading for each page of a file, or of its bytes. */
  async read(source: string | Buffer, contest: Contest): Promise<Reading[]> {
    const readings: Reading[] = [];
    for await (const page of pagesOf(source)) {
      readings.push(page.ok ? await this.readPage(page.value, contest) : unreadable(page.error));
    }
    return readings;
  }

  async readPage(page: Grey, contest: Contest): Promise<Reading> {
    const { findQrs } = await import('../qr.js');
    const codesOn = async (image: Grey): Promise<FoundCode[]> =>
      (await findQrs(image)).filter(({ text }) => text.startsWith('CLINCH'));
    if (Math.min(page.width, page.height) < 32) return unreadable('the image is too small');
    const codes = await codesOn(page);
    if (codes.length > 0) return readCoded(page, contest, codes);
    const cleaned = await despeckled(page);
    const retried = await codesOn(cleaned);
    if (retried.length > 0) return readCoded(page, contest, retried);
    return readPlainPage(cleaned, contest, (image) => this.recognise(image));
  }

  async close(): Promise<void> {
    await (await this.ocr)?.stop();
    this.ocr = undefined;
  }

  private async recognise(page: Grey): Promise<TextLine[]> {
    this.ocr ??= import('./ocr.js').then(({ Ocr }) => Ocr.start());
    return (await this.ocr).lines(page);
  }
}
