import {
  withNames,
  type Base,
  type Box,
  type Candidate,
  type FurtherContest,
  type Outcome,
  type Race,
  type Rule,
  type Standing,
  type Threshold,
} from '#election';
import type { Piece, Reading, Statement } from '../custody/box-ledger';
import type { Account, Custody } from '../custody/custody';
import type { Head } from '../events';
import { BoxTally, type Ruling } from './box-tally';
import type { Lot } from './lot';
import { ballotsIn, hasMoreOfAny, type Marks } from './marks';
import { Pools, type Split } from './pools';
import { VoteSums } from './vote-sums';

const UNCOUNTED: Readonly<BoxTally> = new BoxTally();

/**
 * One contest's tally over the boxes in custody, as its certificate and its strategy see it. Each box adds
 * what is counted of it to the tally, and the rest of the most that it may hold to `left`: see `book`.
 */
export class ContestCount implements Race, Account {
  /** The district's own contest has the district's. */
  readonly id: string;
  readonly rule: Rule;
  readonly base: Base;
  readonly threshold?: Threshold;
  readonly seats: number;
  readonly marks?: number;
  readonly quorum?: bigint;
  readonly minimum?: bigint;
  readonly candidates: Candidate[];
  /** Places by candidate's name, and by each name that they had before. */
  readonly places: Map<string, number>;
  withdrawn: readonly number[] | undefined;
  /** Those that were not in the election document. */
  readonly addedNames: string[] = [];
  /** With its own priors. One that does not carry it holds no ballots here. */
  readonly boxes: Box[];
  readonly votesCounted: VoteSums;
  readonly tally: bigint[];
  readonly pools: Pools;
  readonly sums = { boxesDone: 0, boxesPending: 0, bounded: 0, writtenOff: 0, annulled: 0, unlisted: 0 };
  /** Boxes that wait for a supervisor. */
  readonly heldUp = new Set<number>();

  /** As the log has it. `settle` keeps it equal to the certificate. */
  proved: { readonly outcome: Outcome; readonly head: Head; lotLapsed?: true } | null = null;
  reopened = 0;
  lot: Lot | null = null;
  /** How many readings have been corrected or sent for a recount. */
  takenBack = 0;

  private uncounted = 0n;
  /** By box: of its stations' figures; and of the report that is tallied in their place, if one is. */
  private readonly tallies: (BoxTally | undefined)[];
  private readonly reported = new Map<number, { readonly reading: Reading; readonly tally: BoxTally }>();

  /** `place` is 0 for the district's own. */
  constructor(
    readonly custody: Custody,
    readonly place: number,
    contest: FurtherContest,
  ) {
    ({
      id: this.id,
      rule: this.rule,
      base: this.base,
      threshold: this.threshold,
      seats: this.seats,
    } = contest);
    ({ marks: this.marks, quorum: this.quorum, minimum: this.minimum } = contest);
    this.candidates = [...contest.candidates];
    this.places = new Map(this.candidates.map(({ name }, j) => [name, j]));
    this.boxes = place === 0 ? custody.boxes : [];
    this.votesCounted = new VoteSums(contest);
    this.tally = this.votesCounted.tally;
    this.pools = new Pools(this.candidates);
    this.tallies = custody.boxes.map(() => undefined);
    custody.accounts.push(this);
    this.bookAll(1);
  }

  /** What events and answers call it: the district's own has no name. */
  get named(): { readonly contest?: string } {
    return this.place === 0 ? {} : { contest: this.id };
  }

  get standing(): Standing {
    const left = this.uncounted + this.custody.reserve;
    return this.votesCounted.standing(left, this.pools.pooled(this.tally), this.sums.unlisted > 0);
  }

  get jobSize(): number | null {
    return this.custody.jobSize;
  }

  carries(box: number): boolean {
    return this.place === 0 || Boolean(this.custody.boxes[box].further?.[this.place - 1]);
  }

  open(box: number): number {
    return this.unreported(box, this.custody.open(box));
  }

  flying(box: number): number {
    return this.unreported(box, this.custody.ledger(box).flying);
  }

