import type { Box, District } from '#election';
import { insist } from '../events';
import { BoxLedger, type Inspection, type Piece } from './box-ledger';
import { weigh } from './reports';

/** Something that is summed over the boxes. It is told to take a box out before each change, and to add it after. */
export interface Account {
  book(box: number, sign: 1 | -1): void;
}

const UNTOUCHED: Readonly<BoxLedger> = new BoxLedger();

/**
 * A district's paper: its boxes, what each may hold, who has what, and what may still arrive. It knows no
 * candidate. Every figure here is a sum over the boxes of what their ledgers say now, and is never adjusted.
 */
export class Custody {
  readonly boxes: Box[] = [];
  /** Places by box's id, and by each id that it had before. */
  readonly places = new Map<string, number>();
  /** By place, for those that were renamed: the first id first. */
  readonly formerIds = new Map<number, readonly string[]>();
  readonly inspections: Inspection[] = [];
  /** Those waiting or held. */
  readonly out = new Set<Inspection>();
  /** Pieces that a supervisor wants counted again, whether or not the proof needs them. */
  readonly recounts = new Set<Piece>();
  /** Jobs that could go out now, by site. */
  readonly spare = new Map<string, number>();
  readonly sums = { ballots: 0, inspected: 0, cost: 0, spent: 0 };
  readonly accounts: Account[] = [];
  /** Set by a writer that has to bring the queues into line with what it changed. */
  changedJobs: Set<Inspection> | null = null;
  /** When the line that is being folded was written. No outcome depends on it. */
  now: string | undefined;

  private readonly ledgers: (BoxLedger | null)[] = [];
  /** The weight last said to be on its way, the first box to come after that, and what such boxes hold. */
  private late: { readonly expected: bigint; readonly from: number; arrived: bigint };

  constructor(
    { boxes, reserve }: District,
    readonly jobSize: number | null,
    private readonly entries: number,
  ) {
    this.late = { expected: reserve, from: boxes.length, arrived: 0n };
    for (const box of boxes) this.addBox(box);
  }

  /** The weight that may still arrive. */
  get reserve(): bigint {
    const { expected, arrived } = this.late;
    return expected > arrived ? expected - arrived : 0n;
  }

  /** Also while late boxes fill it: one of them may yet turn out smaller. */
  get isReserveOpen(): boolean {
    return this.late.expected > 0n;
  }

  /** So much may arrive besides the boxes that are there. */
  setReserve(weight: bigint): void {
    this.late = { expected: weight, from: this.boxes.length, arrived: 0n };
  }

  ledger(box: number): Readonly<BoxLedger> {
    return this.ledgers[box] ?? UNTOUCHED;
  }

  /** The most that a box may hold: the largest size that anybody has stated, and no supervisor has overruled. */
  most(box: number): number {
    const { ballots, most } = this.boxes[box];
    const ledger = this.ledger(box);
    const stated = ledger.weighed.most ?? (this.restsOnBound(box) ? most : undefined) ?? ballots;
    return ledger.statements.length === 0 ? stated : Math.max(stated, ...ledger.sizesFound);
  }

  /** Only a bound is known of its size, until whole figures say more. */
  restsOnBound(box: number): boolean {
    if (this.boxes[box].most === undefined) return false;
    const { pieces, weighed } = this.ledger(box);
    return weighed.waits !== null || (weighed.most === null && !pieces[0]?.accepted);
  }

  /** Nobody can tell its ballots apart by number: not past an unknown end, nor from those in a report. */
  goesWhole(box: number): boolean {
    return this.boxes[box].most !== undefined || this.ledger(box).isReported;
  }

  /** Whether reports leave nothing for a station to do, for now. None calls off a recount. */
  isSpokenFor(box: number): boolean {
    const { weighed, pieces } = this.ledger(box);
    return weighed.waits !== null || (weighed.closed && !pieces.some((it) => this.recounts.has(it)));
  }

  /** Ballots that have not been sent to a station, and could be. */
  open(box: number): number {
    const { barred, cut, idleBallots } = this.ledger(box);
    return barred || this.isSpokenFor(box) ? 0 : this.boxes[box].ballots - cut + idleBallots;
  }

