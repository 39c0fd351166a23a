import type { BoxProblem, InspectionJob } from '#protocol';
import type { Fed, Feeder } from './feeder';
import type { Operator } from './operator';
import type { Pace } from './pace';
import { BLACK_AND_WHITE, doubts, leftOver, request, sheets, status } from './prompts';
import { flawOf, stackOf, type Stack } from './stack';
import type { Tray } from './tray';
import { needsPerson } from './votes';

export interface Workplace {
  readonly feeder: Feeder;
  readonly operator: Operator;
  /** Unattended, a scan with the wrong number of sheets is over when none has come for this long. */
  readonly patienceMs: number;
}

/** Scans one inspection until it has exactly the listed number of sheets, or the box turns out to be at fault. */
export class BoxScan {
  private stack: Stack;
  /** How many sheets make the count. Only that of a box with `most` can change. */
  private expected: number;
  private busyAt = 0;
  private lastStatus = '';
  private wrongCount: number | undefined;

  constructor(
    private readonly inspection: InspectionJob,
    private readonly tray: Tray,
    private readonly workplace: Workplace,
    private readonly pace: Pace,
  ) {
    this.stack = stackOf([], tray.style);
    this.expected = inspection.ballots;
  }

  private get count(): number {
    return this.stack.readings.length;
  }

  /** `null` gives the box back. */
  async run(signal: AbortSignal): Promise<Stack | BoxProblem | null> {
    let outcome: Stack | BoxProblem | null = null;
    try {
      return (outcome = await this.scan(signal));
    } finally {
      const isUnvouched = outcome === this.stack && !this.workplace.operator.present && !this.tray.endSheet;
      this.pace.end(isUnvouched ? this.inspection.box : undefined);
    }
  }

  private async scan(signal: AbortSignal): Promise<Stack | BoxProblem | null> {
    const { feeder, operator } = this.workplace;
    const { ballots, most = ballots } = this.inspection;
    const onRequest = operator.present && feeder.onRequest;
    let fed: Fed = { state: 'empty' };
    await this.start(signal);
    for (;;) {
      this.report(fed, onRequest);
      const wasComplete = this.isComplete(fed);
      const given = await operator.next(signal, onRequest ? undefined : feeder.restMs);
      if (given?.order === 'back') return null;
      if (given?.order === 'missing') return { problem: 'missing' };
      if (given?.order === 'size') {
        if (this.takeSize(given.found)) continue;
        if (given.found !== this.inspection.boxBallots) return { problem: 'size', found: given.found };
        operator.say('That is the listed size.');
        continue;
      }
      if (given?.order === 'rescan') {
        await this.rescan(signal);
        fed = { state: 'empty' };
        continue;
      }
      const confirmed = wasComplete && given?.order === 'go';
      const wanted = most * this.tray.style.sides - this.stack.pages;
      const askedAt = performance.now();
      if (!(confirmed && onRequest)) fed = await feeder.feed(this.tray, wanted, signal);
      await this.recount(askedAt);
      if (this.isComplete(fed) && (operator.present ? confirmed : this.hasComeToRest())) return this.stack;
      const problem = operator.present ? null : await this.decideAlone(fed, signal);
      if (problem) return problem;
    }
  }

  private get flaw(): string | null {
    const { mixedWith } = this.pace;
    return mixedWith === null
      ? flawOf(this.stack)
      : `sheets at its start that may be left over from box ${mixedWith}`;
  }

  private isComplete(fed: Fed): boolean {
    return fed.state === 'empty' && this.count === this.expected && this.flaw === null;
  }

  /** A box with `most` may have any size up to that, with no word from the supervisor. */
  private takeSize(found: number): boolean {
    const { most } = this.inspection;
    if (most === undefined || found > most) return false;
    this.expected = found;
    return true;
  }

  private hasComeToRest(): boolean {
    const now = performance.now();
    if (this.tray.endSheet || this.pace.quietMs(now) >= this.workplace.patienceMs) return true;
    // To reach an estimate is no sign that the box is empty.
    return this.inspection.most === undefined && this.pace.isAtRest(now);
  }

  private async start(signal: AbortSignal): Promise<void> {
    const { feeder, operator } = this.workplace;
    const { lastBox } = this.pace;
    if (!(await this.tray.isResumed())) {
      const hadMore = await feeder.clear(lastBox !== null, signal);
      if (hadMore && lastBox !== null) operator.say(leftOver(lastBox));
      await this.tray.begin('unfinished');
    }
    await this.recount();
    operator.say(request(this.inspection));
    if (this.count > 0)
      operator.say(`Going on after the first ${sheets(this.count)}, scanned before the station stopped.`);
  }

  private async rescan(signal: AbortSignal): Promise<void> {
    this.pace.end();
    await this.workplace.feeder.clear(false, signal);
    await this.tray.begin('rescanned');
    await this.recount();
    this.workplace.operator.say(`Starting again. ${request(this.inspection)}`);
  }

  private async recount(askedAt: number = performance.now()): Promise<void> {
    const { operator } = this.workplace;
    const stack = await this.tray.stack();
    if (stack.bitonal && !this.stack.bitonal) operator.say(BLACK_AND_WHITE);
    stack.readings.forEach((sheet, at) => {
      if (at >= this.count && needsPerson(sheet)) operator.say(doubts(this.inspection, at + 1, sheet));
    });
    if (stack.pages > this.stack.pages) this.pace.pagesCame(askedAt, performance.now());
    this.stack = stack;
  }

  private report(fed: Fed, always: boolean): void {
    const { feeder, operator } = this.workplace;
    const text = status(this.stack, this.expected, fed, feeder, operator.present);
    if (text === this.lastStatus && !always) return;
    // One Enter too many would scan a sheet twice, or confirm a count that nobody has seen.
    if (always || this.lastStatus === '' || this.count === this.expected) operator.forget();
    operator.say(text);
    this.lastStatus = text;
  }

  /** One wrong count may be a double feed. The same one twice is the box's size. */
  private async decideAlone(fed: Fed, signal: AbortSignal): Promise<BoxProblem | null> {
    const { ballots, boxBallots } = this.inspection;
    if (fed.state === 'endless') {
      await this.tray.end('unfinished');
      throw new Error(fed.cause);
    }
    if (fed.state !== 'empty') this.busyAt = performance.now();
    const now = performance.now();
    const quietMs = Math.min(this.pace.quietMs(now), now - this.busyAt);
    if (quietMs < this.workplace.patienceMs || this.stack.pages === 0 || this.isComplete(fed)) return null;
    const { flaw } = this;
    const { mixedWith } = this.pace;
    if (flaw === null) {
      if (this.count === this.wrongCount && ballots === boxBallots) {
        if (this.takeSize(this.count)) return null;
        return { problem: 'size', found: this.count, note: 'Two scans gave this number.' };
      }
      this.wrongCount = this.count;
      this.workplace.operator.say(`That scan had ${sheets(this.count)}, not ${ballots}, and is not counted.`);
    } else this.workplace.operator.say(`That scan had ${flaw}, and is not counted.`);
    if (mixedWith !== null) this.workplace.operator.say(leftOver(mixedWith));
    await this.rescan(signal);
    return null;
  }
}
