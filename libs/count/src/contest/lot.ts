import { certify, contenders, type Race, type Standing } from '#election';

/** Who got the seats that nobody won, and what that was decided on. */
export interface Lot {
  readonly winner: string;
  readonly method: 'lot' | 'run-off';
  /** The places of those who could get the seats, and the tally then. */
  readonly among: readonly number[];
  readonly tally: readonly bigint[];
}

/** Who can get the seats of a contest that nobody won; nobody while it is open or won. */
export function eligible(race: Race, standing: Standing): number[] {
  if (certify(race, standing).kind !== 'nobody') return [];
  return contenders(race, standing).filter((j) => !race.candidates[j].pool);
}

/**
 * A lot stands while the same candidates are in question. Who is in a run-off also hangs on their order, so it
 * lapses when figures are taken back and the order changes. Counting on does not undo it.
 */
export function lotStands({ among, tally: then }: Lot, race: Race, standing: Standing): boolean {
  const { tally } = standing;
  if (eligible(race, standing).join() !== among.join()) return false;
  const order = (votes: readonly bigint[]): string =>
    among.map((j) => among.filter((k) => votes[k] > votes[j]).length).join();
  return among.every((j) => tally[j] >= then[j]) || order(tally) === order(then);
}
