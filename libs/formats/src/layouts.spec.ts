import { isDeepStrictEqual } from 'node:util';
import { readPastElection } from '.';
import { generatedLayout } from './testing/layouts';
import { figuresOf, file } from './testing/reading';

const RUNS = Number(process.env.CLINCH_LAYOUTS ?? 250);
/** Tables of two or three boxes, whose sums are hard to tell from chance. */
const TINY = [7006, 8147, 9298];

describe('known results in random layouts', () => {
  it('are read right or refused, and never misread', async () => {
    const misread = [];
    const counts = { right: 0, refused: 0, plain: 0, plainRight: 0 };
    for (const seed of new Set([...Array.from({ length: RUNS }, (_, at) => at + 1), ...TINY])) {
      const { rows, hints, answer, isPlain } = generatedLayout(seed);
      const result = await readPastElection({ results: file(rows.map((row) => row.join())), hints });
      const { boxes, tally, blank, invalid } = result.ok ? figuresOf(result.value) : answer;
      if (!isDeepStrictEqual({ boxes, tally: { ...tally }, blank, invalid }, answer)) misread.push(seed);
      counts[result.ok ? 'right' : 'refused']++;
      counts.plain += +isPlain;
      counts.plainRight += +(isPlain && result.ok);
    }
    if (process.env.CLINCH_LAYOUTS) console.log(counts);
    expect(misread).toEqual([]);
    // Refusing everything would pass the above.
    expect(counts.plainRight).toBeGreaterThan(0.75 * counts.plain);
    expect(counts.right).toBeGreaterThan(0.5 * RUNS);
  }, 600_000);
});
