import { LIMITS } from '#election';
import { readElectionJson } from '#formats';
import { isElement, type Element } from '../element';
import { checkLength, Unreadable } from './unreadable';

const [QUOTE, BACKSLASH, COMMA] = ['"', '\\', ','].map((it) => it.charCodeAt(0));
const [OPEN_LIST, CLOSE_LIST, OPEN, CLOSE] = ['[', ']', '{', '}'].map((it) => it.charCodeAt(0));

/** `path` takes the place of the line and column, which hold only for a whole file. */
function parse(text: string, path: string | null): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const read = readElectionJson(Buffer.from(text));
    const fault = read.ok ? { path: '', message: 'is not JSON' } : read.error[0];
    throw new Unreadable(fault.message, path ?? fault.path);
  }
}

/**
 * A JSON object without the items of its lists named in `lists`, which go to their handlers one by one. Only where an
 * item ends is found here: `JSON.parse` judges every character.
 */
export async function readJson(
  pieces: AsyncIterable<string>,
  lists: Readonly<Record<string, (item: Element) => void>> = {},
): Promise<Element> {
  const opening = new RegExp(`"(${Object.keys(lists).join('|')})"\\s*:\\s*\\[$`);
  let [rest, item, depth, items, inList] = ['', '', 0, 0, 0];
  let [inString, escaped] = [false, false];
  let take: ((item: Element) => void) | undefined;
  const endItem = (isLast: boolean): void => {
    if (!isLast || inList > 0 || item.trim() !== '') {
      const value = parse(item, `record ${++items}`);
      take?.(isElement(value) ? value : {});
    }
    [item, inList] = ['', isLast ? 0 : inList + 1];
  };
  for await (const text of pieces) {
    let from = 0;
    for (let at = 0; at < text.length; at++) {
      const char = text.charCodeAt(at);
      if (escaped) escaped = false;
      else if (char === QUOTE) inString = !inString;
      else if (inString) escaped = char === BACKSLASH;
      else if (char === OPEN || char === OPEN_LIST) {
        if (++depth > LIMITS.nesting) throw new Unreadable(`is nested more than ${LIMITS.nesting} deep`);
        if (depth !== 2 || char === OPEN) continue;
        rest += text.slice(from, (from = at + 1));
        take = lists[opening.exec(rest.slice(-100))?.[1] ?? ''];
      } else if (char === COMMA || char === CLOSE || char === CLOSE_LIST) {
        if (take && depth === 2) {
          item += text.slice(from, at);
          endItem(char !== COMMA);
          if (char === COMMA) from = at + 1;
          else [from, take] = [at, undefined];
        }
        if (char !== COMMA) depth--;
      }
    }
    if (take) checkLength((item += text.slice(from)).length, `record ${items + 1}`);
    else checkLength((rest += text.slice(from)).length, 'what is not a record');
  }
  if (take) throw new Unreadable('is cut short: the file ends', `record ${items + 1}`);
  const document = parse(rest, items > 0 ? 'outside the records' : null);
  return isElement(document) ? document : {};
}

/** Gives `take` the value on each line that is not empty. */
export async function readJsonLines(
  pieces: AsyncIterable<string>,
  take: (value: unknown, path: string) => void,
): Promise<void> {
  let [open, lines] = ['', 0];
  const endLine = (text: string): void => {
    const path = `line ${++lines}`;
    if (text.trim() !== '') take(parse(text, path), path);
  };
  for await (const text of pieces) {
    const [first, ...others] = text.split('\n');
    const all = [open + first, ...others];
    open = all.pop()!;
    all.forEach(endLine);
    checkLength(open.length, `line ${lines + 1}`);
  }
  endLine(open);
}