  available(box: number): boolean {
    return this.open(box) > 0 && (this.boxes[box].numbered || this.ledger(box).flying === 0);
  }

  addBox(box: Box): void {
    this.places.set(box.id, this.boxes.length);
    this.boxes.push(box);
    this.ledgers.push(null);
    this.book(this.boxes.length - 1, 1);
  }

  /** Every change to a box goes through here, which keeps all sums true. */
  change(box: number, edit: (ledger: BoxLedger) => void): void {
    this.book(box, -1);
    const ledger = (this.ledgers[box] ??= new BoxLedger());
    edit(ledger);
    if (ledger.reports.length > 0) ledger.weighed = weigh(ledger, this.boxes[box], this.entries);
    this.book(box, 1);
  }

  /** Only within `change`. A bound stays, unless the size is said to be `exact`. */
  setSize(box: number, ballots: number, exact = false): void {
    const { most, ...rest } = this.boxes[box];
    this.boxes[box] = {
      ...rest,
      ballots,
      ...(most !== undefined && !exact && { most: Math.max(most, ballots) }),
    };
  }

  /** Only within `change`. */
  rename(box: number, id: string): void {
    this.formerIds.set(box, [...new Set(this.formerIds.get(box)).add(this.boxes[box].id)]);
    this.boxes[box] = { ...this.boxes[box], id };
    this.places.set(id, box);
  }

  /** Only within `change`. */
  setSite(box: number, site: string): void {
    const from = this.boxes[box].site;
    this.boxes[box] = { ...this.boxes[box], site };
    if (this.boxes.every((it) => it.site !== from)) this.spare.delete(from);
  }

  inspection(number: number): Inspection {
    const inspection = Number.isInteger(number) ? this.inspections[number] : undefined;
    insist(inspection, `there is no inspection ${number}`);
    return inspection;
  }

  newInspection(piece: Piece): Inspection {
    const number = this.inspections.length;
    piece.inspection = {
      number,
      piece,
      state: 'withdrawn',
      since: undefined,
      holder: null,
      claims: 0,
      entered: null,
    };
    this.inspections.push(piece.inspection);
    return piece.inspection;
  }

  moveInspection(inspection: Inspection, state: Inspection['state']): void {
    inspection.state = state;
    inspection.since = state === 'waiting' || state === 'held' ? this.now : undefined;
    if (state === 'waiting' || state === 'held') this.out.add(inspection);
    else this.out.delete(inspection);
    this.changedJobs?.add(inspection);
  }

  private spareJobs(box: number): number {
    if (!this.available(box)) return 0;
    const { numbered, ballots } = this.boxes[box];
    const { idle, cut } = this.ledger(box);
    const size = (this.goesWhole(box) ? null : this.jobSize) ?? ballots;
    return numbered ? idle.length + Math.ceil((ballots - cut) / size) : 1;
  }

  /** What a late box takes out of the reserve: the most that it may hold, if that is in every contest's doubt instead. */
  private drawn(box: number): number {
    const { writtenOff, annulled, sizesFound, covered } = this.ledger(box);
    const { ballots, most, further } = this.boxes[box];
    const surely = most === undefined ? Math.min(ballots, ...sizesFound) : covered;
    return writtenOff || annulled || further?.includes(null) ? surely : this.most(box);
  }

  private book(box: number, sign: 1 | -1): void {
    const { ballots, cost, weight, site } = this.boxes[box];
    const { writtenOff, annulled, weighed } = this.ledger(box);
    const covered = annulled ? 0 : this.ledger(box).covered;
    const size =
      writtenOff || annulled
        ? covered
        : ((weighed.waits ? null : weighed.most) ?? Math.max(ballots, covered));
    this.sums.ballots += sign * size;
    this.sums.inspected += sign * covered;
    this.sums.cost += sign * size * cost;
    this.spare.set(site, (this.spare.get(site) ?? 0) + sign * this.spareJobs(box));
    if (box >= this.late.from) this.late.arrived += BigInt(sign * this.drawn(box)) * weight;
    for (const account of this.accounts) account.book(box, sign);
  }
}