  available(box: number): boolean {
    return this.carries(box) && this.custody.available(box);
  }

  wholeJob(box: number): { readonly ballots: number; readonly room: number } | null {
    if (!this.custody.goesWhole(box)) return null;
    const expected = this.open(box) + this.flying(box);
    if (expected === 0) return null;
    const { flying, inspected } = this.custody.ledger(box);
    return {
      // A partial report may have outgrown the estimate.
      ballots: Math.max(this.custody.open(box) + flying, this.counted(box) - inspected),
      room: Math.max(0, this.doubt(box) - expected),
    };
  }

  boxTally(box: number): Readonly<BoxTally> {
    return this.inForce(box) ?? UNCOUNTED;
  }

  /** The candidates who were added after the box was counted. */
  addedSince(box: number): Candidate[] {
    return this.candidates.slice(this.boxTally(box).known);
  }

  /** With no pool, the votes for an added candidate may be anywhere in older figures. */
  isUnconfirmed(box: number): boolean {
    return this.pools.places.length === 0 && this.boxTally(box).known < this.candidates.length;
  }

  /** Figures count only if they were made with every name that the box is known to hold, and no report waits. */
  isTallied(box: number): boolean {
    const { weighed, annulled } = this.custody.ledger(box);
    const isAside = weighed.waits !== null || annulled !== null;
    return this.carries(box) && !isAside && !this.isUnconfirmed(box) && this.unlistedIn(box).length === 0;
  }

  unlistedIn(box: number): readonly Statement[] {
    const { statements } = this.custody.ledger(box);
    return statements.length === 0
      ? statements
      : statements.filter((it) => it.problem === 'unlisted' && it.contest === this.named.contest);
  }

  counted(box: number): number {
    return this.isTallied(box) ? this.sorted(box) : 0;
  }

  /** The ballots of a box that could still be anybody's. */
  doubt(box: number): number {
    const { writtenOff, annulled } = this.custody.ledger(box);
    if (annulled) return 0;
    const most = writtenOff ? this.sorted(box) : this.custody.most(box);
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
    const { boxes } = this;
    boxes.forEach((box, place) => (boxes[place] = { ...box, prior: [...box.prior, 0] }));
    this.bookAll(1);
    return this.candidates.length - 1;
  }

  /** An outcome or a lot that names the candidate stands. */
  rename(j: number, to: string, keepsParty = false): void {
    const { name, party } = this.candidates[j];
    this.candidates[j] = {
      ...this.candidates[j],
      name: to,
      party: party === name && !keepsParty ? to : party,
    };
    this.places.set(to, j);
    const renamed = (it: string): string => (it === name ? to : it);
    if (this.lot) this.lot = { ...this.lot, winners: this.lot.winners.map(renamed) };
    if (this.proved) this.proved = { ...this.proved, outcome: withNames(this.proved.outcome, renamed) };
  }

  split(split: Split): void {
    this.pools.split(split, this.tally);
  }

  // These four run within `Custody.change`.

  add(box: number, reading: Reading): void {
    this.noting((this.tallies[box] ??= new BoxTally()), reading.marks).add(reading);
  }

  addRuling(box: number, ruling: Ruling): void {
    this.noting(this.inForce(box) ?? new BoxTally(), ruling.marks).rule(ruling);
  }

  remove(piece: Piece, reading: Reading): void {
    const tally = this.tallies[piece.box] ?? new BoxTally();
    this.takenBack++;
    if (this.pools.holdAny(tally.remove(piece, reading).votes))
      this.pools.lapse(tally.firstSplit, this.tally);
    if (tally.readings === 0) this.tallies[piece.box] = undefined;
  }

  confirm(box: number): void {
    const tally = this.inForce(box);
    if (tally) tally.known = this.candidates.length;
  }

