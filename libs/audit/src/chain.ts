import { hash as digest } from 'node:crypto';
import { FORMAT, type Head, type Stamp } from '#count';

/** The election's own log, or a district's by its place in the document. */
export type LogName = 'election' | number;

/** One line of a log, in Redis and in an export alike. */
export type Line<Event> = { readonly log: LogName; readonly seq: number } & Stamp & Event;

export const EMPTY_HEAD: Head = { length: 0, hash: '' };

/** The length of `,"hash":"…"}`, with which every line ends. */
const SEAL = 75;

/** SHA-256 of the hash before, followed by the line's JSON without its own hash. */
function chainHash(before: string, body: string): string {
  return digest('sha256', before + body);
}

function sealed(before: string, fields: object): { readonly text: string; readonly hash: string } {
  const body = JSON.stringify(fields);
  const hash = chainHash(before, body);
  return { text: `${body.slice(0, -1)},"hash":"${hash}"}`, hash };
}

/** The line that puts `event` after `head`, and the head that the log then has. */
export function nextLine(log: LogName, head: Head, at: string, event: object): { text: string; head: Head } {
  const length = head.length + 1;
  const { text, hash } = sealed(head.hash, { log, seq: length, at, ...event });
  return { text, head: { length, hash } };
}

/** Whether a line, byte for byte as it was written, follows the hash before it. */
export function follows(before: string, text: string): boolean {
  return text.endsWith(`,"hash":"${chainHash(before, `${text.slice(0, -SEAL)}}`)}"}`);
}

export function hashOf(text: string): string {
  return text.slice(-66, -2);
}

/** An export's last line. It chains on from the last line of every log, so that none can be cut short. */
export function closingLine(election: string, heads: readonly Head[], at: string): string {
  const lines = heads.reduce((sum, head) => sum + head.length, 0);
  return sealed(heads.map((head) => head.hash).join(''), {
    type: 'closed',
    format: FORMAT,
    election,
    at,
    lines,
  }).text;
}

/** Why this release must not open something of that format; `null` if it can. */
export function formatMisfit(format: unknown): string | null {
  if (typeof format !== 'number' || !Number.isInteger(format) || format < 1)
    return 'it has no known format version';
  if (format <= FORMAT) return null;
  return `it has format ${format}, and this Clinch reads up to format ${FORMAT}: upgrade Clinch`;
}
