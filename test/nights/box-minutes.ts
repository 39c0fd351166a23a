import { insist } from './fault';
import type { Box, District } from './paper';
import { haveSameFigures, ownFigures, type Sorted } from './piles';
import { fits, hasMoreOfAny, isWhole, roomFor, type Report, type Word } from './reports';

export interface Run {
  readonly first: number;
  readonly ballots: number;
  readonly entries: { by: string; sorted: Sorted[] }[];
  accepted?: Sorted[];
}

/** What has been said of one box. A ballot's place counts from 0. */
export class BoxMinutes {
  /** Under a bound it is an estimate, until a station or a supervisor has closed the box. */
  size;
  bound;
  site = 'default';
  /** The other sizes that have been stated, and that no supervisor has answered. */
  found: number[] = [];
  isWrittenOff = false;
  isAnnulled = false;
  readonly runs = new Map<number, Run>();
  /** Each source's last that no supervisor has overruled, the newest at the end. */
  reports: Report[] = [];
  /** Whether they wait; and if not, the one that is tallied. */
  waits = false;
  inForce?: Word;
  /** By place. A ruling names no ballots, so it rests on every run that had disputed ones. */
  private readonly rulings = new Map<number, { sorted: Sorted; restsOn: Run[] }>();
  private readonly rulingsOnReport = new Map<number, Sorted>();

  constructor(
    private readonly district: District,
    private readonly box: Box,
    private readonly entries: number,
  ) {
    this.size = box.listed;
    this.bound = box.bound;
  }

  get restsOnBound() {
    return this.bound !== undefined && (this.waits || !(this.inForce?.isWhole || this.runs.get(1)?.accepted));
  }

  get most() {
    const stated = this.inForce?.isWhole ? this.inForce.sorted.length : this.size;
    const waiting = this.waits ? this.reports.map(({ sorted }) => sorted.length) : [];
    return Math.max(this.restsOnBound ? this.bound! : stated, ...waiting, ...this.found);
  }

  /** By place: the figures that a ruling would be on, with the rulings so far. */
  figures() {
    if (this.inForce) return this.inForce.sorted.map((it, place) => this.rulingsOnReport.get(place) ?? it);
    const counted: (Sorted | undefined)[] = [];
    for (const { first, accepted } of this.runs.values()) {
      accepted?.forEach((it, k) => (counted[first - 1 + k] = this.rulings.get(first - 1 + k)?.sorted ?? it));
    }
    return counted;
  }

  /** By place: how each ballot stands counted, if it does. */
  counted() {
    return this.waits || this.isAnnulled ? [] : this.figures();
  }

  /** The ballots that could still be anybody's. */
  get doubt() {
    const sorted = (all: readonly (Sorted | undefined)[]) =>
      all.filter((it) => it && it.pile !== 'disputed').length;
    if (this.isAnnulled) return 0;
    return (this.isWrittenOff ? sorted(this.figures()) : this.most) - sorted(this.counted());
  }

  enter(first: number, by: string, sorted: Sorted[]) {
    const run = this.runs.get(first) ?? { first, ballots: sorted.length, entries: [] };
    insist(!run.accepted && run.entries.length < this.entries, 'ballots were entered once too often');
    insist(run.entries[0]?.by !== by, 'one person made both entries');
    this.runs.set(first, run);
    run.entries.push({ by, sorted });
    if (run.entries.length === this.entries && this.agree(run.entries[0].sorted, sorted))
      this.choose(first, 1);
  }

  choose(first: number, entry: number) {
    const { entries } = this.runs.get(first)!;
    const { sorted } = entries[entry - 1];
    this.runs.set(first, { first, ballots: sorted.length, entries: [entries[entry - 1]], accepted: sorted });
    if (this.bound !== undefined) this.size = sorted.length;
  }

  /** What is not yet counted of the box's end goes out again. */
  resize(size: number) {
    const isBounded = this.bound !== undefined;
    for (const { first, ballots, accepted } of size === this.size && !isBounded ? [] : this.runs.values()) {
      const end = first - 1 + ballots;
      if (ballots === 0 || (!accepted && (isBounded || end > size || end === this.size)))
        this.runs.delete(first);
    }
    Object.assign(this, { size, found: [], bound: undefined });
  }

  /** A recount of the whole box takes back finished runs. It drops first entries only where there are no others. */
  drop(first?: number) {
    const overrules = first === undefined && this.reports.length > 0;
    const named = [...this.runs.values()].filter((run) => run.first === (first ?? run.first));
    const finished = named.filter(({ accepted, entries }) => accepted || entries.length > 1);
    for (const run of finished.length > 0 && !overrules ? finished : named) {
      this.runs.delete(run.first);
      for (const [place, { restsOn }] of this.rulings) if (restsOn.includes(run)) this.rulings.delete(place);
    }
    if (overrules) this.reports = [];
  }

