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

/** "Ash, Birch and Cedar". */
export function inWords(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

export function namesOf({ candidates }: Race, places: readonly number[]): string {
  return inWords(places.map((j) => candidates[j].name));
}

export function seatsInWords(seats: number): string {
  return `${grouped(seats)} ${seats === 1 ? 'seat' : 'seats'}`;
}

export function shareInWords({ strict, numerator, denominator }: Threshold): string {
  return `${strict ? 'more than' : 'at least'} ${2 * numerator === denominator ? 'half' : `${numerator}/${denominator}`}`;
}

export function baseInWords({ base }: Pick<Race, 'base'>): string {
  return base === 'cast' ? 'votes cast' : 'valid votes';
}
