import type { Contest, Export } from './model';
import { folded, titleOf } from './names';

/** A contest over all files, each of which may define it anew. */
export interface Listed {
  /** No other contest of a file has it. */
  readonly title: string;
  readonly definitions: Contest[];
  /** One file is enough to show this, as in another nobody may have used a second rank. */
  ranked: boolean;
  marks: number;
}

export type Catalogue = ReadonlyMap<Contest, Readonly<Listed>>;

export function catalogueOf(exports: readonly Export[]): Catalogue {
  const byTitle = new Map<string, Listed>();
  const catalogue = new Map<Contest, Listed>();
  for (const contests of new Set(exports.map((it) => it.source.contests))) {
    const uses = new Map<string, number>();
    for (const it of contests.values())
      uses.set(folded(titleOf(it)), (uses.get(folded(titleOf(it))) ?? 0) + 1);
    for (const contest of contests.values()) {
      const name = titleOf(contest).replace(/\s+/g, ' ');
      const title = uses.get(folded(name)) === 1 ? name : `${name} (${contest.id})`;
      const listed = byTitle.get(folded(title)) ?? { title, definitions: [], ranked: false, marks: 1 };
      listed.definitions.push(contest);
      listed.ranked ||= contest.ranked;
      listed.marks = Math.max(listed.marks, contest.marks);
      byTitle.set(folded(title), listed);
      catalogue.set(contest, listed);
    }
  }
  return catalogue;
}
