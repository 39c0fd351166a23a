import { Places } from '../apply/units';
import {
  otherAnswers,
  saysEarlier,
  saysNoParty,
  saysWay,
  stemOf,
  wordOf,
  type Word,
} from '../table/vocabulary';
import { grouped } from '../text/names';
import { listed, quoted } from '../text/wording';
import { wordOfLabels, type Draft, type Guess } from './draft';
import { seriesOf, type Series } from './sums';

/** One thing that a table with a column for each candidate counts: a candidate, a total, the electors, … */
export interface Item extends Series {
  /** One for each level of the header. A level that has been understood is emptied. */
  readonly labels: readonly string[];
  /** They are added up. */
  readonly columns: readonly Guess[];
  /** Its ways of voting, where `columns` has their sum. */
  readonly parts: readonly Guess[];
  word: Word | null;
  readonly flagged: boolean;
}

const FIGURES = /^(?:|blank|invalid|valid|total|ballots|electors|votes|byMethod)$/;
const SEPARATOR = / [-–|] |: /;
const LONGEST_PARTY = 5;

export const shown = ({ labels }: Item): string => labels.filter(Boolean).join(' ');
export const names = (items: readonly Item[]): string => listed(items, (it) => quoted(shown(it)));
export const isOpen = ({ word }: Item): boolean => word === null;

/** The same item, with these labels and what they say. */
export function relabelled(item: Item, labels: readonly string[]): Item {
  const word = wordOfLabels(labels);
  const keeps = item.flagged || !labels.some(Boolean) || word === 'code';
  return { ...item, labels, word: keeps ? item.word : word === 'abstentions' ? 'blank' : word };
}

/** "Red Mail", "Red Total", "Blue Mail", "Blue Total": each has its start in common with some, and its end with others. */
function crossedLabels(headers: readonly string[]): string[][] | null {
  const cuts = headers.map((header) =>
    [...header.matchAll(/[ _:–-]+/g)].map(({ 0: gap, index }) => [
      header.slice(0, index),
      header.slice(index + gap.length),
    ]),
  );
  const uses = (side: number, some: readonly string[][]): Map<string, string[][]> =>
    grouped(some, (it) => it[side]);
  const shared = (some: readonly string[][]): string[][] => {
    const sides = [uses(0, some), uses(1, some)];
    return some.filter((cut) => cut.every((label, side) => sides[side].get(label)!.length > 1));
  };
  const crossing = new Set(shared(shared(cuts.flat())));
  if (crossing.size < 4) return null;
  // A party may stand in one of two contests only.
  const sides = [uses(0, [...crossing]), uses(1, [...crossing])];
  const facet = sides[0].size < sides[1].size ? 0 : 1;
  return cuts.map((own, at) => {
    const cut = own.find((it) => crossing.has(it)) ?? own.find((it) => sides[facet].has(it[facet]));
    return cut ?? (facet === 1 ? [headers[at], ''] : ['', headers[at]]);
  });
}

/** "Senate - Red", "Senate - Blue", "Mayor - Pink", …: runs of headers that start alike. */
function nestedLabels(headers: readonly string[], open: readonly string[]): string[][] | null {
  const separated = (header: string): string[] => header.split(SEPARATOR);
  const starts = (split: (header: string) => string[]): string[][] => [
    ...grouped(
      open.filter((it) => split(it).length > 1),
      (it) => split(it)[0],
    ).values(),
  ];
  if (starts(separated).length > 1 && starts(separated).filter(({ length }) => length > 1).length > 0) {
    const depth = Math.max(...open.map((it) => separated(it).length));
    return headers.map((header) => {
      const pieces = separated(header);
      return Array.from({ length: depth }, (_, level) =>
        level === depth - 1 ? pieces[pieces.length - 1] : level < pieces.length - 1 ? pieces[level] : '',
      );
    });
  }
  const firstWord = (header: string): string[] => /^([^ _]+)[ _](.+)$/.exec(header)?.slice(1) ?? [header];
  const runs = starts(firstWord);
  if (runs.length < 2 || runs.some(({ length }) => length < 2) || runs.flat().join() !== open.join())
    return null;
  return headers.map((header) => (open.includes(header) ? firstWord(header) : ['', header]));
}

