import { saysTotal, saysWay, wordOf } from '../table/vocabulary';
import { fold, grouped, matching } from '../text/names';
import { CHOICES_LISTED, listed, quoted } from '../text/wording';
import type { Draft } from './draft';
import { isOpen, isWayLabel, relabelled, shown, type Item } from './items';
import { added, addsUp, sumsOthers } from './sums';

/*
 * Each level of a header names candidates, or contests, ways of voting or periods. All but the candidates
 * are taken out here, one level at a time.
 */

const YEAR = /\b(?:19|20)\d\d\b/;

export const levelsOf = (items: readonly Item[]): number[] => [...(items[0]?.labels.keys() ?? [])];
const without = ({ labels }: Item, level: number): string[] => labels.with(level, '');
export const labelsAt = (items: readonly Item[], level: number): string[] =>
  [...new Set(items.map(({ labels }) => labels[level]))].filter(Boolean);

/** The items that differ only at this level. */
const groupsAt = (items: readonly Item[], level: number): Item[][] => [
  ...grouped(items, (it) =>
    without(it, level)
      .join('\0')
      .replace(/^\0*$/, () => String(it.columns[0].index)),
  ).values(),
];

/** The labels of a level that stand beside another in several groups. */
export function crossing(items: readonly Item[], level: number): string[] {
  const inGroups = groupsAt(items, level).flatMap((group) =>
    group.length > 1 ? labelsAt(group, level) : [],
  );
  return [...grouped(inGroups, String)].filter(([, uses]) => uses.length > 1).map(([label]) => label);
}

/** Keeps the items with one label of a level, and those that belong to none of its rivals. */
function keep(items: readonly Item[], level: number, wanted: string): Item[] {
  const own = items.filter(({ labels }) => labels[level] === wanted);
  const rivals = new Set([...crossing(items, level), ...labelsAt(items.filter(isOpen), level)]);
  return items
    .filter((it) => own.includes(it) || !(rivals.has(it.labels[level]) || (isOpen(it) && !it.flagged)))
    .map((it) =>
      own.includes(it) && without(it, level).some(Boolean) ? relabelled(it, without(it, level)) : it,
    );
}

/** Beside figures of an earlier year, takes the latest. */
export function withoutEarlierYears(items: readonly Item[], draft: Draft): readonly Item[] {
  for (const level of levelsOf(items)) {
    const years = crossing(items, level).sort();
    if (
      years.length < 2 ||
      !years.every((it) => YEAR.test(it) && it.replace(YEAR, '') === years[0].replace(YEAR, ''))
    )
      continue;
    draft.warnings.push(
      `has figures of ${listed(years, quoted)}; the last are read, unless --contest names others`,
    );
    return keep(items, level, years[years.length - 1]);
  }
  return items;
}

/** The items of the contest that is named, or `null` if the header has no such label. "A / B" chooses on two levels. */
export function ofContest(items: readonly Item[], wanted: string, draft: Draft): readonly Item[] | null {
  const open = items.filter(isOpen);
  const options = levelsOf(items).flatMap((level) =>
    labelsAt(open, level)
      .filter((label) => open.some((it) => it.labels[level] === label && without(it, level).some(Boolean)))
      .filter((label) => level < open[0].labels.length - 1 || crossing(items, level).includes(label))
      .map((label) => ({ level, label })),
  );
  const found = matching(wanted, options, ({ label }) => [label]);
  if (found.length > 1)
    draft.ask(
      `holds ${found.length} contests that fit ${quoted(wanted)}; add --contest with one of ${listed(found, ({ label }) => quoted(label), CHOICES_LISTED)}`,
    );
  if (found.length > 0) return keep(items, found[0].level, found[0].label);
  const [first, ...rest] = wanted.split(' / ');
  const some = rest.length > 0 ? ofContest(items, first, draft) : null;
  if (some) return ofContest(some, rest.join(' / '), draft);
  // Without levels, the contest may still be a word in its candidates' headers.
  const words = fold(wanted).split(' ');
  const others = (item: Item): string =>
    shown(item)
      .split(/[ _]+/)
      .filter((it) => !words.includes(fold(it)))
      .join(' ')
      .replace(/^[-–:| ]+|[-–:| ]+$/g, '');
  const has = (item: Item): boolean =>
    ` ${fold(shown(item))} `.includes(` ${words.join(' ')} `) && others(item) !== '';
  if (items.filter(has).length < 2) return null;
  return items.flatMap((it) =>
    has(it) ? relabelled(it, [others(it)]) : isOpen(it) && !it.flagged ? [] : { ...it, labels: [shown(it)] },
  );
}

