import type { BoxProblem, InspectionJob } from '#protocol';
import type { Fed, Feeder } from './feeder';
import type { Operator } from './operator';
import { request, sheets, status } from './prompts';
import type { ScannedFile, Tray } from './tray';

export interface Workplace {
  readonly feeder: Feeder;
  readonly operator: Operator;
  /** Unattended, a scan with the wrong number of sheets is over when none has come for this long. */
  readonly patienceMs: number;
}

/** Scans one inspection until it has exactly the listed number of sheets, or the box turns out to be at fault. */
export class BoxScan {
  private files: readonly ScannedFile[] = [];
  private count = 0;
  private countedAt = 0;
  private lastStatus = '';
  private wrongCount: number | undefined;

  constructor(
    private readonly inspection: InspectionJob,
    private readonly tray: Tray,
    private readonly workplace: Workplace,
  ) {}

  /** `null` gives the box back. */
  async run(signal: AbortSignal): Promise<readonly ScannedFile[] | BoxProblem | null> {
    const { feeder, operator } = this.workplace;
    const { ballots } = this.inspection;
    const onRequest = operator.present && feeder.onRequest;
    let fed: Fed = { state: 'empty' };
    await this.start();
    for (;;) {
      this.report(fed, onRequest);
      const wasComplete = fed.state === 'empty' && this.count === ballots;
      const given = await operator.next(signal, onRequest ? undefined : feeder.restMs);
      if (given?.order === 'back') return null;
      if (given?.order === 'missing') return { problem: 'missing' };
      if (given?.order === 'size') {
        if (given.found !== this.inspection.boxBallots) return { problem: 'size', found: given.found };
        operator.say('That is the listed size.');
        continue;
      }
      if (given?.order === 'rescan') {
        await this.rescan();
        fed = { state: 'empty' };
        continue;
      }
      const confirmed = wasComplete && given?.order === 'go';
      if (!(confirmed && onRequest)) fed = await feeder.feed(this.tray, ballots - this.count, signal);
      await this.recount();
      if (fed.state === 'empty' && this.count === ballots && (confirmed || !operator.present))
        return this.files;
      const problem = operator.present ? null : await this.decideAlone(fed);
      if (problem) return problem;
    }
  }

  private async start(): Promise<void> {
    const { feeder, operator } = this.workplace;
    if (!(await this.tray.isResumed())) {
      await feeder.clear();
      await this.tray.begin('unfinished');
    }
    await this.recount();
    operator.say(request(this.inspection));
    if (this.count > 0)
      operator.say(`Going on after the first ${sheets(this.count)}, scanned before the station stopped.`);
  }

  private async rescan(): Promise<void> {
    await this.workplace.feeder.clear();
    await this.tray.begin('rescanned');
    await this.recount();
    this.workplace.operator.say(`Starting again. ${request(this.inspection)}`);
  }

  private async recount(): Promise<void> {
    this.files = await this.tray.files();
    const readings = this.files.flatMap((file) => file.readings);
    readings.forEach((reading, at) => {
      if (at < this.count || !('reason' in reading)) return;
      this.workplace.operator.say(`Sheet ${at + 1} will go to a person: ${reading.reason}.`);
    });
    if (readings.length !== this.count) this.countedAt = performance.now();
    this.count = readings.length;
  }

  private report(fed: Fed, always: boolean): void {
    const { feeder, operator } = this.workplace;
    const text = status(this.count, this.inspection.ballots, fed, feeder, operator.present);
    if (text === this.lastStatus && !always) return;
    // One Enter too many would scan a sheet twice, or confirm a count that nobody has seen.
    if (always || this.lastStatus === '' || this.count === this.inspection.ballots) operator.forget();
    operator.say(text);
    this.lastStatus = text;
  }

  /** One wrong count may be a double feed. The same one twice is the box's size. */
  private async decideAlone(fed: Fed): Promise<BoxProblem | null> {
    const { ballots, boxBallots } = this.inspection;
    if (fed.state === 'endless') {
      await this.tray.end('unfinished');
      throw new Error(fed.cause);
    }
    if (fed.state !== 'empty') this.countedAt = performance.now();
    const isOver = fed.state === 'empty' && performance.now() - this.countedAt >= this.workplace.patienceMs;
    if (!isOver || this.count === 0) return null;
    if (this.count === this.wrongCount && ballots === boxBallots) {
      return { problem: 'size', found: this.count, note: 'Two scans gave this number.' };
    }
    this.wrongCount = this.count;
    this.workplace.operator.say(`That scan had ${sheets(this.count)}, not ${ballots}, and is not counted.`);
    await this.rescan();
    return null;
  }
}