  book(box: number, sign: 1 | -1): void {
    if (this.place > 0) this.view(box);
    if (!this.carries(box)) return;
    const ledger = this.custody.ledger(box);
    if (ledger.reports.length > 0)
      this.follow(box, ledger.weighed.inForce[this.place]?.readings[this.place] ?? null);
    const { marks, known, firstSplit, readings } = this.boxTally(box);
    const weight = sign > 0 ? this.boxes[box].weight : -this.boxes[box].weight;
    const doubt = this.doubt(box);
    this.uncounted += BigInt(doubt) * weight;
    if (!this.isTallied(box)) this.pools.lapse(firstSplit, this.tally);
    else if (readings > 0) {
      this.votesCounted.book(marks, this.boxes[box].weight, sign);
      this.pools.book(marks.votes, known, weight);
    }

    const { sums } = this;
    if (ledger.annulled) {
      sums.annulled += sign;
      return this.holdUp(box, sign, ledger.weighed.waits !== null);
    }
    if (doubt > 0) sums.boxesPending += sign;
    else if (!ledger.writtenOff) sums.boxesDone += sign;
    if (ledger.writtenOff) sums.writtenOff += sign;
    else if (doubt > 0 && this.custody.restsOnBound(box)) sums.bounded += sign;
    if (this.unlistedIn(box).length > 0 && (doubt > 0 || !ledger.writtenOff)) sums.unlisted += sign;
    const isInQuestion =
      ledger.statements.length > 0 ||
      ledger.differing > 0 ||
      marks.disputed > 0 ||
      ledger.weighed.waits !== null;
    this.holdUp(box, sign, ledger.writtenOff ? doubt !== 0 : isInQuestion || this.isUnconfirmed(box));
  }

  private holdUp(box: number, sign: 1 | -1, waits: boolean): void {
    if (!waits) return;
    if (sign > 0) this.heldUp.add(box);
    else this.heldUp.delete(box);
  }

  /** The ballots that its figures put under a name, blank or invalid. */
  private sorted(box: number): number {
    const { marks } = this.boxTally(box);
    return ballotsIn(marks) - marks.disputed;
  }

  private inForce(box: number): BoxTally | undefined {
    return (this.reported.size > 0 ? this.reported.get(box)?.tally : undefined) ?? this.tallies[box];
  }

  /** Puts a report in the place of the box's figures so far, or those of its stations back. What rested on them lapses. */
  private follow(box: number, reading: Reading | null): void {
    if ((this.reported.get(box)?.reading ?? null) === reading) return;
    const before = this.boxTally(box);
    if (reading) {
      this.reported.set(box, { reading, tally: this.noting(new BoxTally(), reading.marks) });
      this.inForce(box)?.add(reading);
    } else this.reported.delete(box);
    this.pools.lapse(before.firstSplit, this.tally);
    if (hasMoreOfAny(before.marks, this.boxTally(box).marks)) this.takenBack++;
  }

  /** For the strategy: what a station would add of so many ballots, beyond a partial report. */
  private unreported(box: number, ballots: number): number {
    if (ballots === 0 || !this.carries(box)) return 0;
    return this.reported.size > 0 && this.reported.has(box)
      ? Math.max(1, ballots - this.counted(box))
      : ballots;
  }

  /** Notes that later splits rest on these marks, if they have pooled votes. */
  private noting(tally: BoxTally, { votes }: Marks): BoxTally {
    if (this.pools.holdAny(votes)) tally.firstSplit = Math.min(tally.firstSplit, this.pools.made);
    return tally;
  }

  private view(box: number): void {
    const real = this.custody.boxes[box];
    const carried = real.further?.[this.place - 1];
    const [ballots, seen] = [carried ? real.ballots : 0, this.boxes.at(box)];
    const { id, site } = real;
    if (seen?.ballots === ballots && seen.id === id && seen.site === site) return;
    const uniform = { prior: this.candidates.map(() => 1 / this.candidates.length), hasPrior: false };
    this.boxes[box] = { ...(seen ?? { ...real, ...(carried ?? uniform) }), id, site, ballots };
  }

  private bookAll(sign: 1 | -1): void {
    for (let box = 0; box < this.custody.boxes.length; box++) this.book(box, sign);
  }
}
