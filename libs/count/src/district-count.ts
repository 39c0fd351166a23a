import type { Base, Box, Candidate, District, Json, Race, Rule, Settings, Standing } from '#election';
import { BoxLedger, type Inspection, type Piece } from './box-ledger';
import { insist, type Head } from './events';
import { addMarks, type Marks } from './marks';

/** Hears of each change as the log is folded. The strategy listens; the count never asks it anything. */
export interface Follower {
  sent(box: number, ballots: number): void;
  counted(box: number, ballots: number, votes: readonly number[]): void;
  advised(advice: Json): void;
  /** Anything else happened to the boxes or the outcome. */
  changed(): void;
}

const UNTOUCHED: Readonly<BoxLedger> = new BoxLedger();

/** A district's state, with running sums so that no event costs more as the log grows. */
export class DistrictCount implements Race {
  readonly id: string;
  readonly seats: number;
  readonly rule: Rule;
  readonly base: Base;
  readonly jobSize: number | null;
  readonly candidates: Candidate[];
  readonly boxes: Box[] = [];
  /** Places by candidate's name, and by box's id. */
  readonly places: Map<string, number>;
  readonly boxPlaces = new Map<string, number>();
  readonly inspections: Inspection[] = [];
  /** Those waiting or held. */
  readonly out = new Set<Inspection>();
  /** Jobs that could go out now, by site. */
  readonly spare = new Map<string, number>();
  /** Boxes on the supervisor's list. */
  readonly heldUp = new Set<number>();

  readonly tally: bigint[];
  /** What splitting pools has moved within the tally. */
  moved: bigint[] = [];
  blank = 0n;
  invalid = 0n;
  reserve: bigint;
  weighted: boolean;
  private uncounted = 0n;
  readonly sums = { ballots: 0, inspected: 0, boxesDone: 0, boxesPending: 0, cost: 0, spent: 0 };

  /** As the log has it. `settle` keeps it equal to the certificate. */
  outcome: { readonly winner: string | null; readonly head: Head } | null = null;
  filledBy: string | null = null;
  reopened = 0;
  /** The last round of the national step that it has answered. */
  round = 0;
  /** The supervisor's last command as `repeatKey` has it, if that was a ruling or a split. */
  lastAddition: string | null = null;
  follower: Follower | null = null;
  /** Set by a writer that has to bring the queues into line with what it changed. */
  changedJobs: Set<Inspection> | null = null;

  private readonly ledgers: (BoxLedger | null)[] = [];

  constructor(
    readonly settings: Settings,
    district: District,
  ) {
    ({ id: this.id, seats: this.seats, reserve: this.reserve } = district);
    ({ rule: this.rule, base: this.base, jobSize: this.jobSize, weighted: this.weighted } = settings);
    this.candidates = [...district.candidates];
    this.places = new Map(this.candidates.map(({ name }, j) => [name, j]));
    this.tally = this.candidates.map(() => 0n);
    for (const box of district.boxes) this.addBox(box);
  }

  get standing(): Standing {
    return { tally: this.tally, spoiled: this.blank + this.invalid, left: this.uncounted + this.reserve };
  }

  ledger(box: number): Readonly<BoxLedger> {
    return this.ledgers[box] ?? UNTOUCHED;
  }

  open(box: number): number {
    const { barred, cut, idleBallots } = this.ledger(box);
    return barred ? 0 : this.boxes[box].ballots - cut + idleBallots;
  }

  flying(box: number): number {
    return this.ledger(box).flying;
  }

  counted(box: number): number {
    const { inspected, marks } = this.ledger(box);
    return inspected - marks.disputed;
  }

  votes(box: number): readonly number[] | null {
    if (this.counted(box) === 0) return null;
    const { votes } = this.ledger(box).marks;
    return votes.length === this.candidates.length ? votes : this.candidates.map((_, j) => votes[j] ?? 0);
  }

  available(box: number): boolean {
    return this.open(box) > 0 && (this.boxes[box].numbered || this.flying(box) === 0);
  }

  addBox(box: Box): void {
    this.boxPlaces.set(box.id, this.boxes.length);
    this.boxes.push(box);
    this.ledgers.push(null);
    this.book(this.boxes.length - 1, 1);
  }

  /** Every change to a box goes through here, which keeps the sums true. */
  change(box: number, edit: (ledger: BoxLedger) => void): void {
    this.book(box, -1);
    edit((this.ledgers[box] ??= new BoxLedger()));
    this.book(box, 1);
  }

  /** Puts marks into the tally, or takes them out. Only within `change`. */
  tallyMarks(ledger: BoxLedger, piece: Piece, marks: Marks, sign: 1 | -1): void {
    const weight = BigInt(sign) * this.boxes[piece.box].weight;
    marks.votes.forEach((votes, j) => {
      if (votes !== 0) this.tally[j] += BigInt(votes) * weight;
    });
    this.blank += BigInt(marks.blank) * weight;
    this.invalid += BigInt(marks.invalid) * weight;
    ledger.marks = addMarks(ledger.marks, marks, sign);
  }

  inspection(number: number): Inspection {
    const inspection = Number.isInteger(number) ? this.inspections[number] : undefined;
    insist(inspection, `there is no inspection ${number}`);
    return inspection;
  }

  newInspection(piece: Piece): Inspection {
    const number = this.inspections.length;
    piece.inspection = { number, piece, state: 'withdrawn', holder: null, claims: 0, entered: null };
    this.inspections.push(piece.inspection);
    return piece.inspection;
  }

  moveInspection(inspection: Inspection, state: Inspection['state']): void {
    inspection.state = state;
    if (state === 'waiting' || state === 'held') this.out.add(inspection);
    else this.out.delete(inspection);
    this.changedJobs?.add(inspection);
  }

  private spareJobs(box: number): number {
    if (!this.available(box)) return 0;
    const { numbered, ballots } = this.boxes[box];
    const { idle, cut } = this.ledger(box);
    return numbered ? idle.length + Math.ceil((ballots - cut) / (this.jobSize ?? ballots)) : 1;
  }

  private book(box: number, sign: 1 | -1): void {
    const { ballots, cost, weight, site } = this.boxes[box];
    const { inspected, marks, writtenOff, problem, differing } = this.ledger(box);
    const size = writtenOff ? inspected : ballots;
    // A listed size is trusted only until somebody has opened the box and found more.
    const most = problem?.problem === 'size' ? Math.max(ballots, problem.found ?? 0) : ballots;
    const pending = writtenOff ? 0 : most - inspected + marks.disputed;
    this.uncounted += BigInt(sign * pending) * weight;
    this.sums.ballots += sign * size;
    this.sums.inspected += sign * inspected;
    this.sums.cost += sign * size * cost;
    if (pending > 0) this.sums.boxesPending += sign;
    else if (!writtenOff) this.sums.boxesDone += sign;
    this.spare.set(site, (this.spare.get(site) ?? 0) + sign * this.spareJobs(box));
    if (writtenOff || (problem === null && differing === 0 && marks.disputed === 0)) return;
    if (sign > 0) this.heldUp.add(box);
    else this.heldUp.delete(box);
  }
}
