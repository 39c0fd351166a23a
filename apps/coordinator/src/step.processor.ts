import { OnWorkerEvent, Processor, WorkerHost } from '@nestjs/bullmq';
import type { Job } from 'bullmq';
import type { NationCount } from '#count';
import { messageOf } from '#election';
import { NEVER_GIVE_UP, STEP_QUEUE, type Step } from '#queues';
import { Backend, isReport } from '#service';
import { isOutage, laneOf } from '#store';
import { DistrictSteps } from './district-steps';
import { NationalSteps } from './national-steps';
import { Sweeps } from './sweeps';

/** A step that outlasts its lock is run again elsewhere, which the logs' version checks make harmless. */
@Processor(STEP_QUEUE, { concurrency: 16, lockDuration: 4_000, stalledInterval: 1_000, ...NEVER_GIVE_UP })
export class StepProcessor extends WorkerHost {
  constructor(
    private readonly backend: Backend,
    private readonly districts: DistrictSteps,
    private readonly nation: NationalSteps,
    private readonly sweeps: Sweeps,
  ) {
    super();
  }

  async process({ data: step }: Job<Step>): Promise<void> {
    const started = performance.now();
    try {
      await this.backend.ofElection(step.election, (nation) => this.take(step, nation));
    } catch (error) {
      // The next sweep tries again. Until one passes, the election's status says what is wrong.
      if (!isOutage(error)) await this.backend.store.board(step.election).postFailure(messageOf(error));
      throw error;
    } finally {
      this.backend.telemetry.step?.(step.kind, (performance.now() - started) / 1000);
    }
  }

  @OnWorkerEvent('error')
  onError(error: Error): void {
    this.backend.telemetry.error(error);
  }

  @OnWorkerEvent('failed')
  onFailed(job: Job<Step> | undefined, error: Error): void {
    this.backend.telemetry.error(
      new Error(`A step of election ${job?.data.election} failed: ${error.message}`, { cause: error }),
    );
  }

  private async take(step: Step, nation: NationCount): Promise<void> {
    const board = this.backend.store.board(nation.id);
    const unreported = (): number[] =>
      [...nation.districts.keys()].filter((district) => !isReport(board.reports[district]));
    switch (step.kind) {
      case 'districts': {
        const [stirred] = await Promise.all([board.takeStirred(step.lane), board.sync()]);
        const due = [...unreported(), ...this.districts.openOrders(nation).map((order) => order.district)];
        await this.districts.run(nation, [
          ...stirred,
          ...due.filter((district) => laneOf(district) === step.lane),
        ]);
        return this.nation.run(nation);
      }
      case 'nation':
        await Promise.all([board.sync(), this.nation.countStations()]);
        if (unreported().length > 0) await this.nation.delegate(nation, unreported());
        return this.nation.run(nation);
      case 'sweep':
        return this.sweeps.run(nation);
    }
  }
}
