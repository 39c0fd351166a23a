import { misfit, trend, type Expected, type Point, type Spreads } from './trend';

/** One contest in one box, as far as a forecast needs it. */
export interface SeenBox {
  /** By candidate; `null` if it has none. */
  readonly prior: readonly number[] | null;
  /** `null` if nothing is tallied. */
  readonly votes: readonly number[] | null;
  /** How many ballots the figures cover, and how many of those are blank or invalid. */
  readonly ballots: number;
  readonly spoiled: number;
  /** Whether they are all of the box. */
  readonly whole: boolean;
  /** Its size; or the most that it can hold, if it is `bounded`. */
  readonly size: number;
  readonly bounded: boolean;
  /** Its figures come from inspections of known sizes, also while they are not whole. */
  readonly inPieces?: boolean;
}

// Shares are compared as angles, on which chance spreads a small party as far as a large one. Near a half, 0.01 is a point.
const OWN_PRIOR: Spreads = { swing: 0.08, box: 0.04 };
const SHARED_PRIOR: Spreads = { swing: 0.08, box: 0.15 };
const NO_PRIORS: Spreads = { swing: 1, box: 0.15 };
/** Part of a box, such as its postal votes, may be unlike the whole. */
const PART = 0.08;
/** Of the log of ballots over the bound. */
const TURNOUT: Spreads = { swing: 2, box: 0.2 };

const angle = (share: number): number => Math.asin(Math.sqrt(share));
export const sum = (values: readonly number[]): number => values.reduce((all, value) => all + value, 0);

function noiseOf(votes: number, whole: boolean): number {
  return 1 / (4 * Math.max(1, votes)) + (whole ? 0 : PART ** 2);
}

/** The boxes whose prior no other has. One that several share is a district's or a poll's, and says less of each. */
function withOwnPrior(boxes: readonly SeenBox[]): number[] {
  const keys = boxes.map(({ prior }) => prior?.reduce((key, share, j) => key + share * Math.sqrt(j + 2), 0));
  const uses = new Map<number | undefined, number>();
  for (const key of keys) uses.set(key, (uses.get(key) ?? 0) + 1);
  return keys.flatMap((key, box) => (key !== undefined && uses.get(key) === 1 ? box : []));
}

/** What each box should hold, by its prior and the other boxes. No box's own figures go into its forecast. */
export class BoxForecast {
  /** The boxes that have a prior of their own. */
  readonly own: ReadonlySet<number>;
  /** By candidate and box. */
  private readonly shares: readonly Expected[][];
  private readonly turnouts: readonly Expected[] | null;

  constructor(
    private readonly boxes: readonly SeenBox[],
    candidates: number,
  ) {
    const totals = boxes.map(({ votes }) => sum(votes ?? []));
    const priors = boxes.flatMap(({ prior }) => (prior ? [prior] : []));
    const places = withOwnPrior(boxes);
    this.own = new Set(places);
    this.shares = Array.from({ length: candidates }, (_, j) => {
      const point = (box: number, prior: number): Point => {
        const { votes, whole } = boxes[box];
        const value = votes && totals[box] > 0 ? angle(votes[j] / totals[box]) : null;
        return { prior: angle(prior), value, noise: noiseOf(totals[box], whole) };
      };
      // A box without a prior of its own is held against all boxes, as they would be without theirs.
      const usual = priors.length > 0 ? sum(priors.map((it) => it[j])) / priors.length : 1 / candidates;
      const roughly = ({ prior }: SeenBox, box: number): Point =>
        point(box, prior && !this.own.has(box) ? prior[j] : usual);
      const rough = places.length < boxes.length ? boxes.map(roughly) : [];
      const expected = trend(rough, priors.length > 0 ? SHARED_PRIOR : NO_PRIORS);
      const known = places.map((box) => point(box, boxes[box].prior?.[j] ?? 0));
      trend(known, OWN_PRIOR).forEach((it, place) => (expected[places[place]] = it));
      return expected;
    });
    const turnout = ({ bounded, whole, ballots, size }: SeenBox): Point => ({
      prior: 0,
      value: bounded && whole && ballots > 0 ? Math.log(ballots / size) : null,
      noise: 1 / Math.max(1, ballots),
    });
    this.turnouts = boxes.some(({ bounded }) => bounded) ? trend(boxes.map(turnout), TURNOUT) : null;
  }

  /** The votes that a candidate is expected to have of so many. */
  expected(box: number, j: number, total: number): number {
    return Math.round(total * Math.sin(Math.min(Math.PI / 2, Math.max(0, this.shares[j][box].mean))) ** 2);
  }

  /** How badly one candidate's figure fits the box. */
  misfitOf(box: number, j: number, votes: number, total: number, whole: boolean): number {
    return misfit(angle(votes / total), this.shares[j][box], noiseOf(total, whole));
  }

  /** How badly a whole sheet does. */
  misfit(box: number, { votes, ballots, whole }: Pick<SeenBox, 'votes' | 'ballots' | 'whole'>): number {
    const total = sum(votes ?? []);
    const { bounded, size } = this.boxes[box];
    const turnout = bounded && whole && this.turnouts?.[box];
    let all = turnout ? misfit(Math.log(ballots / size), turnout, 1 / ballots) : 0;
    votes?.forEach((count, j) => (all += this.misfitOf(box, j, count, total, whole)));
    return all;
  }
}
