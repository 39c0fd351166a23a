import { MISHAPS, RARE } from './mishaps';
import { playNight } from './night';

const USUAL = 200;
const LONG = 2_000;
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
    const due = MISHAPS.filter((mishap) => NIGHTS >= (RARE.includes(mishap) ? LONG : USUAL));
    expect(due.filter((mishap) => !seen.has(mishap))).toEqual([]);
  });
});
