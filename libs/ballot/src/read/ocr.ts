import { dirname, join } from 'node:path';
import { createWorker, OEM, PSM, type Bbox, type Worker } from 'tesseract.js';
import type { Rect } from '../geometry';
import type { Grey } from '../image/grey';
import { toSharp } from '../image/transform';

export interface TextLine {
  readonly text: string;
  /** Of its least certain word, from 0 to 100. */
  readonly confidence: number;
  readonly words: readonly Rect[];
}

function rectOf({ x0, y0, x1, y1 }: Bbox): Rect {
  return { x: x0, y: y0, width: x1 - x0, height: y1 - y0 };
}

/** Tesseract in a worker thread. It reads the installed language data, and writes no cache. */
export class Ocr {
  private constructor(private readonly worker: Worker) {}

  static async start(): Promise<Ocr> {
    const langPath = join(dirname(require.resolve('@tesseract.js-data/eng')), '4.0.0_best_int');
    // Without a handler a failure is thrown where nothing can catch it, as well as rejecting the call.
    const worker = await createWorker('eng', OEM.LSTM_ONLY, {
      langPath,
      cacheMethod: 'none',
      errorHandler: () => {},
    });
    await worker.setParameters({
      tessedit_pageseg_mode: PSM.SINGLE_BLOCK,
      user_defined_dpi: '200',
      debug_file: '/dev/null',
    });
    return new Ocr(worker);
  }

  async lines(page: Grey): Promise<TextLine[]> {
    const png = await (await toSharp(page)).png({ compressionLevel: 1 }).toBuffer();
    const { data } = await this.worker.recognize(png, {}, { blocks: true, text: false });
    const lines = (data.blocks ?? [])
      .flatMap((block) => block.paragraphs)
      .flatMap((paragraph) => paragraph.lines);
    return lines.map(({ text, words }) => ({
      text: text.trim(),
      confidence: Math.min(...words.map((word) => word.confidence)),
      words: words.map((word) => rectOf(word.bbox)),
    }));
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }
}
