import { BullModule } from '@nestjs/bullmq';
import { Module, type DynamicModule } from '@nestjs/common';
import { QUEUE_OPTIONS, STEP_QUEUE } from '#queues';
import { Backend } from '#service';
import { DistrictSteps } from './district-steps';
import { NationalSteps } from './national-steps';
import { StepProcessor } from './step.processor';
import { Sweeps } from './sweeps';

@Module({ providers: [DistrictSteps, NationalSteps, Sweeps, StepProcessor] })
export class CoordinatorModule {
  /** The backend must have been opened with `attachPlanner`. */
  static on(backend: Backend): DynamicModule {
    const { connection } = backend.queues;
    return {
      module: CoordinatorModule,
      imports: [
        BullModule.forRoot({ connection, ...QUEUE_OPTIONS }),
        BullModule.registerQueue({ name: STEP_QUEUE }),
      ],
      providers: [{ provide: Backend, useValue: backend }],
    };
  }
}
