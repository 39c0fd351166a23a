import { parseElection } from '#election';
import { check } from './check';

const BOXES = 20;
/** Red's votes of 1,000 in a generated district: from 580 to 770, two points over its prior. */
const red = (box: number) => 580 + 10 * box;
const truth = (box: number) => ({ Red: red(box), Blue: 950 - red(box), Green: 50 });
const priorOf = (box: number) => ({ ...truth(box), Red: red(box) - 20, Blue: 970 - red(box) });
const swapped = (box: number) => ({ ...truth(box), Red: truth(box).Blue, Blue: red(box) });
const candidates = ['Red', 'Blue', 'Green'];

interface Sketch {
  readonly box?: (box: number) => object;
  readonly figures?: (box: number) => object | null | undefined;
  readonly district?: object;
  readonly rule?: string;
}

/** Every box has its true figures, unless `figures` gives others, or `null` for none. */
function checked({ box, figures, district, rule = 'plurality' }: Sketch) {
  const all = [...Array(BOXES).keys()];
  const boxes = all.map((it) => ({ id: `b${it}`, ballots: 1000, prior: priorOf(it), ...box?.(it) }));
  const election = parseElection({
    name: 'e',
    rule,
    districts: [{ id: 'd', candidates, boxes, ...district }],
  });
  if (!election.ok) throw new Error(JSON.stringify(election.error));
  const results = all.flatMap((it) => {
    const given = figures?.(it);
    return given === null
      ? []
      : { district: 'd', box: `b${it}`, final: true, ...(given ?? { votes: truth(it) }) };
  });
  const result = check(election.value, { results });
  if (!result.ok) throw new Error(JSON.stringify(result.error));
  return result.value;
}
const inBox = (place: number, figures: object) => (box: number) => (box === place ? figures : undefined);
const bounded = () => ({ most: 1500 });

describe('a surprise', () => {
  it('is not found in true figures, nor in a swing that all boxes share', () => {
    expect(checked({})).not.toHaveProperty('surprises');
    const votes = (box: number) => ({ Red: red(box) - 300, Blue: 1250 - red(box), Green: 50 });
    expect(checked({ figures: (box) => ({ votes: votes(box) }) }).surprising).toEqual([]);
  });

  it('names two figures that are swapped, which count as they are', () => {
    const { surprising, surprises, districts, waiting } = checked({
      figures: inBox(12, { votes: swapped(12) }),
    });
    expect(surprising).toMatchObject([{ district: 'd', box: 'b12', mistake: 'swap', decisive: false }]);
    expect(surprising[0].what).toMatch(
      /^The figures of Blue and Red may be swapped\. Blue has 700 where about 2[45]\d were expected, and Red has 250 where/,
    );
    expect([surprises, waiting]).toEqual([{ listed: 1, decisive: 0 }, []]);
    expect(districts[0]).toMatchObject({ tally: { Red: 13_500 - 450 }, left: 0, attention: 0, surprises });
  });

  it.each([
    ['a dropped digit', bounded, { votes: { ...truth(12), Red: 70 } }, 'Red', 700],
    ['a doubled one', () => ({ most: 4000 }), { votes: { ...truth(12), Blue: 2550 } }, 'Blue', 250],
    [
      'a slip that the blank ballots make up for',
      () => ({}),
      { votes: { ...truth(12), Red: 70 }, blank: 630 },
      'Red',
      700,
    ],
  ])('names %s', (_, box, figures, name, meant) => {
    expect(checked({ box, figures: inBox(12, figures) }).surprising).toMatchObject([
      { box: 'b12', mistake: 'digit', figures: [{ name }], meant: expect.closeTo(meant, -1.1) },
    ]);
  });

  it('names the box whose figures were entered a second time', () => {
    expect(checked({ figures: inBox(2, { votes: truth(17) }) }).surprising).toMatchObject([
      { box: 'b2', mistake: 'sheet', other: 'b17', same: true },
    ]);
  });

  it("names the box that a sheet fits, if that is not yet counted or has this one's sheet", () => {
    const odd = { Red: 300, Blue: 300, Green: 400 };
    const box = inBox(5, { prior: odd });
    const found = (inOwn: object | null) =>
      checked({
        box: (it) => box(it) ?? {},
        figures: (it) => (it === 5 ? inOwn : inBox(4, { votes: odd })(it)),
      }).surprising;
    expect(found(null)).toMatchObject([{ box: 'b4', mistake: 'sheet', other: 'b5', same: false }]);
    expect(found({ votes: truth(4) })[0]).toMatchObject({ box: 'b4', mistake: 'sheet', other: 'b5' });
  });

  it('is found without priors once other boxes are counted, and never in the first', () => {
    const box = () => ({ prior: undefined });
    const figures = inBox(12, { votes: swapped(12) });
    expect(checked({ box, figures }).surprising).toMatchObject([{ box: 'b12', mistake: 'swap' }]);
    expect(checked({ box, figures: (it) => figures(it) ?? null }).surprising).toEqual([]);
  });

  it('is found in a partial report, and not in a handful of ballots', () => {
    const part = (Blue: number) => inBox(19, { votes: { Red: Blue / 10, Blue }, final: false });
    expect(checked({ figures: part(400) }).surprising).toMatchObject([{ box: 'b19', mistake: 'swap' }]);
    expect(checked({ figures: part(20) }).surprising).toEqual([]);
  });

  it('is found in a further contest, among the boxes that carry it', () => {
    const boxes = Array.from({ length: 10 }, (_, box) => `b${box + 10}`);
    const { surprising } = checked({
      district: { contests: [{ id: 'Mayor', candidates, boxes }] },
      box: (box) => (box < 10 ? {} : { priors: { Mayor: priorOf(box) } }),
      figures: (box) =>
        box < 10
          ? undefined
          : { votes: truth(box), contests: { Mayor: { votes: (box === 12 ? swapped : truth)(box) } } },
    });
    expect(surprising).toMatchObject([
      { box: 'b12', contest: 'Mayor', what: expect.stringMatching(/^Mayor: /) },
    ]);
  });
});

