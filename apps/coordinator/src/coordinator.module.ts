import { BullModule } from '@nestjs/bullmq';
import { Module, type DynamicModule } from '@nestjs/common';
import { QUEUE_OPTIONS } from '#queues';
import { Backend } from '#service';
import { DistrictsModule } from './districts/districts.module';
import { NationModule } from './nation/nation.module';
import { SweepsModule } from './sweeps/sweeps.module';

@Module({ imports: [DistrictsModule, NationModule, SweepsModule] })
export class CoordinatorModule {
  /** The backend must have been opened with `attachPlanner`. */
  static on(backend: Backend): DynamicModule {
    return {
      module: CoordinatorModule,
      global: true,
      // The backend has the queues. With none named, `registerQueue` still starts the processors.
      imports: [
        BullModule.forRoot({ connection: backend.queues.connection, ...QUEUE_OPTIONS }),
        BullModule.registerQueue(),
      ],
      providers: [{ provide: Backend, useValue: backend }],
      exports: [Backend],
    };
  }
}
