import {
  applyToDistrict,
  applyToNation,
  ImpossibleEvent,
  insist,
  isAt,
  isSettled,
  NationCount,
  openDistrict,
  sameOutcome,
  summarise,
  type Created,
  type DistrictCount,
  type DistrictEvent,
  type DistrictSummary,
  type Head,
  type NationEvent,
  type Opened,
  type Reached,
} from '#count';
import { certifyNation, sumOf } from '#election';
import { asOfToday, type Reopening } from './as-of-today';
import { EMPTY_HEAD, follows, formatMisfit, type Line, type LogName } from './chain';

export class WrongLine extends Error {
  constructor(
    readonly line: number,
    reason: string,
  ) {
    super(`line ${line}: ${reason}`);
  }
}

export interface Verified {
  readonly count: NationCount;
  /** Derived here from the results alone, by today's rules. */
  readonly districts: readonly DistrictSummary[];
  readonly lines: number;
  /** Districts of an older format whose outcome in the log does not hold by today's rules. */
  readonly reopens: readonly Reopening[];
}

/** A milestone, waiting for the districts to be folded as far as its heads. */
interface Claimed {
  readonly line: number;
  readonly event: Reached;
  readonly districts: DistrictSummary[];
}

export type AnyLine = Line<
  Created | NationEvent | Opened | DistrictEvent | { type: 'closed'; format: number; lines: number }
>;

function insistOnHash(before: string, text: string): void {
  insist(follows(before, text), 'its hash does not match: the line was changed');
}

function parseLine(text: string): AnyLine {
  let line: unknown;
  try {
    line = JSON.parse(text);
  } catch {
    throw new ImpossibleEvent('it is not JSON: the line is cut off or damaged, or this is no audit export');
  }
  insist(typeof (line as Partial<AnyLine> | null)?.hash === 'string', 'it is not a line of an audit export');
  return line as AnyLine;
}

/** Takes an export line by line, holding one district at a time. Throws `WrongLine` at the first fault. */
export class Verifier {
  private read = 0;
  private closed = false;
  private created: Created | null = null;
  private nation: NationCount | null = null;
  private district: DistrictCount | null = null;
  private log: LogName = 'election';
  private head = EMPTY_HEAD;
  private readonly heads: Head[] = [];
  private readonly summaries: DistrictSummary[] = [];
  private readonly reopens: Reopening[] = [];
  private readonly milestones: Claimed[] = [];
  /** The districts' heads each time that the result was made official. */
  private readonly locks: (readonly Head[])[] = [];

  /** Gives the line and its log; the closing line has none. */
  take(text: string, number: number): { readonly log: LogName | null; readonly line: AnyLine } {
    try {
      const line = parseLine(text);
      insist(!this.closed, 'it comes after the closing line');
      if (line.type === 'closed') this.close(line, text);
      else this.extend(line, text, number);
      this.read++;
      return { log: this.closed ? null : line.log, line };
    } catch (error) {
      if (error instanceof WrongLine) throw error;
      // A forged event can have any shape, so the fold can fail on it in any way.
      throw new WrongLine(
        number,
        error instanceof ImpossibleEvent ? error.message : 'its event is malformed',
      );
    }
  }

  finish(lastLine: number): Verified {
    if (!this.closed || !this.nation) {
      throw new WrongLine(
        lastLine + 1,
        this.read === 0 ? 'the file is empty' : 'the closing line is missing: the export is cut off',
      );
    }
    return { count: this.nation, districts: this.summaries, lines: this.read, reopens: this.reopens };
  }

  private extend(line: Exclude<AnyLine, { type: 'closed' }>, text: string, number: number): void {
    if ('format' in line) {
      const misfit = formatMisfit(line.format);
      insist(misfit === null, misfit ?? '');
    }
    if (line.log !== this.log) {
      this.endLog();
      insist(
        line.log === this.summaries.length,
        'it is out of place: lines before it were dropped or swapped',
      );
      this.log = line.log;
    }
    const length = this.head.length + 1;
    insist(
      line.seq === length,
      `it should be line ${length} of its log: a line was dropped, added or swapped`,
    );
    insistOnHash(this.head.hash, text);
    this.head = { length, hash: line.hash };
    if (this.log === 'election') this.foldNation(line as Line<Created | NationEvent>, number);
    else this.foldDistrict(line as Line<Opened | DistrictEvent>, this.log);
  }

  private foldNation(line: Line<Created | NationEvent>, number: number): void {
    if (!this.nation) {
      insist(line.type === 'created', 'the log does not begin with the election');
      this.created = line;
      this.nation = new NationCount(line, line.at);
      return;
    }
    insist(line.type !== 'created', 'the election is created twice');
    applyToNation(this.nation, line, line);
    if (line.type === 'commanded' && line.heads) this.locks.push(line.heads);
    if (line.type !== 'reached') return;
    insist(line.heads.length === this.nation.districts.length, 'it does not name every district');
    this.milestones.push({ line: number, event: line, districts: [] });
  }

  private foldDistrict(line: Line<Opened | DistrictEvent>, place: number): void {
    if (this.district) {
      insist(line.type !== 'opened', 'the district is opened twice');
      applyToDistrict(this.district, line, this.head, line.at);
    } else {
      const listed = this.created?.districts.at(place);
      insist(
        line.type === 'opened' && this.created && listed?.hash === line.hash,
        'the election did not list this district',
      );
      this.district = openDistrict(this.created.settings, line);
    }
    for (const { length, hash } of this.locks.map((heads) => heads[place]))
      insist(
        length !== this.head.length || hash === line.hash,
        'its hash is not the one that was made official',
      );
    for (const { event, districts } of this.milestones) {
      const { length, hash } = event.heads[place];
      if (length !== this.head.length) continue;
      insist(hash === line.hash, `its hash is not the one recorded at the ${event.milestone} milestone`);
      districts[place] = summarise(this.district, this.head);
      insist(isSettled(this.district), 'the outcome in the log is not the one that the tally proves');
    }
  }

  private endLog(): void {
    insist(this.nation, 'the export does not begin with the election');
    if (this.district) {
      insist(
        isSettled(this.district),
        `the log of ${this.district.id} ends without the outcome that its tally proves`,
      );
      const { summary, reopening } = asOfToday(this.district, this.head, this.nation);
      if (reopening) this.reopens.push(reopening);
      const place = this.summaries.push(summary) - 1;
      insist(
        this.milestones.every(({ districts }) => districts[place]) &&
          this.locks.every((heads) => heads[place].length <= this.head.length),
        `the log of ${this.district.id} is cut short`,
      );
    }
    this.heads.push(this.head);
    this.head = EMPTY_HEAD;
    this.district = null;
  }

  private close(line: Extract<AnyLine, { type: 'closed' }>, text: string): void {
    this.endLog();
    insist(this.summaries.length === this.nation?.districts.length, "a district's log is missing");
    insist(line.lines === this.read, `it closes ${line.lines} lines, but ${this.read} came before it`);
    insistOnHash(this.heads.map((head) => head.hash).join(''), text);
    for (const { line: number, event, districts } of this.milestones) {
      const outcome = certifyNation(districts);
      const isProved = outcome && sameOutcome(outcome, event.outcome) && isAt(event.milestone, districts);
      if (!isProved || event.ballots !== sumOf(districts, (it) => it.ballots.inspected)) {
        throw new WrongLine(
          number,
          `the districts do not prove the ${event.milestone} milestone as it is recorded`,
        );
      }
    }
    this.closed = true;
  }
}
