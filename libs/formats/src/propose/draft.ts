import type { ColumnRole, NameRole, PlaceRole, TableMapping } from '#protocol';
import { Layout, type Mapped } from '../apply/layout';
import { decimalMarkOf } from '../table/numbers';
import { Table, type Column, type Content } from '../table/table';
import { saysEarlier, wordOf, type Word } from '../table/vocabulary';
import { fold } from '../text/names';

/** A column on its way to a role. */
export interface Guess extends Column {
  /** What its header says, or a flag. */
  word: Word | null;
  role?: ColumnRole;
  flagged?: boolean;
  name?: string;
  party?: string;
  group?: number;
}

const SILENT = { fault() {}, note() {}, warn() {} };
const NAMING: readonly (Word | null)[] = ['candidate', 'familyName', 'party'];
const VAGUE_FIGURES: readonly (Word | null)[] = [null, 'votes', 'total', 'ballots', 'electors', 'byMethod'];
const TELLING_FIGURES: readonly (Word | null)[] = [
  'blank',
  'invalid',
  'electors',
  'ballots',
  'statistic',
  'percent',
];

/** What the labels of a figure say together. Below "Votes" stands a candidate, and below "Rejected" a reason. */
export function wordOfLabels(labels: readonly string[]): Word | null {
  const words = labels.filter(Boolean).map(wordOf);
  if (words.length < 2) return words[0] ?? null;
  const [top, low] = [words[0], words[words.length - 1]];
  if (words.includes('percent')) return 'percent';
  return VAGUE_FIGURES.includes(low) && (TELLING_FIGURES.includes(top) || (top === 'valid' && low))
    ? top
    : low;
}

/**
 * French files give each row a group "number, name, votes, …" for every candidate. Their header numbers
 * the groups, or repeats the group, or has the first one alone.
 */
function markGroups(guesses: readonly Guess[]): void {
  const named = guesses.slice(0, guesses.findLastIndex(({ header }) => header !== '') + 1);
  const names = named.map(({ labels }) => labels[labels.length - 1].replace(/[ _.]?\d+$/, ''));
  const words = names.map(wordOf);
  const votes = words.indexOf('votes');
  if (votes < 0) return;
  const next = names.indexOf(names[votes], votes + 1);
  const first =
    next > 0
      ? names.findIndex((name, at) => name === names[at + next - votes])
      : names.findIndex((name) => /panneau/i.test(name));
  const size = next > 0 ? next - votes : names.length - first;
  if (first < 0 || (next < 0 && guesses.length < names.length + size)) return;
  if (!words.slice(first, first + size).some((word) => NAMING.includes(word))) return;
  for (const guess of (next > 0 ? named : guesses).slice(first)) {
    guess.word = words[first + ((guess.index - first) % size)];
    guess.group = Math.floor((guess.index - first) / size);
  }
}

/** A mapping in the making. It reads its table in silence, as it may be one of several that are tried. */
export class Draft {
  table: Table;
  /** In the order in which ids are put together. */
  guesses: Guess[];
  /** The first thing that only a person can settle. */
  question: string | null = null;
  readonly warnings: string[] = [];
  readonly names: { label: string; role: NameRole }[] = [];
  readonly places: { label: string; role: PlaceRole }[] = [];
  readonly settings: { -readonly [Key in keyof TableMapping]: TableMapping[Key] } = {};
  /** What `--contest` could name. */
  contests: readonly string[] = [];

  constructor(readonly source: Table) {
    this.table = new Table({ ...source.frame, remarks: SILENT }, source.rows);
    this.guesses = source.frame.columns.map((column) => {
      const isText = this.content(column) === 'text';
      const word = isText
        ? (wordOf(column.header) ?? column.labels.map(wordOf).findLast(Boolean))
        : wordOfLabels(column.labels);
      return { ...column, word: word ?? null };
    });
    markGroups(this.guesses);
    this.refine();
  }

  content(column: Column): Content {
    return this.table.content(column);
  }

  /** The columns with these words that hold anything and have no role yet, word by word. */
  having(...words: readonly (Word | null)[]): Guess[] {
    return words.flatMap((word) =>
      this.guesses.filter((it) => it.word === word && !it.role && this.content(it) !== 'empty'),
    );
  }

  of(...roles: readonly ColumnRole[]): Guess[] {
    return this.guesses.filter(({ role }) => role && roles.includes(role));
  }