  rule(on: readonly [number, Sorted][]) {
    const restsOn = [...this.runs.values()].filter((run) =>
      run.accepted?.some((it) => it.pile === 'disputed'),
    );
    for (const [place, sorted] of on) {
      if (this.inForce) this.rulingsOnReport.set(place, sorted);
      else this.rulings.set(place, { sorted, restsOn });
    }
  }

  /** With no `first` it overrules the reports. */
  correct(first: number | undefined, sorted: Sorted[]) {
    const [before, isBounded] = [this.size, this.bound !== undefined];
    const closes = isBounded && !this.runs.get(1)?.accepted;
    this.size = sorted.length + (first && !isBounded ? before - this.runs.get(first)!.ballots : 0);
    if (isBounded) this.bound = Math.max(this.bound!, this.size);
    const statesSize = sorted.length === this.size && (closes || this.size !== before);
    this.found = this.found.filter((it) => !statesSize && it !== this.size);
    this.drop(first);
    this.runs.set(first ?? 1, { first: first ?? 1, ballots: sorted.length, entries: [], accepted: sorted });
  }

  report(given: Report) {
    const last = this.reports.find(({ source }) => source === given.source);
    const before = last?.takesBack ?? last;
    const takesBack = before && isWhole(before, this) && !isWhole(given, this) ? before : undefined;
    const report = { ...given, sorted: this.asKnown(given.sorted), takesBack };
    this.reports = [...this.reports.filter((it) => it !== last), report];
    if (!fits(report, this)) this.found.push(report.sorted.length);
  }

  /** Follows whatever is said of the box. */
  weigh() {
    const before = this.inForce;
    const reported = this.reports.map((it) => ({ sorted: it.sorted, isWhole: isWhole(it, this) }));
    const stations = reported.length > 0 ? this.stationWords() : [];
    this.waits = reported.length > 0 && !this.isAnnulled && this.mustWait(stations, reported);
    this.inForce = this.waits || this.isAnnulled ? undefined : this.tallied(stations, reported);
    if (!before || !this.inForce || !this.haveSameOwn(before.sorted, this.inForce.sorted))
      this.rulingsOnReport.clear();
  }

  private get accepted() {
    return [...this.runs.values()].flatMap(({ accepted }) => (accepted ? [accepted] : []));
  }

  private stationWords(): Word[] {
    const sorted = this.accepted.flat();
    if (this.accepted.length > 0) return [{ sorted, isWhole: sorted.length === this.size }];
    const run = this.runs.get(1);
    const isAll = this.bound !== undefined || run?.ballots === this.size;
    return run && isAll ? run.entries.map((it) => ({ sorted: it.sorted, isWhole: true })) : [];
  }

  private mustWait(stations: readonly Word[], reported: readonly Word[]) {
    const { district, box } = this;
    const rulesOut = (whole: Word, other: Word) =>
      whole.isWhole &&
      (other.isWhole
        ? !this.agree(whole.sorted, other.sorted)
        : hasMoreOfAny(district, box, other.sorted, whole.sorted));
    const leavesNoRoom = (part: Word, report: Word) =>
      !part.isWhole && roomFor(district, box, part.sorted, report.sorted) > this.size;
    return (
      this.found.length > 0 ||
      this.reports.some((it) => it.takesBack || !fits(it, this)) ||
      reported.some((a) => [...stations, ...reported].some((b) => rulesOut(a, b) || rulesOut(b, a))) ||
      reported.some((a) => stations.some((b) => leavesNoRoom(b, a)))
    );
  }

  private tallied(stations: readonly Word[], reported: readonly Word[]) {
    if (this.accepted.length > 0 && stations[0]?.isWhole) return undefined;
    const whole = reported.findLast((it) => it.isWhole);
    const entries = [...stations, ...reported].filter((it) => it.isWhole).length;
    if (whole && entries >= this.entries) return whole;
    const last = reported.at(-1);
    return this.entries === 1 && last && last.sorted.length > this.accepted.flat().length ? last : undefined;
  }

  /** Figures that the box has already are taken to be of the same ballots, in the district's own contest. */
  private asKnown(sorted: readonly Sorted[]) {
    const earlier = [...this.reports, ...[...this.runs.values()].flatMap(({ entries }) => entries)];
    const same = earlier.find((it) => this.haveSameOwn(it.sorted, sorted))?.sorted;
    if (!same || this.agree(same, sorted)) return same ?? sorted;
    return same.map((it, k) => ({ ...it, ballot: { ...it.ballot, levy: sorted[k].ballot.levy } }));
  }

  private haveSameOwn(...two: (readonly Sorted[])[]) {
    const [a, b] = two.map((it) => JSON.stringify(ownFigures(this.district, it)));
    return a === b;
  }

  private agree(a: readonly Sorted[], b: readonly Sorted[]) {
    return haveSameFigures(this.district, this.box, a, b);
  }
}
