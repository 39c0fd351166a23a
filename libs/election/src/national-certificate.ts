import type { Whole } from './document';
/** What the national certificate needs to know of a district. */
export interface SeatClaim {
  readonly id: string;
  readonly seats: number;
  readonly proved: boolean;
  /** The party that has the seats, by proof or by a recorded lot or run-off. */
  readonly holder: string | null;
  /** While there is no holder: the parties that could still get the seats. `null` is any party at all. */
  readonly contenders: readonly string[] | null;
  /** Under a rule that shares the seats there is no holder, and these take the place of both. */
  readonly shares?: Pick<SeatCount, 'parties' | 'openToAny'>;
}

export interface NationalOutcome {
  readonly winner: string | null;
  /** The districts whose lot or run-off the election hangs on. */
  readonly pending?: readonly string[];
}

export interface SeatRange {
  readonly party: string;
  readonly atLeast: Whole;
  readonly atMost: Whole;
}

export interface SeatCount {
  readonly total: number;
  /** The fewest seats that are more than half. */
  readonly majority: number;
  readonly parties: readonly SeatRange[];
  /** Seats that even a party not listed could get, through a pool. */
  readonly openToAny: number;
}

export function countSeats(districts: readonly SeatClaim[]): SeatCount {
  const ranges = new Map<string, { party: string; atLeast: number; atMost: number }>();
  const add = (party: string, held: number, possible: number): void => {
    const range = ranges.get(party) ?? { party, atLeast: 0, atMost: 0 };
    range.atLeast += held;
    range.atMost += possible;
    ranges.set(party, range);
  };
  let total = 0;
  let openToAny = 0;
  for (const { seats, holder, contenders, shares } of districts) {
    total += seats;
    if (shares) {
      openToAny += shares.openToAny;
      for (const { party, atLeast, atMost } of shares.parties) add(party, atLeast, atMost - shares.openToAny);
    } else if (holder !== null) add(holder, seats, seats);
    else if (contenders === null) openToAny += seats;
    else for (const party of contenders) add(party, 0, seats);
  }
  const parties = [...ranges.values()].map((range) => ({ ...range, atMost: range.atMost + openToAny }));
  return { total, majority: Math.floor(total / 2) + 1, parties, openToAny };
}

/** The only source of the election's outcome; `null` while it is open. */
export function certifyNation(districts: readonly SeatClaim[]): NationalOutcome | null {
  const { majority, parties, openToAny } = countSeats(districts);
  const winner = parties.find((range) => range.atLeast >= majority);
  if (winner) return { winner: winner.party };
  if (openToAny < majority && parties.every((range) => range.atMost < majority)) return { winner: null };
  if (!districts.every((district) => district.proved)) return null;
  const unfilled = districts.filter(({ holder, contenders }) => holder === null && contenders?.length !== 0);
  return { winner: null, pending: unfilled.map((it) => it.id) };
}
