import type { Box } from '#election';
import type { Inspection } from './box-ledger';

/** 32 bits of FNV-1a. It guards against mishaps, not forgers: a station's token does that. */
function checksum(text: string, start: number): string {
  let sum = start;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return (sum >>> 0).toString(16).padStart(8, '0');
}

/**
 * A lease names its ballots. After a restore or a failover has lost the end of a log, an inspection's number
 * can go to another box; a lease from before then fits only if the ballots are the same, and the names that had
 * been added to the list.
 */
export function leaseOn(
  { id, most }: Box,
  { number, claims, piece }: Inspection,
  added: readonly string[],
): string {
  // Under a bound any figures close the box, so those of a part of it must not fit.
  const run = most === undefined ? `${piece.first}+${piece.ballots}` : 'all';
  const ballots = `${run}:${[id, ...added].join('\n')}`;
  const forwards = checksum(ballots, 0x811c9dc5);
  return `lease-${number}-${claims}-${forwards}${checksum(ballots.split('').reverse().join(''), 0x9e3779b9)}`;
}
