import { certify, isProved, solverSteps, type Standing } from '#election';
import { chanceOf, jobOf, resultsOf, standingAfter } from './job-results';
import type { Contest } from './strategy';

interface Tally {
  readonly standing: Standing;
  readonly proved: boolean;
  /** By kind of job, the tally after each of its results. */
  readonly after: Tally[][];
  /** The least expected cost from here, by the number that stands for the open ballots. */
  readonly costs: Map<number, number>;
}

/** Jobs of one size and weight lead to the same tallies, whatever their box. */
interface Kind {
  readonly id: number;
  readonly weight: bigint;
  readonly ballots: number;
  readonly results: readonly (readonly number[])[];
}

interface Move {
  readonly kind: Kind;
  readonly cost: number;
  readonly chances: readonly number[];
}

/** A box as one digit of the number that stands for the open ballots: how many jobs it has left. */
interface Digit {
  readonly box: number;
  readonly unit: number;
  readonly radix: number;
  readonly full: Move;
  readonly last: Move;
}

/** An upper bound on the steps that a `Solver` needs from here. Compare it with `SOLVER_STEPS`, or a lower budget. */
export function stepsToSolve(contest: Contest): number {
  const boxes = contest.boxes.map(({ weight }, box) => ({
    weight,
    ballots: contest.open(box) + contest.flying(box),
  }));
  return solverSteps({ candidates: contest.candidates, boxes }, contest.jobSize);
}

/**
 * The least expected cost of a proof, by dynamic programming over (open ballots, tally).
 *
 * It follows the contest as the count goes on and keeps what it has worked out, but its answers depend on the
 * contest's present state alone. It expects no blanks, and takes ballots in flight as paid for and about to return.
 */
export class Solver {
  private readonly tallies = new Map<string, Tally>();
  private readonly kinds = new Map<string, Kind>();
  private digits: Digit[] = [];
  private readonly boxes: readonly number[];

  constructor(
    private readonly contest: Contest,
    private readonly priorOf: (box: number) => readonly number[] = (box) => contest.boxes[box].prior,
  ) {
    this.boxes = [...contest.boxes.keys()].filter((box) => contest.open(box) + contest.flying(box) > 0);
    this.layOut();
  }

  /** What is still to pay, with one station that reaches every site. */
  expectedCost(): number {
    const open = this.openNow();
    let cost = 0;
    for (const [tally, chance] of this.landings()) cost += chance * this.least(tally, open);
    return cost;
  }

  /** The available box at the site that leaves the least to pay, itself included. */
  next(site: string): number | null {
    const open = this.openNow();
    const landings = this.landings();
    let best: number | null = null;
    let least = Infinity;
    for (const digit of this.digits) {
      if (this.contest.boxes[digit.box].site !== site || !this.contest.available(digit.box)) continue;
      let cost = 0;
      for (const [tally, chance] of landings) cost += chance * this.through(tally, open, digit, Infinity);
      // Rounding must not break a tie, which goes to the box listed first.
      if (cost < least * (1 - 1e-13)) [best, least] = [digit.box, cost];
    }
    return best;
  }

  private layOut(): void {
    this.tallies.clear();
    this.digits = [];
    let unit = 1;
    for (const box of this.boxes) {
      const open = this.contest.open(box);
      if (open === 0) continue;
      const size = jobOf(this.contest, open);
      const full = this.move(box, size);
      const radix = Math.ceil(open / size) + 1;
      this.digits.push({ box, unit, radix, full, last: open % size ? this.move(box, open % size) : full });
      unit *= radix;
    }
  }

  private openNow(): number {
    let number = 0;
    for (const { box, unit, full, last } of this.digits) {
      const open = this.contest.open(box);
      if (open === 0) continue;
      const jobs = (open - last.kind.ballots) / full.kind.ballots + 1;
      if (!Number.isInteger(jobs)) {
        // A job of an unforeseen size went out, so the digits no longer fit.
        this.layOut();
        return this.openNow();
      }
      number += jobs * unit;
    }
    return number;
  }

  /** The chance of each tally once the ballots in flight are back. */
  private landings(): Map<Tally, number> {
    let landings = new Map([[this.tallyOf(this.contest.standing), 1]]);
    for (const box of this.boxes) {
      if (this.contest.flying(box) === 0) continue;
      const { kind, chances } = this.move(box, this.contest.flying(box));
      const later = new Map<Tally, number>();
      for (const [tally, chance] of landings) {
        this.after(tally, kind).forEach((next, result) => {
          if (chances[result] > 0) later.set(next, (later.get(next) ?? 0) + chance * chances[result]);
        });
      }
      landings = later;
    }
    return landings;
  }

  private least(tally: Tally, open: number): number {
    if (tally.proved || open === 0) return 0;
    let least = tally.costs.get(open);
    if (least !== undefined) return least;
    least = Infinity;
    for (const digit of this.digits) least = Math.min(least, this.through(tally, open, digit, least));
    tally.costs.set(open, least);
    return least;
  }

  /** The expected cost if the next job is from this box. It stops adding up at `enough`. */
  private through(tally: Tally, open: number, digit: Digit, enough: number): number {
    const jobs = Math.floor(open / digit.unit) % digit.radix;
    if (jobs === 0) return Infinity;
    const move = jobs === 1 ? digit.last : digit.full;
    const after = this.after(tally, move.kind);
    let cost = move.cost;
    for (let result = 0; result < after.length && cost < enough; result++) {
      const chance = move.chances[result];
      if (chance > 0) cost += chance * this.least(after[result], open - digit.unit);
    }
    return cost;
  }

  private after(from: Tally, { id, weight, ballots, results }: Kind): Tally[] {
    return (from.after[id] ??= results.map((votes) =>
      this.tallyOf(standingAfter(from.standing, weight, ballots, votes)),
    ));
  }

  private tallyOf(standing: Standing): Tally {
    const key = `${standing.tally.join()}/${standing.spoiled}`;
    let tally = this.tallies.get(key);
    if (!tally) {
      tally = {
        // A contest may change its own standing in place.
        standing: { tally: [...standing.tally], spoiled: standing.spoiled, left: standing.left },
        proved: isProved(certify(this.contest, standing)),
        after: [],
        costs: new Map(),
      };
      this.tallies.set(key, tally);
    }
    return tally;
  }

  private move(box: number, ballots: number): Move {
    const { weight, cost } = this.contest.boxes[box];
    const key = `${ballots}×${weight}`;
    const kind = this.kinds.get(key) ?? {
      id: this.kinds.size,
      weight,
      ballots,
      results: resultsOf(ballots, this.contest.candidates.length),
    };
    this.kinds.set(key, kind);
    const prior = this.priorOf(box);
    return { kind, cost: cost * ballots, chances: kind.results.map((votes) => chanceOf(votes, prior)) };
  }
}
