import {
  blankPages,
  blanksOf,
  draftLayout,
  openLayout,
  pagesOf,
  parsePageLayout,
  previewOf,
  readContests,
  type BlankFile,
  type Page,
} from '#ballot';
import { fail, FieldReader, LIMITS, ok, type Fault, type Result } from '#election';
import { readElectionJson } from '#formats';
import { refuseInput, type DraftLayout, type PageLayout, type Refusal, type TrialPage } from '#protocol';
import { readJson } from '../http/read-json';

export interface LayoutJob {
  readonly kind: 'targets' | 'trial';
  readonly bytes: Uint8Array;
}

type Checked<T> = Result<T, readonly Fault[]>;
type Files = ReadonlyMap<string, Buffer>;

function readFile(read: FieldReader, path: string, value: unknown): [string, Buffer] {
  const { name, base64 } = read.object(path, value, ['name', 'base64']) ?? { name: path, base64: '' };
  const text = typeof base64 === 'string' ? base64 : read.expected(`${path}.base64`, 'base64', base64, '');
  return [read.name(`${path}.name`, name), Buffer.from(text, 'base64')];
}

/** A browser gives a file's name without its folder. */
const finderIn =
  (files: Files) =>
  (name: string): Buffer | undefined =>
    files.get(name.replace(/.*[\\/]/, ''));

async function findTargets(files: Files): Promise<Checked<[PageLayout, readonly Page[]]>> {
  const blanks: BlankFile[] = [];
  for (const [name, bytes] of files) {
    const pages = await blankPages(bytes);
    if (!pages.ok) return fail([{ path: name, message: pages.error }]);
    blanks.push({ name, pages: pages.value });
    if (blanks.flatMap((it) => it.pages).length > LIMITS.pagesPerLayout) {
      return fail([{ path: 'blanks', message: `have more than ${LIMITS.pagesPerLayout} pages` }]);
    }
  }
  return ok([await draftLayout(blanks), blanks.flatMap(({ pages }) => pages)]);
}

async function reopen(files: Files, bytes: Buffer): Promise<Checked<[PageLayout, readonly Page[]]>> {
  const json = readElectionJson(bytes);
  const layout = json.ok ? parsePageLayout(json.value) : json;
  if (!layout.ok) return layout;
  const blanks = await blanksOf(layout.value, finderIn(files));
  return blanks.ok ? ok([layout.value, blanks.value]) : blanks;
}

async function draft(files: Files, saved?: Buffer): Promise<Checked<DraftLayout>> {
  const found = await (saved ? reopen(files, saved) : findTargets(files));
  if (!found.ok) return found;
  const [layout, pages] = found.value;
  const pictures = [];
  for (const page of pages)
    pictures.push({ ...page.original, image: (await previewOf(page)).toString('base64') });
  return ok({ layout, pictures });
}

async function trial(files: Files, document: unknown, sheet: Buffer): Promise<Checked<TrialPage[]>> {
  const layout = parsePageLayout(document);
  const reader = layout.ok ? await openLayout(layout.value, finderIn(files)) : layout;
  if (!reader.ok) return reader;
  const tried: TrialPage[] = [];
  for await (const page of pagesOf(sheet)) {
    if (!page.ok) return fail([{ path: 'sheet', message: page.error }]);
    const { reading, laid = page.value } = await reader.value.examine(page.value);
    if (reading.result === 'unreadable') tried.push(reading);
    else {
      const image = await previewOf({ ...laid, data: laid.data.map((darkness) => 255 - darkness) });
      tried.push({
        result: 'read',
        page: reading.page,
        contests: readContests(reader.value.layout.contests, reading.findings),
        targets: reading.findings.map(({ mark }) => (mark.state === 'damaged' ? 'doubtful' : mark.state)),
        image: image.toString('base64'),
      });
    }
    if (tried.length === LIMITS.pagesPerLayout) break;
  }
  return ok(tried);
}

async function doJob({ kind, bytes }: LayoutJob): Promise<Result<DraftLayout | TrialPage[], Refusal>> {
  const json = readJson(bytes);
  if (!json.ok) return json;
  const read = new FieldReader();
  const { blanks, layout, sheet } =
    read.object('', json.value, ['blanks', 'layout', ...(kind === 'trial' ? ['sheet'] : [])]) ?? {};
  const listed = read
    .list('blanks', blanks, 1, LIMITS.pagesPerLayout)
    .map((it, at) => readFile(read, `blanks[${at}]`, it));
  const names = new Set<string>();
  listed.forEach(([name], at) => read.unique(`blanks[${at}].name`, name, names));
  const saved = kind === 'targets' && layout !== undefined ? readFile(read, 'layout', layout)[1] : undefined;
  const marked = kind === 'trial' ? readFile(read, 'sheet', sheet)[1] : undefined;
  if (read.faults.length > 0) return refuseInput(read.faults);
  const answer = await (marked ? trial(new Map(listed), layout, marked) : draft(new Map(listed), saved));
  return answer.ok ? answer : refuseInput(answer.error);
}

process.once('message', (job: LayoutJob) => {
  void doJob(job).then((answer) => process.send?.(answer, () => process.exit()));
});
process.once('disconnect', () => process.exit());
