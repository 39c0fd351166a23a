const SPACE = /[ \t\r\n]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const PLAIN_TEXT = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

export interface Slip {
  readonly offset: number;
  readonly expected: string;
}

/**
 * Where a text stops being JSON. `JSON.parse` does not always say, and jsonc-parser would be one more package
 * for these few lines, with codes that still need words. The text's nesting must be bounded.
 */
export function findSlip(text: string): Slip | null {
  let offset = 0;
  const take = (pattern: RegExp): boolean => {
    pattern.lastIndex = offset;
    const found = pattern.test(text);
    if (found) offset = pattern.lastIndex;
    return found;
  };
  const sign = (char: string): boolean => {
    take(SPACE);
    const found = text[offset] === char;
    if (found) offset++;
    return found;
  };
  // Each of these gives what was expected and is not there, or null.
  const restOfText = (): string | null => {
    do take(PLAIN_TEXT);
    while (take(ESCAPE));
    if (text[offset] !== '"') return text[offset] === '\\' ? 'an escape such as \\\\' : 'a closing quote';
    offset++;
    return null;
  };
  const items = (item: () => string | null, close: string): string | null => {
    if (sign(close)) return null;
    do {
      const expected = item();
      if (expected) return expected;
    } while (sign(','));
    return sign(close) ? null : `a comma or ${close}`;
  };
  const field = (): string | null =>
    sign('"') ? (restOfText() ?? (sign(':') ? value() : 'a colon')) : "a field's name in double quotes";
  const value = (): string | null => {
    if (sign('{')) return items(field, '}');
    if (sign('[')) return items(value, ']');
    if (sign('"')) return restOfText();
    return take(LITERAL) ? null : 'a value';
  };
  const expected = value() ?? (take(SPACE) && offset < text.length ? 'the end of the file' : null);
  return expected === null ? null : { offset, expected };
}

/** The offset of the first bracket that is nested deeper than `limit`, or -1. */
export function findTooDeep(text: string, limit: number): number {
  const [QUOTE, BACKSLASH, OPEN, CLOSE] = [...'"\\{}'].map((char) => char.charCodeAt(0));
  let depth = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (code === QUOTE) {
      for (offset++; offset < text.length; offset++) {
        const inner = text.charCodeAt(offset);
        if (inner === QUOTE) break;
        if (inner === BACKSLASH) offset++;
      }
      // Setting this bit turns square brackets into curly ones.
    } else if ((code | 0x20) === OPEN) {
      if (++depth > limit) return offset;
    } else if ((code | 0x20) === CLOSE) depth--;
  }
  return -1;
}
