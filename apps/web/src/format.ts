import { grouped, type Milestone } from '#election';
import type { Amount } from '#protocol';

/** "1 box", "1,204 boxes". */
export function plural(amount: Amount | bigint, one: string, many = `${one}s`): string {
  return `${grouped(amount)} ${String(amount) === '1' ? one : many}`;
}

/** With `most`, `ballots` is only an estimate. */
export function boxSize(ballots: number, most?: number): string {
  if (most === undefined) return plural(ballots, 'ballot');
  return ballots < most
    ? `about ${plural(ballots, 'ballot')}, at most ${grouped(most)}`
    : `at most ${plural(most, 'ballot')}`;
}

/** 100 % means all, and 0 % none. */
export function percent(part: number, whole: number): string {
  const share = whole > 0 ? Math.floor((1000 * part) / whole) / 10 : 0;
  return `${share === 0 && part > 0 ? '<0.1' : share}\u00a0%`;
}

/** `part / whole` as a CSS length. Weights can have 78 digits, so the division is done in integers. */
export function extent(part: Amount | bigint, whole: Amount | bigint): string {
  const [share, all] = [BigInt(part), BigInt(whole)];
  return `${all > 0n ? Math.min(100, Number((10_000n * share) / all) / 100) : 0}%`;
}

export function duration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 59.5) return `${Math.max(1, Math.round(seconds))} s`;
  if (minutes < 60) return `${minutes} min`;
  if (minutes < 48 * 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  return plural(Math.round(minutes / (24 * 60)), 'day');
}

export function dateAndTime(at: string): string {
  return new Date(at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

export function timeOfDay(at: string | number): string {
  return new Date(at).toLocaleTimeString(undefined, { timeStyle: 'medium' });
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export const MILESTONE_NAMES: Readonly<Record<Milestone, string>> = {
  national: 'The election’s outcome',
  districts: 'Every district’s outcome',
  full: 'The full count',
};
