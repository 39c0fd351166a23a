import type { Shape } from '../apply/layout';
import { keyOf, Places, type Place, type Unit } from '../apply/units';
import { looksNumeric } from '../table/numbers';
import { titleOf, titlesOf } from '../table/table';
import { saysWay, type Word } from '../table/vocabulary';
import type { Draft, Guess } from './draft';

/** From the smallest place to the largest. */
export const PLACE_WORDS: readonly Word[] = [
  'box',
  'voter',
  'ward',
  'municipalCode',
  'town',
  'county',
  'region',
  'department',
  'state',
];
/** These may name a box or only describe it. */
const VAGUE: readonly Word[] = ['name', 'address', 'code'];
const MOST_WAYS = 20;
/** So few labels may be contests in which the same parties stand. */
const MOST_CONTESTS = 3;
const ROWS_SCANNED = 20_000;

const valuesOf = (draft: Draft, guess: Guess): string[] => [...new Set(draft.table.examples(guess))];

/** A column of few labels that come again and again, some of them ways of voting. */
function markMethods(draft: Draft, isLong: boolean): void {
  const isWays = (guess: Guess): boolean => {
    const values = valuesOf(draft, guess);
    return (
      values.length <= MOST_WAYS &&
      values.length * 2 <= draft.table.rows.length &&
      values.filter(saysWay).length * 3 >= values.length
    );
  };
  draft.give('method', [...draft.having('method'), ...draft.texts().filter(isWays)].slice(0, 1));
  const [box, ...copies] = draft.having('box');
  const repeatsBox = (it: Guess): boolean =>
    draft.table.rows
      .slice(0, 400)
      .every((row) => ['', draft.table.text(row, box)].includes(draft.table.text(row, it)));
  // A report that is too wide for its page names the box again.
  for (const it of copies) if (it.header === box.header && repeatsBox(it)) it.role = 'unused';
  const cells =
    box && !isLong && draft.of('method').length === 0
      ? draft.table.rows.slice(0, 400).map((row) => draft.table.text(row, box))
      : [];
  const ways = cells.filter(saysWay);
  if (
    ways.length > 1 &&
    new Set(ways).size * 2 <= ways.length &&
    draft.having('district', ...PLACE_WORDS).length === 1
  )
    draft.settings.boxHeadings = true;
}

/** Numbers that no word explains are codes if they stand before the rows' names. */
function markCodes(draft: Draft): void {
  const figures = draft.unexplained().filter(({ flagged }) => !flagged);
  const before = draft.guesses.findLast(
    (it) => draft.content(it) === 'text' && figures.filter(({ index }) => index > it.index).length > 1,
  );
  const isId = (it: Guess): boolean =>
    draft.table
      .examples(it)
      .every((cell, at, all) => at === 0 || Number(cell) >= Number(all[at - 1]) || Number(cell) <= 1) ||
    it.index === 0 ||
    valuesOf(draft, it).length === draft.table.examples(it).length;
  const ids = figures.filter(
    (it) =>
      before &&
      it.index < before.index &&
      isId(it) &&
      figures.filter(({ index }) => index < before.index).length <= 3,
  );
  const numbers =
    figures[0]?.index === 0 && !before ? draft.table.examples(figures[0]).filter(looksNumeric) : [];
  if (
    numbers.length > 4 &&
    numbers.every((it, at) => at === 0 || Number(it) > Number(numbers[at - 1])) &&
    draft.having(...PLACE_WORDS).length === 0
  )
    ids.push(figures[0]);
  for (const id of ids) id.word = 'code';
}

/**
 * Where a candidate comes again in a place, columns that no word explains name its boxes, if each lies within
 * the one before it. A contest's would come again in each.
 */
