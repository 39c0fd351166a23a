import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  blanksOf,
  draftLayout,
  openLayout,
  pagesOf,
  parsePageLayout,
  readContests,
  type LayoutReader,
} from '#ballot';
import type { Area, ContestReading, PageLayout } from '#protocol';

export const REAL_SETS = ['durant-2011', 'vx-pens-2020', 'nh-hudson-2020'];

/** By file, the candidates that a model saw marked in each contest. */
type Truth = Record<string, { readonly marked: Record<string, string[]> }>;

export interface Score {
  readonly pages: number;
  readonly contests: number;
  /** Each names a file, a contest and what was read. */
  readonly person: readonly string[];
  readonly misread: readonly string[];
  /** Of all threads, from the files' bytes to their readings. */
  readonly cpuSeconds: number;
}

const readJson = (...path: string[]): unknown => JSON.parse(readFileSync(join(...path), 'utf8'));

export async function readerOf(folder: string): Promise<LayoutReader> {
  const layout = parsePageLayout(readJson(folder, 'layout.json'));
  const reader = layout.ok ? await openLayout(layout.value, (name) => join(folder, name)) : layout;
  if (!reader.ok) throw new Error(JSON.stringify(reader.error));
  return reader.value;
}

function isRight({ result, candidates }: ContestReading, marked: readonly string[], marks: number): boolean {
  const expected = marked.length === 0 ? 'blank' : marked.length > marks ? 'overvote' : 'vote';
  return result === expected && candidates.toSorted().join('\n') === marked.toSorted().join('\n');
}

/** A set may also have `x-rotated-front.jpeg`: the page `x-front.jpeg`, scanned upside down. */
function labelsOf(folder: string): [string, Truth[string]][] {
  return Object.entries(readJson(folder, 'truth.json') as Truth).flatMap(([file, labels]) =>
    [...new Set([file, file.replace(/-(?=\w+\.)/, '-rotated-')])]
      .filter((name) => existsSync(join(folder, name)))
      .map((name): [string, Truth[string]] => [name, labels]),
  );
}

/** Reads the labelled pages of a set of real scans: all of them, or those that `only` names. */
export async function scoreSet(
  folder: string,
  only?: readonly string[],
  opened?: LayoutReader,
): Promise<Score> {
  const reader = opened ?? (await readerOf(folder));
  const { contests } = reader.layout;
  const truth = labelsOf(folder).filter(([file]) => only?.includes(file) ?? true);
  const score = {
    pages: truth.length,
    contests: 0,
    person: [] as string[],
    misread: [] as string[],
    cpuSeconds: 0,
  };
  for (const [file, { marked }] of truth) {
    const image = readFileSync(join(folder, file));
    const before = process.cpuUsage();
    for await (const page of pagesOf(image)) {
      if (!page.ok) throw new Error(`${file}: ${page.error}`);
      const reading = await reader.read(page.value);
      const found = reading.result === 'read' ? readContests(contests, reading.findings) : {};
      for (const { id, marks } of contests.filter((contest) => contest.id in marked)) {
        const said = `${file}, ${id}: ${JSON.stringify(found[id] ?? reading)}`;
        score.contests++;
        if (reading.result === 'unreadable' || found[id]?.result === 'unclear') score.person.push(said);
        else if (!found[id] || !isRight(found[id], marked[id], marks)) score.misread.push(said);
      }
    }
    const { user, system } = process.cpuUsage(before);
    score.cpuSeconds += (user + system) / 1e6;
  }
  return score;
}

function overlap(a: Area, b: Area): number {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  const shared = Math.max(0, across) * Math.max(0, down);
  return shared / (a.width * a.height + b.width * b.height - shared);
}

/** A target counts as found if it and a found one share 60 % of the area that they cover together. */
export function matchTargets(
  known: readonly Area[],
  found: readonly Area[],
): { found: number; extra: number } {
  const hits = known.filter((target) => found.some((other) => overlap(target, other) > 0.6)).length;
  return { found: hits, extra: found.length - hits };
}

/** What `clinch layout` finds of a set's labelled targets. */
export async function scoreTargets(
  folder: string,
): Promise<{ targets: number; found: number; extra: number }> {
  const layout = readJson(folder, 'layout.json') as PageLayout;
  const blanks = await blanksOf(layout, (name) => join(folder, name));
  if (!blanks.ok) throw new Error(JSON.stringify(blanks.error));
  const draft = await draftLayout([{ name: 'blank', pages: blanks.value }]);
  const score = { targets: 0, found: 0, extra: 0 };
  layout.pages.forEach(({ targets }, at) => {
    const { found, extra } = matchTargets(targets, draft.pages[at].targets);
    score.targets += targets.length;
    score.found += found;
    score.extra += extra;
  });
  return score;
}
