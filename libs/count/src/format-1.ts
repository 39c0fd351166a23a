import { FieldReader, type Standing } from '#election';
import { readSplit, type Effect } from './commands/effects';
import { drawIn } from './contest/lot';
import { addMarks, ballotsIn, NO_MARKS, type Marks } from './contest/marks';
import { readMarks } from './contest/read-marks';
import type { Split } from './contest/pools';
import type { Inspection, Reading } from './custody/box-ledger';
import type { DistrictCount } from './district-count';
import { insist, type Commanded, type StationEvent } from './events';

/** The first `most` ballots of `marks`. */
function takeMarks(marks: Marks, most: number): Marks {
  let room = most;
  const take = (count: number): number => {
    const taken = Math.min(count, room);
    room -= taken;
    return taken;
  };
  const votes = marks.votes.map(take);
  return { ...NO_MARKS, votes, valid: most - room, blank: take(marks.blank), invalid: take(marks.invalid) };
}

/**
 * What format 1 made of its events. A fold reads those events by today's rules of doubt.
 * These books run beside it, so that each old line can still be checked by the rules it was written under.
 * They end with the line `upgraded`. Nothing here may ever change.
 */
export class Format1Books {
  filledBy: string | null = null;
  private reserve: bigint;
  /** By box: only the last problem counted. */
  private readonly problems = new Map<number, { readonly problem: string; readonly found?: number }>();
  private readonly writtenOff = new Set<number>();
  /** A ruling was shared out among the pieces, and became part of their figures. */
  private readonly ruled = new Map<Reading, Marks>();
  private splits: Split[] = [];

  constructor(private readonly count: DistrictCount) {
    this.reserve = count.custody.reserve;
  }

  get standing(): Standing {
    const { custody, contest } = this.count;
    const tally = contest.candidates.map(() => 0n);
    let [spoiled, left] = [0n, this.reserve];
    custody.boxes.forEach(({ weight }, box) => {
      const { votes, blank, invalid } = this.marksIn(box);
      votes.forEach((count, j) => (tally[j] += BigInt(count) * weight));
      spoiled += BigInt(blank + invalid) * weight;
      left += BigInt(this.doubt(box)) * weight;
    });
    for (const { pool, shares } of this.splits) {
      for (const [j, weight] of shares) {
        tally[j] += weight;
        tally[pool] -= weight;
      }
    }
    return { tally, spoiled, left };
  }

  get complete(): boolean {
    return this.reserve === 0n && this.count.custody.boxes.every((_, box) => this.doubt(box) === 0);
  }

  available(box: number): boolean {
    const { ballots, numbered } = this.count.custody.boxes[box];
    const { cut, idleBallots, flying } = this.count.custody.ledger(box);
    return !this.isBarred(box) && ballots - cut + idleBallots > 0 && (numbered || flying === 0);
  }

  leaseOn({ number, claims }: Inspection): string {
    return `lease-${number}-${claims}`;
  }

  hear(event: StationEvent): void {
    const { box } = this.count.custody.inspection(event.inspection).piece;
    if (event.type === 'reported') this.problems.set(box, event);
    if (event.type !== 'entered') return;
    this.writtenOff.delete(box);
    if (this.problems.get(box)?.problem === 'missing') this.problems.delete(box);
  }

  reopen(): void {
    this.filledBy = this.count.contest.lot = null;
  }

