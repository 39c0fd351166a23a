import { seededRandom } from '#election';
import type { TableHints } from '#protocol';
import type { Cell } from './workbook';

/** Generated results, written down in a layout that the seed chooses. It shares no code with the reader. */
export function generatedLayout(seed: number) {
  const random = seededRandom(seed);
  const upTo = (most: number, least = 0) => least + Math.floor(random() * (most - least + 1));
  const chance = (share = 0.5) => random() < share;
  const pick = <T>(...items: T[]) => items[upTo(items.length - 1)];
  const sum = (figures: number[]) => figures.reduce((all, it) => all + it, 0);
  let words = 0;
  const madeUp = () =>
    `Q${Array.from({ length: 3 }, () => pick(...'bgkxz') + pick(...'aeiou')).join('')}${'vwjfh'[words++ % 5]}`;
  const foreign = pick(0, 0, 0.4, 1);
  const word = (known: string) => (chance(foreign) ? madeUp() : known);

  const names = Array.from({ length: upTo(6, 2) }, () => `${madeUp()} ${madeUp()}`);
  const strength = names.map(() => upTo(400, 20));
  const has = {
    valid: chance(),
    blank: chance(0.3),
    invalid: chance(),
    ballots: chance(0.4),
    electors: chance(0.4),
  };
  const shape = pick('wide', 'long', 'turned', 'ways', 'contests', 'periods', 'way rows');
  // Nothing tells an unknown word for "invalid" from a candidate's name, unless the file has both totals.
  const extra = (known: string) => (has.valid && has.ballots ? word(known) : known);
  const labels = {
    electors: has.valid ? word('Registered voters') : 'Registered voters',
    ballots: has.valid ? word('Ballots cast') : 'Ballots cast',
    blank: extra('Blank'),
    invalid: extra('Invalid'),
    valid: word('Valid votes'),
  };
  const extras = (Object.keys(labels) as (keyof typeof labels)[]).filter((it) => has[it]);

  /** A box's figures are the candidates' votes, then electors, ballots, blank, invalid and valid as far as stated. */
  const draw = () => {
    const votes = strength.map((it) => upTo(it * 2, it >> 2));
    const [blank, invalid] = [has.blank ? upTo(9, 1) : 0, has.invalid ? upTo(12, 1) : 0];
    const ballots = sum(votes) + blank + invalid;
    const stated = { electors: ballots + upTo(900, 50), ballots, blank, invalid, valid: sum(votes) };
    return [...votes, ...extras.map((it) => stated[it])];
  };
  const added = (rows: number[][]) => rows[0].map((_, at) => sum(rows.map((row) => row[at])));
  const towns = Array.from({ length: upTo(4, 1) }, () => ({
    name: madeUp(),
    boxes: Array.from({ length: upTo(6, 2) }, draw),
  }));
  const whole = added(towns.flatMap(({ boxes }) => boxes));

  const [subtotals, grand, first] = [towns.length > 1 && chance(0.4), chance(), chance(0.3)];
  const total = word('Total');
  const style = pick('empty', 'word', 'name');
  const around = <T>(rows: T[], totals: T[]) => (first ? [...totals, ...rows] : [...rows, ...totals]);
  let number = 100;
  const places = around(
    towns.flatMap(({ name, boxes }) =>
      around(
        boxes.map((figures) => ({ place: [name, `${name} ${++number}`], figures })),
        subtotals
          ? [{ place: [name, { empty: '', word: total, name: madeUp() }[style]!], figures: added(boxes) }]
          : [],
      ),
    ),
    grand ? [{ place: [total, style === 'name' ? madeUp() : ''], figures: whole }] : [],
  );

  const heads = [...names, ...extras.map((it) => labels[it])];
  const order = chance()
    ? [...heads.keys()]
    : [...heads.keys()].map((at) => (at + names.length) % heads.length);
  const ordered = <T>(cells: T[]) => order.map((at) => cells[at]);
  const place = [word('Town'), word('Precinct')];
  const ways = [word('Election Day'), word('Absentee')];
  const split = (count: number) => [count - Math.floor(count / 3), Math.floor(count / 3)];
  const merged = chance();
  const above = (label: string, width: number) =>
    Array.from({ length: width }, (_, at) => (at > 0 && merged ? '' : label));
  const hints: { -readonly [Hint in keyof TableHints]: TableHints[Hint] } = {};
  let rows: Cell[][];
  if (shape === 'wide')
    rows = [[...place, ...ordered(heads)], ...places.map((it) => [...it.place, ...ordered(it.figures)])];
  else if (shape === 'long') {
    rows = [
      [...place, word('Candidate'), word('Votes')],
      ...places.flatMap((it) => order.map((at) => [...it.place, heads[at], it.figures[at]])),
    ];
    if (chance()) hints.nameColumns = [String(rows[0][2])];
  } else if (shape === 'turned') {
    rows = [
      [word('Candidate'), ...places.map((it) => it.place[1] || it.place[0])],
      ...order.map((at) => [heads[at], ...places.map((it) => it.figures[at])]),
    ];
    if (chance()) hints.boxesInColumns = true;
  } else if (shape === 'ways') {
    const own = [...ways, ...(chance() ? [total] : [])];
    const each = <T>(one: (at: number) => T[], other: (at: number) => T) =>
      order.flatMap((at) => (at < names.length ? one(at) : [other(at)]));
    rows = [
      [
        '',
        '',
        ...each(
          (at) => above(heads[at], own.length),
          (at) => heads[at],
        ),
      ],
      [
        ...place,
        ...each(
          () => own,
          () => '',
        ),
      ],
      ...places.map(({ place, figures }) => [
        ...place,
        ...each(
          (at) => [...split(figures[at]), figures[at]].slice(0, own.length),
          (at) => figures[at],
        ),
      ]),
    ];
  } else if (shape === 'way rows') {
    const own = [...ways, ...(chance() ? [total] : [])];
    rows = [
      [...place, word('Method'), ...ordered(heads)],
      ...places.flatMap((it) =>
        own.map((way, k) => [
          ...it.place,
          way,
          ...ordered(it.figures.map((count) => [...split(count), count][k])),
        ]),
      ),
    ];
  } else if (shape === 'contests') {
    const [contest, other] = [madeUp(), madeUp()];
    rows = [
      ['', '', ...above(contest, heads.length), ...above(other, 2)],
      [...place, ...ordered(heads), madeUp(), madeUp()],
      ...places.map((it) => [...it.place, ...ordered(it.figures), upTo(300), upTo(300)]),
    ];
    if (chance(0.7)) hints.contest = contest;
  } else {
    const periods = pick(['2024', '2020'], ['Result', 'Previous'], [madeUp(), madeUp()]);
    rows = [
      [...place, ...ordered(heads).flatMap((it) => above(it, 2))],
      ['', '', ...heads.flatMap(() => periods)],
      ...places.map((it) => [
        ...it.place,
        ...ordered(it.figures).flatMap((count) => [count, upTo(2 * count)]),
      ]),
    ];
  }
  if (shape !== 'turned' && chance(0.3)) hints.precinctColumns = place;
  if (chance(0.3)) rows.unshift([`Results of ${madeUp()}`], []);
  const figure = (it: keyof typeof has) => (has[it] ? whole[names.length + extras.indexOf(it)] : 0);
  return {
    shape,
    isPlain: foreign === 0,
    rows,
    hints,
    answer: {
      boxes: sum(towns.map(({ boxes }) => boxes.length)),
      tally: Object.fromEntries(names.map((name, at) => [name, whole[at]])),
      blank: figure('blank'),
      invalid: figure('invalid'),
    },
  };
}
