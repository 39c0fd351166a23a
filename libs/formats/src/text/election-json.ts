import { fail, LIMITS, ok } from '#election';
import type { Read } from '../input';
import { decodeText } from './decode-text';
import { findSlip, findTooDeep } from './json-syntax';
import { quoted } from './wording';

function position(text: string, offset: number): string {
  let line = 1;
  let start = 0;
  for (let place = 0; place < offset; place++) {
    if (text[place] !== '\n' && (text[place] !== '\r' || text[place + 1] === '\n')) continue;
    line++;
    start = place + 1;
  }
  return `line ${line}, column ${offset - start + 1}`;
}

/** The JSON value in a file. `parseElection` says whether it is an election. */
export function readElectionJson(bytes: Uint8Array): Read<unknown> {
  if (bytes.length > LIMITS.documentBytes) {
    return fail([{ path: '', message: `has ${bytes.length} bytes; the limit is ${LIMITS.documentBytes}` }]);
  }
  const text = decodeText(bytes);
  if (!/\S/.test(text)) return fail([{ path: '', message: 'is empty, where JSON was expected' }]);
  const tooDeep = findTooDeep(text, LIMITS.nesting);
  if (tooDeep >= 0) {
    const message = `nesting is deeper than the limit of ${LIMITS.nesting}`;
    return fail([{ path: position(text, tooDeep), message }]);
  }
  try {
    return ok(JSON.parse(text));
  } catch (error) {
    const slip = findSlip(text);
    if (!slip) throw error;
    const found =
      slip.offset < text.length
        ? `got ${quoted(text.slice(slip.offset, slip.offset + 12))}`
        : 'the file ends';
    return fail([
      { path: position(text, slip.offset), message: `not JSON: expected ${slip.expected}; ${found}` },
    ]);
  }
}
