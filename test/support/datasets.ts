import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = resolve(process.env.CLINCH_DATASETS ?? resolve(__dirname, '../../../shared'));

export const dataset = (...parts: string[]) => resolve(folder, ...parts);

/** `describe` for tests that need the public data sets; without them it skips, and says so. */
export function describeWithDatasets(name: string, body: () => void) {
  if (existsSync(dataset('elections'))) return describe(name, body);
  process.stderr.write(`Skipped, as CLINCH_DATASETS names no folder of data sets: ${name}\n`);
  describe(name, () => it.skip('needs the data sets', body));
}
