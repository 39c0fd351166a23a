import { pagesOf, previewOf, type Grey, type Reading } from '#ballot';
import { LIMITS } from '#election';
import type { Figures, SheetUpload } from '#protocol';
import type { Stack } from './stack';

export function figuresOf(readings: readonly Reading[]): Figures {
  const votes = new Map<string, number>();
  for (const reading of readings) {
    if (reading.result === 'vote') votes.set(reading.candidate, (votes.get(reading.candidate) ?? 0) + 1);
  }
  return {
    votes: Object.fromEntries(votes),
    blank: readings.filter(({ result }) => result === 'blank').length,
    invalid: readings.filter(({ result }) => result === 'overvote').length,
    disputed: readings.filter((reading) => 'reason' in reading).length,
  };
}

/** The sheets that a person must read, with an image of their sides. */
export async function* doubtfulSheets({ files, pages, readings }: Stack): AsyncGenerator<SheetUpload> {
  const sidesOfSheet = pages / readings.length;
  const sheetOf = (page: number): number => Math.floor(page / sidesOfSheet);
  let before = 0;
  let images: Grey[] = [];
  for (const { path, sides } of files) {
    const isWanted = sides.some((_, at) => 'reason' in readings[sheetOf(before + at)]);
    let at = before;
    for await (const page of isWanted ? pagesOf(path) : []) {
      if (!page.ok) throw new Error(`${path} has changed since it was read: ${page.error}`);
      const sheet = sheetOf(at++);
      const reading = readings[sheet];
      if (!('reason' in reading) || images.push(page.value) < sidesOfSheet) continue;
      const image = (await previewOf(...images)).toString('base64');
      images = [];
      yield { sheet: sheet + 1, reason: reading.reason.slice(0, LIMITS.reasonLength), image };
    }
    before += sides.length;
  }
}
