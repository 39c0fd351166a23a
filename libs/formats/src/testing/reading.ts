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
