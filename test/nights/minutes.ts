import { insist } from './fault';
import { POOL, type Box, type District } from './paper';
import { haveSameFigures, type Sorted } from './piles';

/** Something that a person said and the count acknowledged. `first` is the first ballot of a run, from 1. */
export type Statement =
  | { says: 'entry'; box: Box; first: number; by: string; sorted: Sorted[] }
  | { says: 'other size' | 'size'; box: Box; ballots: number }
  | { says: 'arrived' | 'written off' | 'is there'; box: Box }
  | { says: 'correction'; box: Box; first: number; sorted: Sorted[] }
  | { says: 'choice'; box: Box; first: number; entry: number }
  | { says: 'recount'; box: Box; first?: number }
  | { says: 'ruling'; box: Box; on: [place: number, Sorted][] }
  | { says: 'reserve'; weight: number }
  | { says: 'candidate' | 'split to'; name: string }
  | { says: 'lot'; winners: readonly string[]; among: readonly string[] };

export interface Run {
  readonly first: number;
  readonly ballots: number;
  readonly entries: { by: string; sorted: Sorted[] }[];
  accepted?: Sorted[];
}

/** What has been said of one box. A ballot's place counts from 0. */
export class BoxMinutes {
  /** The largest size that a desk has found since a supervisor last stated one. */
  found = 0;
  readonly runs = new Map<number, Run>();
  /** By place. A ruling names no ballots, so it rests on every run that had disputed ones. */
  private readonly rulings = new Map<number, { sorted: Sorted; restsOn: Run[] }>();
  /** The places that were uncounted or disputed when it was written off. */
  writtenOff = new Set<number>();

  constructor(public size: number) {}

  get most() {
    return Math.max(this.size, this.found);
  }

  /** By place: how each ballot stands counted, if it does. */
  counted() {
    const counted: (Sorted | undefined)[] = [];
    for (const { first, accepted } of this.runs.values()) {
      accepted?.forEach((it, k) => (counted[first - 1 + k] = this.rulings.get(first - 1 + k)?.sorted ?? it));
    }
    return counted;
  }

  enter(
    first: number,
    by: string,
    sorted: Sorted[],
    wanted: number,
    agree: (a: Sorted[], b: Sorted[]) => boolean,
  ) {
    const run = this.runs.get(first) ?? { first, ballots: sorted.length, entries: [] };
    insist(!run.accepted && run.entries.length < wanted, 'ballots were entered once too often');
    insist(run.entries[0]?.by !== by, 'one person made both entries');
    this.runs.set(first, run);
    run.entries.push({ by, sorted });
    const [earliest] = run.entries;
    if (run.entries.length === wanted && agree(earliest.sorted, sorted)) run.accepted = earliest.sorted;
  }

  /** What is not yet counted of the box's end goes out again. */
  resize(size: number) {
    for (const { first, ballots, accepted } of size === this.size ? [] : this.runs.values()) {
      const end = first - 1 + ballots;
      if (!accepted && (end > size || end === this.size)) this.runs.delete(first);
    }
    Object.assign(this, { size, found: 0 });
  }

  /** A recount of the whole box takes back finished runs. It drops first entries only where there are no others. */
  drop(first?: number) {
    const named = [...this.runs.values()].filter((run) => run.first === (first ?? run.first));
    const finished = named.filter(({ accepted, entries }) => accepted || entries.length > 1);
    for (const run of finished.length > 0 ? finished : named) {
      this.runs.delete(run.first);
      for (const [place, { restsOn }] of this.rulings) if (restsOn.includes(run)) this.rulings.delete(place);
    }
  }

  rule(on: readonly [number, Sorted][]) {
    const restsOn = [...this.runs.values()].filter((run) =>
      run.accepted?.some((it) => it.pile === 'disputed'),
    );
    for (const [place, sorted] of on) this.rulings.set(place, { sorted, restsOn });
  }

  correct(first: number, sorted: Sorted[]) {
    this.size += sorted.length - this.runs.get(first)!.ballots;
    this.drop(first);
    this.runs.set(first, { first, ballots: sorted.length, entries: [], accepted: sorted });
  }
}

/** What people have said of one district. It knows of no tally and no outcome. */
export class Minutes {
  /** The boxes that have arrived. */
  readonly boxes = new Map<Box, BoxMinutes>();
  /** The candidates, the pool among them. */
  readonly lines: string[];
  readonly splitTo = new Set<string>();
  lot?: { winners: readonly string[]; among: readonly string[] };
  private reserve: { weight: number; arrivedSince: Box[] };

  constructor(
    readonly district: District,
    private readonly entries: number,
  ) {
    for (const box of district.boxes) if (!box.late) this.boxes.set(box, new BoxMinutes(box.listed));
    this.lines = [...district.listed, ...(district.hasPool ? [POOL] : [])];
    this.reserve = { weight: district.reserve, arrivedSince: [] };
  }

  of(box: Box) {
    const said = this.boxes.get(box);
    insist(said, 'something was accepted for a box that has not arrived');
    return said;
  }

  /** The weight that is said to be still on its way. */
  get expected() {
    const { weight, arrivedSince } = this.reserve;
    return arrivedSince.reduce((rest, box) => Math.max(0, rest - this.of(box).most * box.weight), weight);
  }

  take(it: Statement): unknown {
    // Whatever else is said of a box comes from somebody who has it, so it is not lost for good.
    if ('box' in it) this.boxes.get(it.box)?.writtenOff.clear();
    switch (it.says) {
      case 'entry':
        return this.of(it.box).enter(it.first, it.by, it.sorted, this.entries, (a, b) =>
          haveSameFigures(this.district, it.box, a, b),
        );
      case 'other size':
        return (this.of(it.box).found = Math.max(this.of(it.box).found, it.ballots));
      case 'size':
        return this.of(it.box).resize(it.ballots);
      case 'arrived':
        this.reserve.arrivedSince.push(it.box);
        return this.boxes.set(it.box, new BoxMinutes(it.box.listed));
      case 'written off': {
        const counted = this.of(it.box).counted();
        const isOpen = (place: number) => (counted[place]?.pile ?? 'disputed') === 'disputed';
        return (this.of(it.box).writtenOff = new Set([...it.box.ballots.keys()].filter(isOpen)));
      }
      case 'is there':
        return;
      case 'correction':
        return this.of(it.box).correct(it.first, it.sorted);
      case 'choice': {
        const run = this.of(it.box).runs.get(it.first)!;
        return (run.accepted = run.entries[it.entry - 1].sorted);
      }
      case 'recount':
        return this.of(it.box).drop(it.first);
      case 'ruling':
        return this.of(it.box).rule(it.on);
      case 'reserve':
        return (this.reserve = { weight: it.weight, arrivedSince: [] });
      case 'candidate':
        return this.lines.includes(it.name) || this.lines.push(it.name);
      case 'split to':
        this.take({ says: 'candidate', name: it.name });
        return this.splitTo.add(it.name);
      case 'lot':
        return (this.lot = it);
    }
  }
}
