import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { filesAt } from '#cvr';
import { messageOf } from '#election';
import { decodeText, isJson, type InputFile } from '#formats';
import { Exit } from '../exit';
import { readInput } from '../read-input';
import { printable } from '../terminal';

const LOOK_MS = 250;
const SETTLE_MS = 1_000;
/** For text that ends in the middle of a line, from a writer not known to end its lines. */
const OPEN_LINE_MS = 10_000;
const RETRY_MS = 5_000;

const isLineEnd = (byte: number): boolean => byte === 0x0a || byte === 0x0d;

/** A text table up to its last line break, if more follows that. Other files show by themselves that they are cut. */
export function withoutOpenLine(file: InputFile): InputFile | null {
  const { bytes } = file;
  const isWorkbook = ['504b0304', 'd0cf11e0'].includes(Buffer.from(bytes.subarray(0, 4)).toString('hex'));
  if (isWorkbook || isJson(file) || /^\s*</.test(decodeText(bytes.subarray(0, 1024)))) return null;
  // In UTF-16 a zero belongs to the line break.
  const last = bytes.findLastIndex(isLineEnd);
  const end = last + (bytes[last + 1] === 0 && last % 2 === 0 ? 2 : 1);
  return end === bytes.length ? null : { ...file, bytes: bytes.subarray(0, end) };
}

const stampOf = (path: string): Promise<string> =>
  filesAt(path).then((files) => files.map(({ name, stamp }) => `${name} ${stamp}`).join('\n'), messageOf);

/** `prepare` reads, and what it gives sends: only if nothing changed meanwhile. It goes on until it is stopped. */
export async function watch(
  path: string,
  prepare: (isFirst: boolean) => Promise<() => Promise<void>>,
): Promise<void> {
  let [stamp, due, isOpenLineDue] = [null as string | null, Infinity, false];
  let [isFirst, endsLines] = [true, false];
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(0));
  console.error(`Watching ${printable(path)}. Stop with Ctrl+C.`);
  for (; ; await sleep(LOOK_MS)) {
    const seen = await stampOf(path);
    if (seen !== stamp) [stamp, due, isOpenLineDue] = [seen, performance.now() + SETTLE_MS, false];
    if (performance.now() < due) continue;
    due = Infinity;
    try {
      const isFile = (await stat(path).catch(() => null))?.isFile();
      const isOpen = isFile === true && withoutOpenLine(await readInput(path)) !== null;
      if (isOpen && !isOpenLineDue) {
        console.error(`${printable(path)} ends in the middle of a line: waiting for the rest.`);
        if (!endsLines) [due, isOpenLineDue] = [performance.now() + OPEN_LINE_MS, true];
        continue;
      }
      const send = await prepare(isFirst);
      if ((await stampOf(path)) !== stamp) continue;
      await send();
      [isFirst, endsLines] = [false, !isOpen];
    } catch (error) {
      if (!(error instanceof Exit)) console.error(`clinch: ${printable(messageOf(error))}`);
      else console.error(`clinch: ${error.message}`);
      // Bad input waits for the next change, and an outage does not.
      if (!(error instanceof Exit && error.code === 2)) due = performance.now() + RETRY_MS;
    }
  }
}
