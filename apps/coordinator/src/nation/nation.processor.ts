import { Processor } from '@nestjs/bullmq';
import { NATION_QUEUE, type NationStep } from '#queues';
import { Backend } from '#service';
import { OwnedProcessor, STEP_WORKER } from '../ownership/owned.processor';
import { Ownership } from '../ownership/ownership';
import { NationalSteps } from './national-steps';

@Processor(NATION_QUEUE, STEP_WORKER)
export class NationProcessor extends OwnedProcessor<NationStep> {
  constructor(
    backend: Backend,
    ownership: Ownership,
    private readonly steps: NationalSteps,
  ) {
    super(backend, ownership);
  }

  override onApplicationBootstrap(): void {
    super.onApplicationBootstrap();
    // A frozen coordinator's worker can swallow a job, so none is waited for while one is silent.
    this.ownership.on('beat', () => {
      if (this.isOwned && this.ownership.holdings.silent.length > 0)
        this.backend.chores.add(this.steps.runAll());
    });
  }

  protected get isOwned(): boolean {
    return this.ownership.holdings.isNational;
  }

  protected take({ election }: NationStep): Promise<void> {
    return election === undefined ? this.steps.runAll() : this.steps.run(election);
  }

  protected passOn(step: NationStep): Promise<void> {
    return this.backend.queues.stepNation(step);
  }

  protected async handOver(): Promise<void> {
    this.steps.forget();
    if (this.isOwned) await this.steps.runAll();
  }
}
