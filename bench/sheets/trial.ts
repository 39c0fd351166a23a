import { isDeepStrictEqual } from 'node:util';
import { SheetReader } from '#ballot';
import { generateSheet } from './generate';

export interface Trial {
  readonly number: number;
  readonly kind: string;
  /** Whether the sheet is clearly marked, so that the reader should settle it. */
  readonly clear: boolean;
  readonly reading: { readonly result: string };
  readonly outcome: 'read' | 'person' | 'misread';
  /** Of all threads, from the file's bytes to the reading. */
  readonly cpuSeconds: number;
}

/** Generates and reads the sheets with the numbers 0 to `sheets` - 1. */
export async function runTrials(sheets: number): Promise<Trial[]> {
  const reader = new SheetReader();
  const trials: Trial[] = [];
  try {
    for (let number = 0; number < sheets; number++) {
      const { kind, contest, image, truth } = await generateSheet(number);
      const before = process.cpuUsage();
      const [reading] = await reader.read(image, contest);
      const { user, system } = process.cpuUsage(before);
      const settled = isDeepStrictEqual(reading, truth) ? 'read' : 'misread';
      const outcome = 'reason' in reading ? 'person' : settled;
      trials.push({
        number,
        kind,
        clear: truth !== null,
        reading,
        outcome,
        cpuSeconds: (user + system) / 1e6,
      });
    }
  } finally {
    await reader.close();
  }
  return trials;
}