  /** Columns of whole numbers under a header that says nothing else. */
  unexplained(): Guess[] {
    return this.having(null).filter((it) => it.header !== '' && this.content(it) === 'whole');
  }

  /** Columns of words under such a header. */
  texts(): Guess[] {
    return this.having(null).filter((it) => this.content(it) === 'text');
  }

  give(role: ColumnRole, guesses: readonly Guess[]): void {
    for (const guess of guesses) guess.role = role;
  }

  ask(question: string): void {
    this.question ??= question;
  }

  /** The roles so far, to try them out. */
  get layout(): Layout {
    const mapped = this.guesses.filter((it): it is Guess & Mapped => it.role !== undefined);
    return new Layout(this.table, { ...this.settings, names: this.names }, mapped);
  }

  get mapping(): TableMapping {
    const { sheet, headerLines, turnedFrom } = this.source.frame;
    const columns = this.guesses.map(({ index, header, role = 'unused', name, party, group }) => ({
      column: index + 1,
      header,
      role,
      name: role === 'unused' || name === header ? undefined : name,
      party,
      group,
    }));
    const { names, places } = this;
    return {
      sheet: sheet.name || undefined,
      headerRows: headerLines,
      boxesInColumns: turnedFrom ? true : undefined,
      ...this.settings,
      columns,
      names: names.length > 0 ? names : undefined,
      places: places.length > 0 ? places : undefined,
    };
  }

  /** What only the cells or the other headers settle. */
  private refine(): void {
    const has = (...words: Word[]): boolean =>
      this.guesses.some(({ word }) => word !== null && words.includes(word));
    const headers = new Set(this.guesses.map(({ header }) => fold(header)));
    const boxes = this.guesses.filter(({ word }) => word === 'box').length;
    const lowest = new Set(this.guesses.map(({ labels }) => fold(labels.findLast(Boolean) ?? '')));

    const isPadded = (it: Guess): boolean => {
      const cells = this.table.examples(it);
      return cells.filter((cell) => /^0\d+$/.test(cell)).length * 12 > cells.length;
    };
    // Leading zeros show a code, unless the office pads all its figures.
    const unknown = this.unexplained();
    const padded = new Set(unknown.filter(isPadded));
    if (padded.size > 2 && unknown.slice(-3).every((it) => padded.has(it))) padded.clear();
    const wordFor = (guess: Guess): Word | null => {
      const { word, index } = guess;
      const [name, content] = [fold(guess.labels.findLast(Boolean) ?? ''), this.content(guess)];
      // In a public election they stayed at home; in a meeting they handed in a ballot.
      if (word === 'abstentions') return has('electors') && has('blank', 'invalid') ? 'statistic' : 'blank';
      if (name === 'no' && ['yes', 'si', 'yes votes'].some((it) => lowest.has(it))) return null;

      if (name === 'pct' && (boxes > 1 || content === 'fraction')) return 'percent';
      if (name === 'distrito' && headers.has('municipio') && (headers.has('seccion') || headers.has('mesa')))
        return 'ward';
      if (word === 'address' && has('weight', 'candidate') && !has('box', 'voter')) return 'voter';
      if (content === 'text') {
        if (name === 'vote') return 'candidate';
        if (name === 'electorate') return 'district';
        return word === 'ballots' && name.endsWith('name') ? 'name' : word;
      }
      if (guess.labels.some(saysEarlier) && content !== 'empty') return 'statistic';
      if (word !== null) return word;
      if (unknown.includes(guess) ? padded.has(guess) : isPadded(guess)) return 'code';
      // A share that is 0.0 everywhere shows in its header, which goes on from that of its votes.
      const before = this.guesses[index - 1];
      if (!before?.header || !guess.header.startsWith(before.header)) return null;
      return this.table.examples(guess).every(decimalMarkOf) &&
        !this.table.examples(before).some(decimalMarkOf)
        ? 'percent'
        : null;
    };
    for (const guess of this.guesses) guess.word = wordFor(guess);
    const name = this.guesses.find(({ word }) => word === 'name');
    const hasPerson = this.having('candidate', 'familyName').some((it) => this.content(it) === 'text');
    if (
      name &&
      (has('votes') || (has('total') && has('candidate', 'party'))) &&
      !hasPerson &&
      !has('voter', 'weight')
    )
      name.word = 'candidate';
    else if (name && has('weight') && !has('voter', 'box')) name.word = 'voter';
  }
}
