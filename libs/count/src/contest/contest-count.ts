import type { Base, Box, Candidate, Race, Rule, Settings, Standing } from '#election';
import type { Piece, Reading } from '../custody/box-ledger';
import type { Account, Custody } from '../custody/custody';
import { BoxTally, type Ruling } from './box-tally';
import type { Lot } from './lot';
import type { Marks } from './marks';
import { Pools, type Split } from './pools';

const UNCOUNTED: Readonly<BoxTally> = new BoxTally();

/**
 * One contest's tally over the boxes in custody, as its certificate and its strategy see it. Each box adds
 * what is counted of it to the tally, and the rest of the most that it may hold to `left`: see `book`.
 */
export class ContestCount implements Race, Account {
  readonly rule: Rule;
  readonly base: Base;
  readonly candidates: Candidate[];
  /** Places by candidate's name. */
  readonly places: Map<string, number>;
  /** Those that were not in the election document. */
  readonly addedNames: string[] = [];
  readonly tally: bigint[];
  blank = 0n;
  invalid = 0n;
  readonly pools: Pools;
  lot: Lot | null = null;
  readonly sums = { boxesDone: 0, boxesPending: 0, writtenOff: 0, unlisted: 0 };
  /** Boxes that wait for a supervisor. */
  readonly heldUp = new Set<number>();

  private uncounted = 0n;
  private readonly tallies: (BoxTally | undefined)[];

  constructor(
    readonly custody: Custody,
    { rule, base }: Settings,
    candidates: readonly Candidate[],
  ) {
    [this.rule, this.base] = [rule, base];
    this.candidates = [...candidates];
    this.places = new Map(candidates.map(({ name }, j) => [name, j]));
    this.tally = candidates.map(() => 0n);
    this.pools = new Pools(candidates);
    this.tallies = custody.boxes.map(() => undefined);
    custody.accounts.push(this);
    this.bookAll(1);
  }

  get standing(): Standing {
    const { tally } = this;
    const left = this.uncounted + this.custody.reserve;
    const [pooled, unlisted] = [this.pools.pooled(tally), this.sums.unlisted > 0];
    return { tally, spoiled: this.blank + this.invalid, left, pooled, unlisted };
  }

  get boxes(): readonly Box[] {
    return this.custody.boxes;
  }

  get jobSize(): number | null {
    return this.custody.jobSize;
  }

  open(box: number): number {
    return this.custody.open(box);
  }

  flying(box: number): number {
    return this.custody.ledger(box).flying;
  }

  available(box: number): boolean {
    return this.custody.available(box);
  }

  boxTally(box: number): Readonly<BoxTally> {
    return this.tallies[box] ?? UNCOUNTED;
  }

  /** The candidates who were added after the box was counted. */
  addedSince(box: number): Candidate[] {
    return this.candidates.slice(this.boxTally(box).known);
  }

  /** With no pool, the votes for an added candidate may be anywhere in older figures. */
  isUnconfirmed(box: number): boolean {
    return this.pools.places.length === 0 && this.boxTally(box).known < this.candidates.length;
  }

  /** Figures count only if they were made with every name that the box is known to hold. */
  isTallied(box: number): boolean {
    return !this.isUnconfirmed(box) && !this.custody.ledger(box).says('unlisted');
  }

  counted(box: number): number {
    return this.isTallied(box) ? this.sorted(box) : 0;
  }

  /** The ballots of a box that could still be anybody's. */
  doubt(box: number): number {
    const most = this.custody.ledger(box).writtenOff ? this.sorted(box) : this.custody.most(box);
    return most - this.counted(box);
  }

  votes(box: number): readonly number[] | null {
    if (this.counted(box) === 0) return null;
    const { votes } = this.boxTally(box).marks;
    return votes.length === this.candidates.length ? votes : this.candidates.map((_, j) => votes[j] ?? 0);
  }

  addCandidate(candidate: Candidate): number {
    this.bookAll(-1);
    this.places.set(candidate.name, this.candidates.length);
    this.candidates.push(candidate);
    this.addedNames.push(candidate.name);
    this.tally.push(0n);
    const { boxes } = this.custody;
    boxes.forEach((box, place) => (boxes[place] = { ...box, prior: [...box.prior, 0] }));
    this.bookAll(1);
    return this.candidates.length - 1;
  }

  split(split: Split): void {
    this.pools.split(split, this.tally);
  }

  // These four run within `Custody.change`.

  add(box: number, reading: Reading): void {
    this.growing(box, reading.marks).add(reading);
  }

  addRuling(box: number, ruling: Ruling): void {
    this.growing(box, ruling.marks).rule(ruling);
  }

  remove(piece: Piece, reading: Reading): void {
    const tally = this.growing(piece.box, reading.marks);
    if (this.pools.holdAny(tally.remove(piece, reading).votes))
      this.pools.lapse(tally.firstSplit, this.tally);
    if (this.custody.ledger(piece.box).inspected === 0) this.tallies[piece.box] = undefined;
  }

  confirm(box: number): void {
    const tally = this.tallies[box];
    if (tally) tally.known = this.candidates.length;
  }

  book(box: number, sign: 1 | -1): void {
    const { marks, known, firstSplit } = this.boxTally(box);
    const ledger = this.custody.ledger(box);
    const weight = sign > 0 ? this.boxes[box].weight : -this.boxes[box].weight;
    const doubt = this.doubt(box);
    this.uncounted += BigInt(doubt) * weight;
    if (!this.isTallied(box)) this.pools.lapse(firstSplit, this.tally);
    else if (ledger.inspected > 0) this.bookMarks(marks, known, weight);

    const { sums } = this;
    if (doubt > 0) sums.boxesPending += sign;
    else if (!ledger.writtenOff) sums.boxesDone += sign;
    if (ledger.writtenOff) sums.writtenOff += sign;
    else if (ledger.says('unlisted')) sums.unlisted += sign;
    const isInQuestion = ledger.statements.length > 0 || ledger.differing > 0 || marks.disputed > 0;
    if (ledger.writtenOff ? doubt === 0 : !isInQuestion && !this.isUnconfirmed(box)) return;
    if (sign > 0) this.heldUp.add(box);
    else this.heldUp.delete(box);
  }

  /** The ballots that its figures put under a name, blank or invalid. */
  private sorted(box: number): number {
    return this.custody.ledger(box).inspected - this.boxTally(box).marks.disputed;
  }

  private growing(box: number, { votes }: Marks): BoxTally {
    const tally = (this.tallies[box] ??= new BoxTally());
    if (this.pools.holdAny(votes)) tally.firstSplit = Math.min(tally.firstSplit, this.pools.made);
    return tally;
  }

  private bookMarks({ votes, blank, invalid }: Marks, known: number, weight: bigint): void {
    votes.forEach((count, j) => {
      if (count !== 0) this.tally[j] += BigInt(count) * weight;
    });
    this.blank += BigInt(blank) * weight;
    this.invalid += BigInt(invalid) * weight;
    this.pools.book(votes, known, weight);
  }

  private bookAll(sign: 1 | -1): void {
    for (let box = 0; box < this.boxes.length; box++) this.book(box, sign);
  }
}
