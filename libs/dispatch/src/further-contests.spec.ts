import { parseElection, type BoxContents, type ElectionDocument } from '#election';
import { simulate } from './simulate';

const BOXES = 40;
const [SIZE, candidates] = [100, ['A', 'B']];

interface Sketch {
  /** A's mean share, and how far it leans from the first box to the last. */
  readonly share: number;
  readonly lean?: number;
  readonly carries?: (box: number) => boolean;
}

const votesIn = ({ share, lean = 0 }: Sketch, box: number) => {
  const forA = Math.round(SIZE * (share + lean * (box / (BOXES - 1) - 0.5)));
  return [forA, SIZE - forA];
};
const priorIn = (sketch: Sketch, box: number) => ({ A: votesIn(sketch, box)[0], B: votesIn(sketch, box)[1] });
const boxIds = [...Array(BOXES).keys()];
const carries = (sketch: Sketch, box: number) => sketch.carries?.(box) ?? true;

/** Each district is its own contest, and then the further ones. */
function count(
  sketches: Sketch[][],
  settings: Partial<ElectionDocument> = {},
  stations = 1,
  siteOf: (box: number) => string = () => 'hall',
) {
  const districts = sketches.map(([own, ...further], d) => ({
    id: `d${d}`,
    candidates,
    contests: further.map((it, c) => ({
      id: `q${c}`,
      candidates,
      boxes: boxIds.filter((box) => carries(it, box)).map(String),
    })),
    boxes: boxIds.map((box) => ({
      id: String(box),
      ballots: SIZE,
      site: siteOf(box),
      prior: priorIn(own, box),
      priors: Object.fromEntries(
        further.flatMap((it, c) => (carries(it, box) ? [[`q${c}`, priorIn(it, box)]] : [])),
      ),
    })),
  }));
  const held = (it: Sketch, box: number): BoxContents => ({ votes: votesIn(it, box), blank: 0, invalid: 0 });
  const contents = sketches.map(([own, ...further]) =>
    boxIds.map((box) => ({
      ...held(own, box),
      further: further.map((it) => (carries(it, box) ? held(it, box) : null)),
    })),
  );
  const election = parseElection({ rule: 'plurality', districts, ...settings });
  if (!election.ok) throw new Error(JSON.stringify(election.error));
  const asked: number[] = [];
  const status = simulate(election.value, contents, {
    stations,
    onEvent: (_, event) => event.type === 'issued' && asked.push(Number(event.box)),
  });
  return { ...status, asked };
}

const EASY = { share: 0.8, lean: 0.3 };
/** It can spare the very boxes that the easy one takes first. */
const CLOSE = { share: 0.56, lean: -0.6 };

describe('several contests on one paper', () => {
  it('take no more boxes than the closest does alone, whichever is listed first', () => {
    const alone = count([[CLOSE]]).asked.length;
    expect(alone).toBeLessThan(BOXES - 5);
    for (const contests of [
      [EASY, CLOSE],
      [CLOSE, EASY],
    ])
      expect(count([contests]).asked).toHaveLength(alone);
  });

  it('start with the boxes that a contest on few of them cannot do without', () => {
    const local = { share: 0.51, carries: (box: number) => box < 6 };
    const { asked, milestones } = count([[EASY, local]]);
    expect(milestones.districts).toBeTruthy();
    expect(asked.slice(0, 6).sort()).toEqual([0, 1, 2, 3, 4, 5]);
    expect(asked.length).toBeLessThanOrEqual(count([[EASY]]).asked.length + 2);
  });

  it('wait for the national outcome, which is proved as early as without them', () => {
    const [plain, further] = [[EASY], [EASY, CLOSE]].map((it) => count([it, it, it]).milestones);
    expect(further.national?.ballots).toBe(plain.national?.ballots);
    expect(further.districts?.ballots).toBeGreaterThan(plain.districts!.ballots);
  });

  it('are left open when the count stops at the national outcome', () => {
    const [plain, further] = [[EASY], [EASY, CLOSE]].map((it) => count([it], { stopAt: 'national' }).asked);
    expect(further).toEqual(plain);
  });

  describe.each(['guided', 'as-listed', 'plurality-adaptive'])(
    'under %s, once only further ones are open',
    (strategy) => {
      const SAFE = { share: 1 };
      const half = (side: number) => ({ share: 0.51, carries: (box: number) => box % 2 === side });

      it('keep every station at work', () => {
        const { time, asked } = count([[SAFE, half(0), half(1)]], { strategy }, 20);
        expect(asked).toHaveLength(BOXES);
        expect(time).toBe(2 * SIZE);
      });

      it('leave alone a site whose boxes carry none of them', () => {
        // The own contest takes 21 boxes from the two sites together, and the further one all 19 in the east.
        const local = { share: 0.51, carries: (box: number) => box >= 21 };
        const { milestones, asked } = count([[SAFE, local]], { strategy }, 1, (box) =>
          box < 21 ? 'west' : 'east',
        );
        expect(milestones.districts).toBeTruthy();
        expect(asked.filter((box) => box >= 21)).toHaveLength(19);
        expect(asked.filter((box) => box < 21).length).toBeLessThanOrEqual(12);
      });
    },
  );
});
