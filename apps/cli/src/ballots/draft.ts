import { existsSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, relative, resolve, sep } from 'node:path';
import { blankPages, draftLayout, type BlankFile } from '#ballot';
import { LIMITS } from '#election';
import { Exit } from '../exit';
import { readInput } from '../read-input';
import { printable, table } from '../terminal';
import { write, writeLayout } from './layout-file';

export interface LayoutOptions {
  readonly out: string;
}

/** A person may have spent an hour on the names in it. */
async function keepEarlier(path: string): Promise<void> {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return;
  let number = 1;
  while (existsSync(`${path}.${number}.bak`)) number++;
  await write(`${path}.${number}.bak`, await readFile(path));
  console.log(printable(`The earlier ${path} is kept as ${path}.${number}.bak.`));
}

export async function writeDraft(paths: readonly string[], { out }: LayoutOptions): Promise<void> {
  if (paths.some((path) => resolve(path) === resolve(out)))
    throw new Exit(2, '--out would overwrite a blank');
  const files: BlankFile[] = [];
  for (const path of paths) {
    const pages = await blankPages(Buffer.from((await readInput(path, LIMITS.imageBytes)).bytes));
    if (!pages.ok) throw new Exit(2, printable(`cannot read ${path}: ${pages.error}`));
    files.push({ name: relative(dirname(out), path).replaceAll(sep, '/'), pages: pages.value });
    if (files.flatMap((file) => file.pages).length > LIMITS.pagesPerLayout) {
      throw new Exit(2, `a layout has at most ${LIMITS.pagesPerLayout} pages`);
    }
  }
  const layout = await draftLayout(files);
  if (layout.contests.length === 0) {
    throw new Exit(2, 'no oval or box was found; add the targets by hand, under Layouts in the web app');
  }
  await keepEarlier(out);
  await writeLayout(out, layout);
  const rows = layout.pages.map(({ blank, targets }, at) => [String(at + 1), blank, String(targets.length)]);
  console.log(table(['Page', 'Blank', 'Targets'], rows));
  console.log(
    printable(`Wrote ${out}. Check and name its targets, in the file or under Layouts in the web app.`),
  );
}
