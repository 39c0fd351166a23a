import { certify, hasQuorum, seatRanges, type Race, type Standing } from '#election';

/** What a lot or run-off has to decide: so many `winners`, from the candidates at these places. */
export interface Draw {
  readonly among: readonly number[];
  readonly winners: number;
}

/** Who got the seats that the count did not give, and what that was decided on. */
export interface Lot {
  readonly winners: readonly string[];
  readonly method: 'lot' | 'run-off';
  readonly draw: Draw;
  readonly tally: readonly bigint[];
  /** How often figures had been taken back by then. */
  readonly takenBack: number;
}

/** `null` while the contest is open, and if its outcome leaves nothing to draw. */
export function drawIn(race: Race, standing: Standing): Draw | null {
  const verdict = certify(race, standing);
  if (verdict.kind === 'shared') {
    const winners = verdict.seats.reduce((rest, seats) => rest - seats, race.seats ?? 1);
    return verdict.tied.length > 0 ? { among: verdict.tied, winners } : null;
  }
  if (verdict.kind !== 'nobody' || verdict.empty || !hasQuorum(race, standing)) return null;
  const ranges = seatRanges(race, standing, verdict);
  return {
    among: [...ranges.keys()].filter((j) => ranges[j][1] > 0 && !race.candidates[j].pool),
    winners: 1,
  };
}

/**
 * A lot stands while the same candidates are in question. Who is in a run-off also hangs on their order, so it
 * lapses when figures are taken back and the order changes. Counting on does not undo it.
 */
export function lotStands(lot: Lot, race: Race, standing: Standing, takenBack: number): boolean {
  const { draw, tally: then } = lot;
  const { tally } = standing;
  const { among } = draw;
  if (JSON.stringify(drawIn(race, standing)) !== JSON.stringify(draw)) return false;
  const order = (votes: readonly bigint[]): string =>
    among.map((j) => among.filter((k) => votes[k] > votes[j]).length).join();
  const isCountedOn = takenBack === lot.takenBack && among.every((j) => tally[j] >= then[j]);
  return isCountedOn || order(tally) === order(then);
}
