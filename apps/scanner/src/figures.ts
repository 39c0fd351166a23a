import { pagesOf, previewOf, type Reading } from '#ballot';
import { LIMITS } from '#election';
import type { Figures, SheetUpload } from '#protocol';
import type { ScannedFile } from './tray';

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

/** The sheets that a person must read, with their images. */
export async function* doubtfulSheets(files: readonly ScannedFile[]): AsyncGenerator<SheetUpload> {
  let before = 0;
  for (const { path, readings } of files) {
    let at = 0;
    for await (const page of readings.some((reading) => 'reason' in reading) ? pagesOf(path) : []) {
      if (!page.ok) throw new Error(`${path} has changed since it was read: ${page.error}`);
      const reading = readings[at++];
      if (!('reason' in reading)) continue;
      const image = (await previewOf(page.value)).toString('base64');
      yield { sheet: before + at, reason: reading.reason.slice(0, LIMITS.reasonLength), image };
    }
    before += readings.length;
  }
}
