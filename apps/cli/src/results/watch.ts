import { setTimeout as sleep } from 'node:timers/promises';
import { filesAt } from '#cvr';
import { messageOf } from '#election';
import { Exit } from '../exit';
import { printable } from '../terminal';

const LOOK_MS = 250;
const SETTLE_MS = 1_000;
const RETRY_MS = 5_000;

const stampOf = (path: string): Promise<string> =>
  filesAt(path).then((files) => files.map(({ name, stamp }) => `${name} ${stamp}`).join('\n'), messageOf);

/** `prepare` reads, and what it gives sends: only if nothing changed meanwhile. It goes on until it is stopped. */
export async function watch(
  path: string,
  prepare: (isFirst: boolean) => Promise<() => Promise<void>>,
): Promise<void> {
  let [stamp, due, isFirst] = [null as string | null, Infinity, true];
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(0));
  console.error(`Watching ${printable(path)}. Stop with Ctrl+C.`);
  for (; ; await sleep(LOOK_MS)) {
    const seen = await stampOf(path);
    if (seen !== stamp) [stamp, due] = [seen, performance.now() + SETTLE_MS];
    if (performance.now() < due) continue;
    due = Infinity;
    try {
      const send = await prepare(isFirst);
      if ((await stampOf(path)) !== stamp) continue;
      await send();
      isFirst = false;
    } catch (error) {
      if (!(error instanceof Exit)) console.error(`clinch: ${printable(messageOf(error))}`);
      else console.error(`clinch: ${error.message}`);
      // Bad input waits for the next change, and an outage does not.
      if (!(error instanceof Exit && error.code === 2)) due = performance.now() + RETRY_MS;
    }
  }
}
