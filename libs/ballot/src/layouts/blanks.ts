import { fail, LIMITS, ok, type Fault, type Result } from '#election';
import type { PageLayout } from '#protocol';
import type { Page } from '../image/grey';
import { pagesOf } from '../image/pages';
import { LayoutReader } from '../match/layout-reader';

/** The path or the bytes of the file that a layout names; `undefined` if there is none. */
export type BlankSource = (name: string) => string | Buffer | undefined;

/** Every page of a file of blanks. */
export async function blankPages(source: string | Buffer): Promise<Result<Page[], string>> {
  const pages: Page[] = [];
  for await (const page of pagesOf(source)) {
    if (!page.ok) return page;
    if (pages.push(page.value) > LIMITS.pagesPerLayout)
      return fail(`it has more than ${LIMITS.pagesPerLayout} pages`);
  }
  return ok(pages);
}

/** The blank of each of a layout's pages. */
export async function blanksOf(
  { pages }: PageLayout,
  find: BlankSource,
): Promise<Result<Page[], readonly Fault[]>> {
  const files = new Map<string, Result<Page[], string>>();
  const [blanks, faults]: [Page[], Fault[]] = [[], []];
  for (const [at, { blank, blankPage }] of pages.entries()) {
    const source = find(blank);
    const file =
      files.get(blank) ?? (source === undefined ? fail('there is no such file') : await blankPages(source));
    files.set(blank, file);
    const number = blankPage ?? pages.slice(0, at + 1).filter((page) => page.blank === blank).length;
    if (file.ok && number <= file.value.length) blanks.push(file.value[number - 1]);
    else
      faults.push({
        path: `pages[${at}].blank`,
        message: `${blank}: ${file.ok ? `it has no page ${number}` : file.error}`,
      });
  }
  return faults.length > 0 ? fail(faults) : ok(blanks);
}

export async function openLayout(
  layout: PageLayout,
  find: BlankSource,
): Promise<Result<LayoutReader, readonly Fault[]>> {
  const blanks = await blanksOf(layout, find);
  return blanks.ok ? LayoutReader.open(layout, blanks.value) : blanks;
}