function nestedLabels(draft: Draft, known: readonly Guess[], unknown: readonly Guess[]): Guess[] {
  const { table } = draft;
  const rows = table.rows.slice(0, ROWS_SCANNED);
  const kinds = (some: readonly Guess[]): number => table.groups(some, rows).size;
  const names = draft.of('name', 'party', 'method');
  const places = [...known];
  for (const guess of unknown.filter((it) => it.group === undefined)) {
    if (kinds([...places, ...names]) * 1.5 > rows.length) break;
    const [own, together] = [kinds([guess]), kinds([...places, guess])];
    const isOfName = kinds([...names, guess]) === kinds(names);
    if (isOfName || own <= MOST_CONTESTS || together * 2 > rows.length) continue;
    if (guess.word === 'code' || (own > kinds(places) && together < 1.2 * own)) places.push(guess);
  }
  return places.slice(known.length).reverse();
}

/** The smallest first. */
function placeColumns(draft: Draft, isLong: boolean): Guess[] {
  const having = (...words: Word[]): Guess[] => draft.having(...words).filter((it) => it.group === undefined);
  const texts = draft.texts();
  if (!isLong) markCodes(draft);
  const within = having(...PLACE_WORDS);
  const known = within.length + having('district').length;
  const hasBox = having('box', 'voter').length > 0;
  // Beside a candidate, "id" or "name" is more likely the row's than the box's.
  const recurs = (it: Guess): boolean => draft.table.groups([it]).size < draft.table.rows.length;
  if (!hasBox && (!isLong || known === 0))
    within.push(...having(...VAGUE).filter((it) => !isLong || recurs(it)));
  within.push(...having('storage'));
  const isPlace = (it: Guess): boolean => valuesOf(draft, it).length * 2 > draft.table.examples(it).length;
  if (known === 0 && (!isLong || texts.length + within.length === 1))
    return [...texts.toReversed(), ...within];
  if (!isLong) return hasBox ? within : [...within, ...texts.filter(isPlace)];
  // Only where the contests have a column is a code not theirs.
  const codes = draft.of('contest').length > 0 ? having('code') : [];
  return [
    ...nestedLabels(draft, [...having('district'), ...within], hasBox ? codes : [...texts, ...codes]),
    ...within,
  ];
}

/** Where each ward or town numbers its "districts" or "divisions" from 1, they are its boxes. */
function markNumberedBoxes(draft: Draft): void {
  const { table } = draft;
  const [district, ...more] = draft.having('district');
  const outer = draft.having('ward', 'town').filter(({ index }) => index < district?.index);
  if (outer.length === 0 || more.length > 0 || district.flagged || draft.having('box').length > 0) return;
  const places = table.groups(outer);
  const numbers = [...places.values()].map(
    (rows) => new Set(rows.map((row) => Number(table.text(row, district)))),
  );
  const counting = numbers.filter((it) => it.has(1) && it.has(2));
  if (counting.length < 2 || numbers.filter((it) => it.has(1)).length < 0.8 * numbers.length) return;
  district.word = 'box';
  draft.warnings.push(
    `${titleOf(district)} starts at 1 in each of ${titlesOf(outer)}, and is read as the boxes; if it elects its own winners, add --district-columns`,
  );
}

