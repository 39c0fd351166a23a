import type { FieldReader } from '#election';
import type { Contest, Marking, Selection } from '../model';
import { isWriteIn, quoted, titleOf, WRITE_IN_LABEL } from '../names';

type Entry = { -readonly [Key in keyof Contest]: Contest[Key] } & {
  readonly selections: Map<string, Selection>;
  /** The export lists its selections, so a record may name no other. */
  closed: boolean;
};

export function selectionNamed(name: string, more: Partial<Selection> = {}): Selection {
  const tidy = name.replace(/\s+/g, ' ').trim();
  const writeIn = more.writeIn || isWriteIn(tidy);
  const label = writeIn ? WRITE_IN_LABEL : tidy;
  return { label, who: tidy, names: [tidy], codes: [], parties: [], ...more, writeIn };
}

/** The contests of an export: those that it defines, or else those that its records show. */
export class ContestBook {
  readonly contests = new Map<string, Entry>();
  /** The export lists its contests, so a record may name no other. */
  closed = false;

  /** The contest of this id, which is made from `fields` if it is new. */
  contest(id: string, fields: Partial<Entry> = {}): Entry {
    let entry = this.contests.get(id);
    if (!entry) {
      const form = { marks: 1, marksStated: false, ranked: false, seats: 1, unsupported: null };
      entry = { id, name: null, codes: [], selections: new Map(), closed: false, ...form, ...fields };
      this.contests.set(id, entry);
    }
    return entry;
  }

  /** Notes each id that the export should define and does not. Where it defines none, ids serve as names. */
  admit(read: FieldReader, firstSeen: ReadonlyMap<Marking, string>): void {
    const strangers = new Map<string, { path: string; ids: Set<string> }>();
    for (const [{ contest: id, choices, flag }, path] of firstSeen) {
      const stranger = (...ids: string[]): void => {
        const noted = strangers.get(id) ?? { path, ids: new Set() };
        strangers.set(id, { ...noted, ids: new Set([...noted.ids, ...ids]) });
      };
      if (this.closed && !this.contests.has(id)) {
        stranger();
        continue;
      }
      const contest = this.contest(id);
      // Many files show in no other way that a contest is ranked.
      contest.ranked ||= choices.some((it) => it.rank > 1);
      if (!this.closed && flag !== 'overvoted')
        contest.marks = Math.max(contest.marks, choices.filter((it) => it.verdict === 'counts').length);
      for (const { selection, written } of choices) {
        if (selection === null || contest.selections.has(selection)) continue;
        if (contest.closed) stranger(selection);
        else contest.selections.set(selection, selectionNamed(selection, { writeIn: written !== null }));
      }
    }
    for (const [id, { path, ids }] of strangers) {
      const contest = this.contests.get(id);
      const which = contest && `the ${contest.ranked ? 'ranked ' : ''}contest ${quoted([titleOf(contest)])}`;
      const what = which ? `the selections ${quoted([...ids])} of ${which}` : `the contest ${quoted([id])}`;
      read.note(path, `records use ${what}, which the export does not define`);
    }
  }
}
