import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import {
  isPageLayout,
  openLayout,
  parseLayout,
  parsePageLayout,
  type Contest,
  type LayoutReader,
} from '#ballot';
import { readElectionJson } from '#formats';
import { Exit, orExit } from '../exit';
import { readInput } from '../read-input';
import { printable } from '../terminal';

/** The contest of a ballot with a code, or else a reader that has the layout's blanks. */
export async function readLayoutFile(path: string): Promise<Contest | LayoutReader> {
  const { name, bytes } = await readInput(path);
  const subject = `${printable(name)} is not a layout that Clinch can use`;
  const document = orExit(subject, readElectionJson(bytes));
  if (!isPageLayout(document)) return orExit(subject, parseLayout(document));
  const beside = (blank: string): string | undefined =>
    [blank, blank.replaceAll('\\', '/')].map((it) => resolve(dirname(path), it)).find(existsSync);
  return orExit(subject, await openLayout(orExit(subject, parsePageLayout(document)), beside));
}

export async function write(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content);
  } catch (error) {
    throw new Exit(2, printable(`cannot write ${path}: ${(error as Error).message}`));
  }
}

export function writeLayout(path: string, layout: object): Promise<void> {
  return write(path, `${JSON.stringify(layout, null, 2)}\n`);
}
