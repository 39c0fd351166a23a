import { MISHAPS } from './mishaps';
import { playNight } from './night';

const USUAL = 300;
const FIRST = Number(process.env.CLINCH_FIRST_NIGHT ?? 1);
const NIGHTS = Number(process.env.CLINCH_NIGHTS ?? USUAL);

jest.setTimeout(180_000 + 100 * NIGHTS);

describe('whole nights of honest people and ordinary mishaps', () => {
  it('announce no wrong outcome, never stall in silence, and end with what the paper holds', () => {
    const seen = new Set<string>();
    for (let night = FIRST; night < FIRST + NIGHTS; night++) {
      for (const mishap of playNight(night)) seen.add(mishap);
    }
    // A few nights, played again to study a fault, cannot hold everything.
    if (NIGHTS >= USUAL) expect(MISHAPS.filter((mishap) => !seen.has(mishap))).toEqual([]);
  });
});
