import type { Race } from './standing';
import type { Threshold } from './threshold';

/** A certificate in words, and in figures. */
export interface Wording {
  readonly sentence: string;
  readonly inequality: string;
}

/** 1234567 as "1,234,567", the same in every locale. */
export function grouped(value: bigint | number | string): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "Ash, Birch and Cedar". Where a name has a comma or an "and" of its own: "Ash, Jo; Birch, Al; and Cedar". */
export function inWords(items: readonly string[]): string {
  if (items.length < 2) return items.join('');
  const [between, last] = items.some((it) => /,(?!\d{3})| and /.test(it))
    ? ['; ', '; and ']
    : [', ', ' and '];
  return `${items.slice(0, -1).join(between)}${last}${items.at(-1)}`;
}

export function namesOf({ candidates }: Race, places: readonly number[]): string {
  return inWords(places.map((j) => candidates[j].name));
}

export function seatsInWords(seats: number): string {
  return `${grouped(seats)} ${seats === 1 ? 'seat' : 'seats'}`;
}

export function votesInWords(votes: bigint): string {
  return `${grouped(votes)} ${votes === 1n ? 'vote' : 'votes'}`;
}

export function shareInWords({ strict, numerator, denominator }: Threshold): string {
  return `${strict ? 'more than' : 'at least'} ${2 * numerator === denominator ? 'half' : `${numerator}/${denominator}`}`;
}

/** What follows `amount` of the base. */
export function baseInWords({ base }: Pick<Race, 'base'>, amount?: bigint): string {
  const votes = amount === 1n ? 'vote' : 'votes';
  return base === 'cast' ? `${votes} cast` : `valid ${votes}`;
}
