import { strToU8, zipSync } from 'fflate';

/** A generated contest. One with `ranks` is ranked. */
export interface Race {
  readonly name: string;
  readonly marks: number;
  readonly ranks?: number;
  readonly candidates: readonly string[];
}

/** For each race, the names marked at each rank; a plain contest has one rank. `null` where the sheet lacks it. */
export interface Paper {
  readonly batch: number;
  readonly races: readonly (readonly (readonly string[])[] | null)[];
}

export type Files = Record<string, string | Uint8Array>;
export type Writer = (races: readonly Race[], papers: readonly Paper[]) => Files;

export const ELECTION = 'Generated election';
export const WRITE_IN = 'Write-in';

export const escaped = (text: string): string => text.replace(/[&<]/g, (char) => `&#${char.charCodeAt(0)};`);
export const ranksOf = ({ ranks = 1 }: Race): number[] => Array.from({ length: ranks }, (_, at) => at + 1);
export const marksOf = (ranks: readonly (readonly string[])[]): { name: string; rank: number }[] =>
  ranks.flatMap((names, at) => names.map((name) => ({ name, rank: at + 1 })));
export const isOver = (race: Race, ranks: readonly (readonly string[])[]): boolean =>
  !race.ranks && (ranks[0]?.length ?? 0) > race.marks;
export const carried = (
  races: readonly Race[],
  paper: Paper,
): { race: Race; id: number; ranks: readonly (readonly string[])[] }[] =>
  paper.races.flatMap((ranks, id) => (ranks ? { race: races[id], id, ranks } : []));

export const zipped = (files: Files): Uint8Array =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, it]) => [name, typeof it === 'string' ? strToU8(it) : it]),
    ),
    { level: 1 },
  );
