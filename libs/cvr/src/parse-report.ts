import { isUtf8 } from 'node:buffer';
import { fail, ok, type Fault, type Result } from '#election';
import { decodeText, readElectionJson } from '#formats';
import { decode, encodingExists } from 'iconv-lite';
import { isElement, text, values, type Element } from './element';
import { parseXml } from './xml';

/** A file that was saved again often still declares its old encoding, so valid UTF-8 overrules the declaration. */
function decodeXml(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const declared =
    /^<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(buffer.toString('latin1', 0, 200))?.[1] ?? '';
  const legacy = !/^(utf|ucs|us-ascii)/i.test(declared) && !isUtf8(buffer);
  return (legacy && encodingExists(declared) ? decode(buffer, declared) : decodeText(bytes)).trimStart();
}

function refuse(message: string): Result<never, readonly Fault[]> {
  return fail([{ path: '', message }]);
}

/** The first character that is not a space, a byte-order mark or half of one in UTF-16. */
function firstCharacter(bytes: Uint8Array): string | null {
  const skipped = [0, 9, 10, 13, 32, 0xbb, 0xbf, 0xef, 0xfe, 0xff];
  const byte = bytes.find((it) => !skipped.includes(it));
  return byte === undefined ? null : String.fromCharCode(byte);
}

/** Tells JSON from XML by content, and hands each record to `onRecord`. */
export function parseReport(
  bytes: Uint8Array,
  onRecord: (record: unknown) => void,
): Result<Element, readonly Fault[]> {
  const first = firstCharacter(bytes);
  if (first === null) return refuse('is empty');
  if (first === '<') return parseXml(decodeXml(bytes), onRecord);
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) return refuse('is a zip archive: unpack it first');
  if (first !== '{' && first !== '[')
    return refuse('is neither JSON nor XML, the two forms of NIST SP 1500-103');
  const json = readElectionJson(bytes);
  if (!json.ok) return json;
  const report = isElement(json.value) ? json.value : {};
  const type = text(report, '@type');
  if (type === null ? report.CVR === undefined : !type.endsWith('CastVoteRecordReport')) {
    return refuse('is JSON, but not a NIST SP 1500-103 CastVoteRecordReport');
  }
  for (const record of values(report, 'CVR')) onRecord(record);
  return ok(report);
}