/** The columns of figures. A header of one row is cut into levels where its words show some, if `cut`. */
export function itemsOf(draft: Draft, cut: boolean): Item[] {
  const { table } = draft;
  const guesses = draft.guesses.filter(
    (it) =>
      !it.role &&
      it.header !== '' &&
      FIGURES.test(it.word ?? '') &&
      (it.flagged ? draft.content(it) !== 'text' : draft.content(it) === 'whole'),
  );
  // A box's figures may add up although those of its ways of voting do not.
  const boxes = draft.of('method').length > 0 ? new Places(draft.layout, false).units() : [];
  const items = seriesOf(table, guesses, boxes.length > 2 ? boxes : []).map(({ guess, values }): Item => ({
    labels: guess.labels,
    columns: [guess],
    parts: [],
    word: guess.word,
    flagged: guess.flagged ?? false,
    values,
  }));
  if (!cut || table.frame.header.length > 1) return items;
  const headers = items.map(shown);
  const labels = crossedLabels(headers) ?? nestedLabels(headers, items.filter(isOpen).map(shown));
  if (!labels) return items;
  return items
    .map((item, at) =>
      labels[at].filter(Boolean).length > 1 && item.word === null
        ? relabelled(item, labels[at])
        : { ...item, labels: labels[at] },
    )
    .filter((item) => !item.labels.some(saysEarlier));
}

/** Lets pieces of their headers speak for the items that no whole header explains. */
export function readStems(items: readonly Item[]): void {
  const known = new Set(items.map(({ word }) => word));
  const answers = otherAnswers(items.map(shown));
  for (const item of items.filter((it) => !it.flagged)) {
    if (answers.includes(shown(item))) item.word = null;
    if (answers.includes(shown(item)) || !isOpen(item)) continue;
    const stem = stemOf(item.labels.findLast(Boolean) ?? '');
    // Beside a plain "Invalid", a longer header is one of its reasons.
    item.word = (stem === 'blank' || stem === 'invalid') && known.has(stem) ? 'statistic' : stem;
  }
}

export const isWayLabel = (label: string): boolean =>
  saysWay(label) || /^(?:votes|total)$/.test(wordOf(label) ?? '');

/** Names candidates by the level of the header that tells them apart. A level of short labels has their parties. */
export function nameItems(items: readonly Item[], isCut: boolean): { name: string; party?: string }[] {
  const levels = [...(items[0]?.labels.keys() ?? [])].map((level) =>
    items.map(({ labels }) => labels[level]),
  );
  const length = (labels: readonly string[]): number => labels.join('').length / labels.length;
  const words = (labels: readonly string[]): number => labels.filter((it) => it.includes(' ')).length;
  const telling = levels.filter(
    (labels) => labels.some(Boolean) && (items.length === 1 || new Set(labels).size > 1),
  );
  const distinct = telling.filter((labels) => new Set(labels).size === items.length);
  const [chosen] =
    items.length === 1
      ? distinct.slice(-1)
      : distinct.sort((a, b) => words(b) - words(a) || length(b) - length(a));
  const parties = isCut
    ? undefined
    : telling.find((it) => it !== chosen && length(it) <= LONGEST_PARTY && !/\d/.test(it.join()));
  const plain = items.map(
    (item, at) =>
      (chosen
        ? chosen[at]
        : telling
            .map((it) => it[at])
            .filter(Boolean)
            .join(' ')) || shown(item),
  );
  // "Red votes" and "Blue votes" are Red and Blue.
  const stems = plain.map((name) => /^(.+?)[ _:–-]+(?:total votes|votes|total)$/i.exec(name)?.[1]);
  const areStems = stems.filter(Boolean).length > 1 && !items.some(({ flagged }) => flagged);
  return plain.map((name, at) => ({
    name: (areStems && stems[at]) || name,
    party: chosen && parties && !saysNoParty(parties[at]) ? parties[at] : undefined,
  }));
}