/** The item of a group that is the sum of the others, by its label or by its figures. */
function totalOf(group: readonly Item[], level: number): Item | undefined {
  const says = ({ labels }: Item): boolean => saysTotal(labels[level]) === 'surely';
  return (
    group.findLast(says) ??
    [group[0], group[group.length - 1]].find(
      (it) =>
        (it.labels[level] === '' || (group.length > 2 && !saysWay(it.labels[level]))) &&
        sumsOthers(it, group),
    ) ??
    group.find(({ labels }) => wordOf(labels[level]) === 'votes')
  );
}

function merged(group: readonly Item[], level: number): Item {
  const flagged = group.filter((it) => it.flagged);
  const total = totalOf(group, level);
  const counted = flagged.length > 0 && flagged.length < group.length ? flagged : total ? [total] : group;
  const others = group.filter((it) => !counted.includes(it));
  const parts =
    total &&
    (addsUp(total, others) || others.every((it) => saysWay(it.labels[level]))) &&
    counted[0] === total
      ? others
      : [];
  const labels = without(group[0], level);
  const item = {
    ...counted[0],
    columns: counted.flatMap(({ columns }) => columns),
    parts: [...counted.flatMap((it) => it.parts), ...parts.flatMap(({ columns }) => columns)],
    values: added(counted, group[0].values.length),
  };
  const isWay = group.length > 1 || isWayLabel(group[0].labels[level]);
  return labels.some(Boolean) && isWay ? relabelled(item, labels) : item;
}

/** Whether groups at this level are one candidate each: over its ways of voting, or a list over its people. */
function holdsParts(items: readonly Item[], level: number): boolean {
  const groups = groupsAt(items, level);
  const several = groups.filter(({ length }) => length > 1);
  const labels = crossing(items, level);
  const ways = labels.filter(isWayLabel);
  if (
    ways.length > 0 &&
    (ways.length === labels.length || (ways.some(saysWay) && ways.length * 2 >= labels.length))
  )
    return true;
  const named = groups.flat().filter((it) => it.labels[level] !== '' && without(it, level).some(Boolean));
  if (named.length > 0 && named.every((it) => isWayLabel(it.labels[level]))) return true;
  const totals = several.map((group) => totalOf(group, level));
  if (several.length === 0 || totals.includes(undefined)) return false;
  if (totals.every((it) => it!.labels[level] === '')) return true;
  // A flag that names whole groups says that they are candidates.
  const flagged = several.filter((group) => group.some((it) => it.flagged && isOpen(it)));
  return flagged.length > 1 && flagged.every((group) => group.every((it) => it.flagged));
}

export function withoutWays(all: readonly Item[]): readonly Item[] {
  let items = all;
  for (const level of levelsOf(all).length > 1 ? levelsOf(all).reverse() : [])
    if (holdsParts(items, level)) items = groupsAt(items, level).map((group) => merged(group, level));
  // A label that all have, such as "Provisional", says nothing of any.
  for (const level of levelsOf(all)) {
    const labelled = items.filter((it) => it.labels[level] !== '');
    if (
      labelled.length > 1 &&
      labelsAt(items, level).length === 1 &&
      labelled.every((it) => without(it, level).some(Boolean))
    )
      items = items.map((it) => (labelled.includes(it) ? relabelled(it, without(it, level)) : it));
  }
  return items;
}