describe('a surprise that the proof rests on', () => {
  const ranked = (votes: Record<string, number>) => ({
    rankings: Object.entries(votes).map(([name, count]) => ({ ranking: [name], count })),
  });

  // Blue wins only by the swap in b3, whose ballots weigh 100 each. The swap in b12 changes nothing.
  it.each([
    ['plurality', (votes: Record<string, number>) => ({ votes })],
    ['instant-runoff', ranked],
  ])('is one whose undoing changes the winner, by weight, under %s', (rule, form) => {
    const { districts, surprising, surprises } = checked({
      rule,
      box: (box) => ({ weight: box === 3 ? 100 : 1 }),
      figures: (box) => form((box === 3 || box === 12 ? swapped : truth)(box)),
    });
    expect([districts[0].outcome, surprises]).toEqual([{ winner: 'Blue' }, { listed: 2, decisive: 1 }]);
    expect(surprising.map(({ box, decisive }) => [box, decisive])).toEqual([
      ['b3', true],
      ['b12', false],
    ]);
  });

  it.each([
    // b19 is given b0's figures. Red then leads by 7,620, and without that box by 7,410, with 1,000 more uncounted.
    ['a sheet, whose box would be uncounted', {}, inBox(19, { votes: truth(0) }), 6410],
    // Blue's 250 is given as 25. Red then leads by 8,225, and with any figure from 245 to 255 by 7,995 to 8,005.
    ['a slip', { most: 1500 }, inBox(12, { votes: { ...truth(12), Blue: 25 } }), 8000],
  ])('is one whose undoing leaves the contest open: %s', (_, box, figures, lead) => {
    const decisive = (reserve: number) =>
      checked({ box: () => box, figures, district: { reserve } }).surprising.map((it) => it.decisive);
    expect([decisive(lead - 10), decisive(lead + 10)]).toEqual([[false], [true]]);
  });
});
