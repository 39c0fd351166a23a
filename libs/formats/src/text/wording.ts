import { grouped } from '#election';

const QUOTED_LENGTH = 80;
/** So many are listed where a flag has to name one of them. */
export const CHOICES_LISTED = 40;

/** A user's text with no character that could steer a terminal. */
export function harmless(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (char) => (/\s/.test(char) ? ' ' : '\ufffd'));
}

export function quoted(text: string): string {
  return `"${harmless(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text)}"`;
}

/** The first few items, and how many more there are. */
export function listed<T>(items: readonly T[], show: (item: T) => string, most = 8): string {
  const shown = items.slice(0, most).map(show).join(', ');
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}
