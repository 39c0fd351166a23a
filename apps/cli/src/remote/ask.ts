import { createInterface } from 'node:readline/promises';
import { Exit } from '../exit';
import { printable } from '../terminal';

/** Stops the command unless the person at the terminal accepts these consequences. A script is not asked. */
export async function askAbout(lines: readonly string[], { yes }: { readonly yes?: boolean }): Promise<void> {
  if (lines.length === 0 || yes || !process.stdin.isTTY || !process.stderr.isTTY) return;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((resolve) => terminal.once('close', () => resolve('')));
  const asked = terminal.question(`${lines.map(printable).join('\n')}\nGo ahead? [y/N] `).catch(() => '');
  const answer = await Promise.race([asked, closed]);
  terminal.close();
  if (!/^\s*y(es)?\s*$/i.test(answer)) throw new Exit(1, 'nothing is stored');
}
