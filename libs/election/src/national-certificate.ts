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

/** The sum of the districts' claims, which can take one back. */
export class SeatTally {
  private readonly ranges = new Map<string, { atLeast: number; atMost: number }>();
  private total = 0;
  private openToAny = 0;

  add({ seats, holder, contenders, shares }: SeatClaim, sign: 1 | -1 = 1): void {
    const add = (party: string, held: number, possible: number): void => {
      const range = this.ranges.get(party) ?? { atLeast: 0, atMost: 0 };
      range.atLeast += sign * held;
      range.atMost += sign * possible;
      this.ranges.set(party, range);
    };
    this.total += sign * seats;
    if (shares) {
      this.openToAny += sign * shares.openToAny;
      for (const { party, atLeast, atMost } of shares.parties) add(party, atLeast, atMost - shares.openToAny);
    } else if (holder !== null) add(holder, seats, seats);
    else if (contenders === null) this.openToAny += sign * seats;
    else for (const party of contenders) add(party, 0, seats);
  }

  count(): SeatCount {
    const { total, openToAny } = this;
    const parties = [...this.ranges].map(([party, it]) => ({
      party,
      atLeast: it.atLeast,
      atMost: it.atMost + openToAny,
    }));
    return { total, majority: Math.floor(total / 2) + 1, parties, openToAny };
  }
}

export function countSeats(districts: readonly SeatClaim[]): SeatCount {
  const tally = new SeatTally();
  for (const district of districts) tally.add(district);
  return tally.count();
}

/** A majority, or that nobody can have one; `null` while the seats allow both. */
export function certifySeats({ majority, parties, openToAny }: SeatCount): NationalOutcome | null {
  const winner = parties.find((range) => range.atLeast >= majority);
  if (winner) return { winner: winner.party };
  return openToAny < majority && parties.every((range) => range.atMost < majority) ? { winner: null } : null;
}

/** The only source of the election's outcome; `null` while it is open. */
export function certifyNation(districts: readonly SeatClaim[]): NationalOutcome | null {
  const outcome = certifySeats(countSeats(districts));
  if (outcome || !districts.every((district) => district.proved)) return outcome;
  const unfilled = districts.filter(({ holder, contenders }) => holder === null && contenders?.length !== 0);
  return { winner: null, pending: unfilled.map((it) => it.id) };
}
