import { readFile, stat } from 'node:fs/promises';
import { fail, LIMITS, ok, type Result } from '#election';
import type { Grey, Page } from './grey';
import { pdfPages } from './pdf-pages';
import { toGrey, workingScale } from './transform';

/** The first bytes of PNG, JPEG, and TIFF or BigTIFF in either byte order. */
const RASTER = /^(89504e47|ffd8ff|49492[ab]00|4d4d002[ab])/;

function hasTwoLevels({ data }: Grey): boolean {
  const other = data.find((value) => value !== data[0]);
  return other !== undefined && data.every((value) => value === data[0] || value === other);
}

async function* rasterPages(bytes: Buffer): AsyncGenerator<Page> {
  const { default: sharp } = await import('sharp');
  const { pages = 1 } = await sharp(bytes, { limitInputPixels: false }).metadata();
  for (let page = 0; page < pages; page++) {
    const image = sharp(bytes, { page, limitInputPixels: false, autoOrient: true, failOn: 'error' });
    const { autoOrient: original, channels, bitsPerSample } = await image.metadata();
    const { width, height } = original;
    if (width * height > LIMITS.imagePixels) {
      throw new Error(`it has ${width} × ${height} pixels; the limit is ${LIMITS.imagePixels}`);
    }
    const scale = workingScale(original);
    if (scale < 1) image.resize({ width: Math.ceil(width * scale), kernel: 'linear' });
    const grey = await toGrey(
      image.flatten({ background: 'white' }).toColourspace(channels < 3 ? 'b-w' : 'srgb'),
    );
    yield { ...grey, original, bitonal: bitsPerSample === 1 || hasTwoLevels(grey) };
  }
}

async function* decode(source: string | Buffer): AsyncGenerator<Page> {
  const size = typeof source === 'string' ? (await stat(source)).size : source.length;
  if (size > LIMITS.imageBytes) throw new Error(`it has ${size} bytes; the limit is ${LIMITS.imageBytes}`);
  const bytes = typeof source === 'string' ? await readFile(source) : source;
  if (RASTER.test(bytes.toString('hex', 0, 4))) yield* rasterPages(bytes);
  else if (bytes.subarray(0, 1024).includes('%PDF-')) yield* pdfPages(bytes);
  else throw new Error(size === 0 ? 'it is empty' : 'it is not PNG, JPEG, TIFF or PDF');
}

/** The pages of a file, or of its bytes, one at a time. The first that cannot be decoded ends them, with the cause. */
export async function* pagesOf(source: string | Buffer): AsyncGenerator<Result<Page, string>> {
  try {
    let pages = 0;
    for await (const page of decode(source)) {
      pages++;
      yield ok(page);
    }
    if (pages === 0) throw new Error('it has no pages');
  } catch (error) {
    yield fail(`the file cannot be opened: ${String((error as Error).message).split('\n')[0]}`);
  }
}
