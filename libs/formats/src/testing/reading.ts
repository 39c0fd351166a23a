import type { Fault, PastElection, Result } from '#election';
import type { TableHints } from '#protocol';
import { importElection, readPastElection, type ImportInput } from '..';

export type Source = string | string[] | Uint8Array;

/** A list is lines of text. */
export function file(source: Source, name = 'file.csv') {
  return { name, bytes: source instanceof Uint8Array ? source : Buffer.from([source].flat().join('\n')) };
}

const told = (faults: readonly Fault[]) => faults.map(({ path, message }) => `${path}: ${message}`);

export function valueOf<T>(result: Result<T, readonly Fault[]>): T {
  if (!result.ok) throw new Error(told(result.error).join('\n'));
  return result.value;
}

export function faultsOf<T>(result: Result<T, readonly Fault[]>): string[] {
  if (result.ok) throw new Error(`No fault; got ${JSON.stringify(result.value).slice(0, 1000)}`);
  return told(result.error);
}

/** For each district its boxes' ids, and the figures that are not 0. */
export function summary({ document, contents }: PastElection) {
  return Object.fromEntries(
    document.districts.map(({ id, candidates, boxes }, at) => {
      const sum = (figure: (box: PastElection['contents'][0][0]) => number) =>
        contents[at].reduce((all, box) => all + figure(box), 0);
      const figures: [string, number][] = [
        ...candidates.map((it, j): [string, number] => [
          typeof it === 'string' ? it : it.name,
          sum((box) => box.votes[j]),
        ]),
        ['(blank)', sum((box) => box.blank)],
        ['(invalid)', sum((box) => box.invalid)],
      ];
      return [
        id,
        {
          boxes: boxes.map((box) => box.id),
          ...Object.fromEntries(figures.filter(([, count]) => count > 0)),
        },
      ];
    }),
  );
}

export async function read(source: Source, hints?: TableHints) {
  const past = valueOf(await readPastElection({ results: file(source), hints }));
  return { ...past, summary: summary(past) as Record<string, any> };
}

export const refused = async (source: Source, hints?: TableHints) =>
  faultsOf(await readPastElection({ results: file(source), hints }));

export const importing = (source: Source, more: Partial<ImportInput> = {}) =>
  importElection({ file: file(source), ...(more.earlier ? {} : { candidates: ['A', 'B'] }), ...more });

/** A reading's figures over all districts. Candidates without a vote are left out. */
export function figuresOf({
  document,
  contents = [],
}: Pick<PastElection, 'document'> & Partial<PastElection>) {
  const boxes = document.districts.flatMap((it) => it.boxes);
  const figures = {
    districts: document.districts.length,
    boxes: boxes.length,
    ballots: boxes.reduce((sum, box) => sum + box.ballots!, 0),
    tally: {} as Record<string, number>,
    blank: 0,
    invalid: 0,
  };
  contents.forEach((own, at) => {
    const names = document.districts[at].candidates.map((it) => (typeof it === 'string' ? it : it.name));
    for (const { votes, blank, invalid } of own) {
      votes.forEach(
        (count, j) => count > 0 && (figures.tally[names[j]] = (figures.tally[names[j]] ?? 0) + count),
      );
      figures.blank += blank;
      figures.invalid += invalid;
    }
  });
  return figures;
}

/** `['--invalid-columns', 'A,B']` as the command line passes it on. */
export function hintsOf(flags: string[]): TableHints & { candidates?: string[] } {
  const hints: Record<string, string | string[]> = {};
  for (let at = 0; at < flags.length; at += 2) {
    const name = flags[at].slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    hints[name] = /(Columns|Rows|candidates)$/.test(name) ? flags[at + 1].split(',') : flags[at + 1];
  }
  return hints;
}
