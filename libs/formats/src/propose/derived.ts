import { isSlight, MOSTLY, shareOf, size, together, type Series } from './sums';

/* Figures that follow from others, and so are no candidate's, whatever their header. */

/** The searches take up to the fifth power of this. */
const MOST_SEARCHED = 24;
const LARGEST_BLOC = 4;
const UNLIKELY = 1e-3;
const SEVERAL_BOXES = 5;

export interface Ratio<T> {
  readonly percent: T;
  readonly part: readonly T[];
  readonly whole: readonly T[];
}

/** Candidates stand side by side, or each beside its share. */
function runsOf<T>(list: readonly T[]): T[][] {
  return [list, ...[0, 1].map((odd) => list.filter((_, at) => at % 2 === odd))].flatMap((some) =>
    [0, 1, 2].flatMap((from) => some.slice(from + 1).map((_, more) => some.slice(from, from + more + 2))),
  );
}

/** The `open` series that are a ratio of others in whole percent. `spoilt` may be counted in with the votes. */
export function percentages<T extends Series>(
  open: readonly T[],
  known: readonly T[],
  spoilt: readonly T[],
): Ratio<T>[] {
  if (open.length > MOST_SEARCHED) return [];
  const summed = (of: T[]): Series & { of: T[] } => ({ of, ...together(of) });
  const singles = [...open, ...known].map((it) => summed([it]));
  const runs = runsOf(open).flatMap((run) => [run, [...run, ...spoilt]].map(summed));
  const pairs = singles.flatMap((one) => [
    ...[...runs, ...singles].map((other) => [one, other]),
    ...runs.map((run) => [run, one]),
  ]);
  const ratioOf = (percent: T, among: typeof pairs): Ratio<T>[] => {
    const found = among.find(
      ([part, whole]) =>
        [Math.round, Math.floor].some((round) =>
          percent.values.every(
            (it, at) => it === round((100 * part.values[at]) / (whole.values[at] || Infinity)),
          ),
        ) &&
        ![...part.of, ...whole.of].includes(percent) &&
        new Set(whole.values).size > 2,
    );
    return found ? [{ percent, part: found[0].of, whole: found[1].of }] : [];
  };
  // A wrong ratio hits one of the figures in their range by chance.
  const isTelling = ({ values }: T): boolean => {
    const held = values.filter(Boolean);
    const [least, most] = [Math.min(...held), Math.max(...held)];
    return most <= 100 && held.length > 2 && (most - least + 1) ** -held.length < UNLIKELY / open.length;
  };
  const sure = open.filter(isTelling).flatMap((it) => ratioOf(it, pairs));
  // A minor candidate's share tells little, but is of the same whole as the others'.
  const alike = pairs.filter(
    ([part, whole]) =>
      whole.of.includes(part.of[0]) && whole.of.length > 1 && sure.some((it) => it.whole === whole.of),
  );
  return [
    ...sure,
    ...open.filter((it) => !isTelling(it) && size([it]) > 0).flatMap((it) => ratioOf(it, alike)),
  ];
}

/** A series that is the sum of a few others, wherever they stand, in every box. */
export function blocSum<T extends Series>(all: readonly T[]): { total: T; parts: T[] } | undefined {
  const held = all.length > MOST_SEARCHED ? [] : all.filter((it) => size([it]) > 0);
  const partsOf = (rest: readonly number[], from: readonly T[], room: number): T[] | undefined => {
    if (rest.every((it) => it === 0)) return [];
    for (const [at, part] of room > 0 ? from.entries() : []) {
      if (part.values.some((it, box) => it > rest[box])) continue;
      const left = rest.map((it, box) => it - part.values[box]);
      const others = partsOf(left, from.slice(at + 1), room - 1);
      if (others) return [part, ...others];
    }
    return undefined;
  };
  for (const total of held) {
    const figures = [...new Set(total.values)].filter(Boolean);
    const chance = figures.reduce((odds, it) => odds / (it % 5 ? it : it / 5), held.length ** LARGEST_BLOC);
    if (figures.length < 3 || chance > UNLIKELY) continue;
    const others = held.filter((it) => it !== total);
    const parts = partsOf(total.values, others, LARGEST_BLOC) ?? [];
    if (parts.length > 1) return { total, parts };
  }
  return undefined;
}

/** Small figures that stay the same from box to box, or repeat their neighbour's, as a count of precincts does. */
export function tallyMarks<T extends Series>(all: readonly T[]): T[] {
  const isEven = ({ values }: T, other: (at: number) => number | undefined): boolean =>
    values.filter(Boolean).length >= Math.max(SEVERAL_BOXES, MOSTLY * values.length) &&
    shareOf({ values }, (it, at) => it === other(at)) >= MOSTLY;
  return all.filter(
    (it, place) =>
      (isEven(it, () => it.values[1]) ||
        [all[place - 1], all[place + 1]].some((next) => isEven(it, (at) => next?.values[at]))) &&
      isSlight(it, all),
  );
}