/** Chooses the columns of districts and of boxes: as few as tell all of them apart. Gives the boxes. */
export function proposePlaces(draft: Draft, shape: Shape): () => readonly Unit[] {
  const isLong = shape === 'long';
  markMethods(draft, isLong);
  if (isLong || shape === 'wide') markNumberedBoxes(draft);
  const named = draft.having('district').filter((it) => it.group === undefined);
  const within = placeColumns(draft, isLong);
  const flagged = within.filter((it) => it.flagged);
  const own =
    flagged.length > 0
      ? flagged
      : within.filter(({ word }) => word === 'box' || word === 'voter').slice(0, 1);
  const rank = ({ word }: Guess): number =>
    word === 'storage' ? PLACE_WORDS.length : PLACE_WORDS.indexOf(word!);
  const ordered = within.toSorted((a, b) => rank(b) - rank(a) || a.index - b.index);
  draft.guesses = [...new Set([...ordered, ...draft.guesses])];
  draft.give('district', named);
  draft.give('place', within);
  for (const it of own) it.role = it.word === 'voter' ? 'voter' : 'box';
  const places = new Places(draft.layout, isLong);
  const boxes = (): readonly Unit[] => {
    const all = places.units();
    const plain = all.filter(({ row }) => !places.signOf(row));
    return plain.length > 0 ? plain : all;
  };
  const placeOf = (guess: Guess): Place => places.all.find(({ column }) => column === guess)!;
  let rows: number[] | undefined;
  const distinct = (guesses: readonly Guess[]): number => {
    const some = guesses.map(placeOf);
    return new Set((rows ??= boxes().map(({ row }) => row)).map((row) => keyOf(some, row))).size;
  };

  const inWords = (some: readonly Guess[]): Guess[] =>
    [some.find((it) => draft.content(it) === 'text') ?? some[0]].filter(Boolean);
  const states = (...words: Word[]): Guess[] => inWords(within.filter(({ word }) => words.includes(word!)));
  let districts = named;
  if (named.length === 0) districts = states('state').filter((it) => distinct([it]) > 1);
  else if (!named[0].flagged && (named.length > 1 || states('state', 'department').length > 0)) {
    const together = distinct(named);
    if (named.some((it) => distinct([it]) < together))
      draft.ask(
        `${titlesOf(named)} divide the boxes into different districts; add --district-columns with the columns that together name this contest's districts`,
      );
    // Each state numbers its districts from 1.
    districts = [
      ...states('state', 'department').filter((it) => distinct([it, ...named]) > together),
      ...inWords(named),
    ];
  }

  const chosen = [...own];
  const spare = flagged.length > 0 ? [] : within.filter((it) => !own.includes(it) && !districts.includes(it));
  let apart = spare.length > 0 ? distinct([...districts, ...chosen]) : 0;
  for (const guess of spare) {
    const more = apart < rows!.length ? distinct([...districts, ...chosen, guess]) : apart;
    if (more > apart) chosen.push(guess);
    apart = more;
  }
  if (chosen.length + districts.length === 0) chosen.push(...within.slice(0, 1));
  draft.give('place', named);
  draft.give('district', districts);
  for (const it of chosen) if (it.role === 'place') it.role = 'box';
  draft.guesses = [...new Set([...districts, ...draft.guesses])];
  // Results may have a town and its county under one name, and a code to tell them apart.
  const all =
    shape === 'wide' && draft.of('method').length === 0 && !draft.settings.boxHeadings ? places.units() : [];
  const twins = all.filter(({ rows }) => rows.length > 1);
  const tellsApart = (it: Guess): boolean =>
    valuesOf(draft, it).length * 2 > draft.table.examples(it).length &&
    twins.every(({ rows }) => draft.table.groups([it], rows).size === rows.length);
  const codes =
    twins.length > 0 ? [...draft.having(...VAGUE), ...draft.texts()].filter(tellsApart).slice(0, 1) : [];
  draft.give(flagged.length > 0 ? 'place' : 'box', codes);
  const last = [...chosen, ...codes].toSorted((a, b) => a.index - b.index).at(-1);
  const values = last?.word === null && chosen.length + codes.length > 1 ? valuesOf(draft, last) : [];
  if (
    values.length > 0 &&
    values.length * 2 <= draft.table.examples(last!).length &&
    !values.some((it) => /\d|^.?.$/.test(it))
  )
    draft.ask(
      `${titleOf(last!)} has the same labels in each place; add --method-columns if they are ways of voting, --name-columns if they are candidates, or else --precinct-columns with the columns that name a box`,
    );
  const isAlias = (it: Guess): boolean =>
    (it.word === 'box' && flagged.length === 0) || VAGUE.includes(it.word!);
  const others = [...draft.of('place'), ...(isLong ? [] : draft.having(...VAGUE))];
  for (const it of others) if (chosen.length > 0 && isAlias(it) && !codes.includes(it)) it.role = 'alias';
  return boxes;
}