  /** `today` is the command's effect by today's rules, under which it may have lost its grounds. */
  command(command: Commanded, today: Effect): void {
    const { custody, contest } = this.count;
    if (command.action === 'split') return this.split(command, today);
    const box =
      'box' in command && typeof command.box === 'string' ? custody.places.get(command.box) : undefined;
    const before = box === undefined ? [] : this.readings(box);
    if (command.action === 'fill') {
      const names = (drawIn(contest, this.standing)?.among ?? []).map((j) => contest.candidates[j].name);
      insist(
        command.winner !== undefined && names.includes(command.winner),
        'the seats could not go to that name',
      );
      this.filledBy = command.winner;
    } else if (command.action === 'found' && box !== undefined)
      insist(this.isBarred(box), 'the box was not lost');
    else insist(today.ok, today.ok ? '' : today.error.detail);
    if (today.ok) today.value();
    if (box !== undefined) return this.commandBox(box, command, before);
    if (command.action === 'close-reserve') this.reserve = 0n;
    else if (command.action === 'add-box') {
      const { ballots, weight } = custody.boxes[custody.boxes.length - 1];
      const drawn = BigInt(ballots) * weight;
      this.reserve = this.reserve > drawn ? this.reserve - drawn : 0n;
    } else insist(command.action === 'fill', 'format 1 had no such action');
  }

  /** A late box that grew took nothing more out of the reserve, and a supervisor may have relied on that. */
  close(): void {
    if (this.reserve > this.count.custody.reserve) this.count.custody.setReserve(this.reserve);
  }

  private commandBox(box: number, command: Commanded, before: readonly Reading[]): void {
    const { action } = command;
    const { contest } = this.count;
    insist(action !== 'confirm', 'format 1 had no such action');
    if (action === 'rule') this.rule(box, command);
    if (action === 'missing') this.problems.set(box, { problem: 'missing' });
    if (action === 'found' || action === 'write-off' || action === 'resize') this.problems.delete(box);
    if (action === 'found' || action === 'recount') this.writtenOff.delete(box);
    if (action === 'write-off') this.writtenOff.add(box);
    const after = new Set(this.readings(box));
    if (before.some((it) => !after.has(it) && contest.pools.holdAny(this.marksOf(it).votes))) {
      this.splits = [];
      contest.pools.lapse(0, contest.tally);
    }
  }

  private rule(box: number, command: Extract<Commanded, { action: 'rule' }>): void {
    const { custody, contest } = this.count;
    const only = command.sheet && custody.inspection(command.sheet.inspection).piece.accepted?.[0];
    let rest = readMarks(new FieldReader(), '', contest, command);
    for (const reading of only ? [only] : this.readings(box)) {
      const part = takeMarks(rest, this.marksOf(reading).disputed);
      this.ruled.set(reading, addMarks(this.marksOf(reading), { ...part, disputed: -ballotsIn(part) }));
      rest = addMarks(rest, part, -1);
    }
    insist(ballotsIn(rest) === 0, 'it rules on more ballots than were disputed');
  }

  private split(command: Extract<Commanded, { action: 'split' }>, today: Effect): void {
    const { contest } = this.count;
    insist(today.ok || today.error.code === 'count_mismatch', today.ok ? '' : today.error.detail);
    if (today.ok) today.value();
    const split = readSplit(contest, command);
    contest.pools.name(split);
    this.splits.push(split);
    const total = split.shares.reduce((sum, [j, weight]) => (j === split.pool ? sum + weight : sum), 0n);
    insist(this.standing.tally[split.pool] >= total, 'it splits more than the pool held');
  }

  private isBarred(box: number): boolean {
    return this.problems.has(box) || this.writtenOff.has(box);
  }

  private readings(box: number): Reading[] {
    return this.count.custody.ledger(box).pieces.flatMap(({ accepted }) => accepted?.[0] ?? []);
  }

  private marksOf(reading: Reading): Marks {
    return this.ruled.get(reading) ?? reading.marks;
  }

  private marksIn(box: number): Marks {
    return this.readings(box).reduce((sum, reading) => addMarks(sum, this.marksOf(reading)), NO_MARKS);
  }

  private doubt(box: number): number {
    if (this.writtenOff.has(box)) return 0;
    const { problem, found = 0 } = this.problems.get(box) ?? {};
    const most = Math.max(this.count.custody.boxes[box].ballots, problem === 'size' ? found : 0);
    return most - this.count.custody.ledger(box).inspected + this.marksIn(box).disputed;
  }
}
