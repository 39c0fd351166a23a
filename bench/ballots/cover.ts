/** One way to deal with a box or a district: what it costs, and gains towards each need. */
export interface Option {
  readonly cost: number;
  readonly gains: readonly number[];
}

type Choices = readonly (readonly Option[])[];

/** A search for whole options stops at so many states, with the bound that it has proved by then. */
const STATES = 20_000;

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

interface Relaxed {
  readonly net: (option: Option) => number;
  readonly taken: readonly Option[];
  readonly short: readonly number[];
  readonly cost: number;
  readonly bound: number;
}

/** If gains are paid for at `prices`: each choice's best option, what they leave short, and a bound on any cover. */
function relax(choices: Choices, needs: readonly number[], prices: readonly number[]): Relaxed {
  const net = ({ cost, gains }: Option): number => cost - dot(prices, gains);
  const taken = choices.map((options) => options.reduce((a, b) => (net(b) < net(a) ? b : a)));
  const short = needs.map((need, k) => taken.reduce((rest, { gains }) => rest - gains[k], need));
  const cost = taken.reduce((sum, it) => sum + it.cost, 0);
  return { net, taken, short, cost, bound: cost + dot(prices, short) };
}

/** The prices with the highest bound, which is that of the linear program, by the ellipsoid method. */
function bestPrices(choices: Choices, needs: readonly number[]): number[] {
  const most = (of: (option: Option) => number): number =>
    choices.reduce((sum, options) => sum + Math.max(...options.map(of)), 1);
  const usual = needs.map((_, k) => most(({ cost }) => cost) / most(({ gains }) => gains[k]));
  const n = Math.max(2, needs.length);
  let shape = usual.map((price, k) => usual.map((_, l) => (k === l ? (100 * price) ** 2 : 0)));
  let [prices, best] = [usual, { prices: usual, bound: -Infinity }];
  for (let step = 0; step < 35 * n * needs.length; step++) {
    const negative = prices.findIndex((price) => price < 0);
    const relaxed = negative < 0 ? relax(choices, needs, prices) : null;
    if (relaxed && relaxed.bound > best.bound) best = { prices, bound: relaxed.bound };
    const uphill = relaxed?.short ?? needs.map((_, k) => Number(k === negative));
    const along = shape.map((row) => dot(row, uphill));
    const width = dot(along, uphill);
    if (!(width > 0)) break;
    prices = prices.map((price, k) => price + along[k] / Math.sqrt(width) / (n + 1));
    const cut = (it: number, k: number, l: number): number =>
      it - (2 * along[k] * along[l]) / width / (n + 1);
    shape = shape.map((row, k) => row.map((it, l) => (cut(it, k, l) * n * n) / (n * n - 1)));
  }
  return best.prices;
}

/** Some options in the place of the relaxed ones: what they lose at the prices, and add to the cost and the needs. */
interface Departure {
  readonly loss: number;
  readonly cost: number;
  readonly short: readonly number[];
}

/** The cheapest cover among the departures from `start` that lose at most `budget`; `null` if they are too many. */
function cheapestWithin(start: Departure, choices: readonly Departure[][], budget: number): number | null {
  const reached = new Map([[start.short.join(), start]]);
  for (const departures of choices) {
    const affordable = departures.filter(({ loss }) => loss <= budget);
    for (const from of affordable.length > 0 ? [...reached.values()] : []) {
      for (const { loss, cost, short } of affordable) {
        if (from.loss + loss > budget) continue;
        const to = {
          loss: from.loss + loss,
          cost: from.cost + cost,
          short: short.map((it, k) => it + from.short[k]),
        };
        const key = to.short.join();
        if (to.cost < (reached.get(key)?.cost ?? Infinity)) reached.set(key, to);
      }
    }
    if (reached.size > STATES) return null;
  }
  const covers = [...reached.values()].filter(({ short }) => short.every((it) => it <= 0));
  return covers.reduce((least, { cost }) => Math.min(least, cost), Infinity);
}

/**
 * The least cost of one option from each choice that together meet all `needs`, or a close bound below it.
 * A cover costs at least the relaxed bound plus what its departures from the relaxed options lose at those prices,
 * so it tries all departures within a budget that doubles.
 */
export function cheapestCover(choices: Choices, needs: readonly number[]): number {
  if (needs.length === 0) return 0;
  const { net, taken, short, cost, bound } = relax(choices, needs, bestPrices(choices, needs));
  const departures = choices.map((options, choice) => {
    const from = taken[choice];
    const others = options.filter((it) => it !== from);
    return others.map((it) => ({
      loss: net(it) - net(from),
      cost: it.cost - from.cost,
      short: it.gains.map((gain, k) => from.gains[k] - gain),
    }));
  });
  // The dearest first, which keeps the states few until late.
  const leastLoss = (some: readonly Departure[]): number =>
    Math.min(Number.MAX_VALUE, ...some.map((it) => it.loss));
  departures.sort((a, b) => leastLoss(b) - leastLoss(a));
  let proved = 0;
  for (let budget = 1; budget < Infinity;) {
    const least = cheapestWithin({ loss: 0, cost, short }, departures, budget);
    if (least === null) break;
    if (least - bound <= budget) return least;
    [proved, budget] = [budget, Math.min(2 * budget, least - bound)];
  }
  return bound + proved;
}
