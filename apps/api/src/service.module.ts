import { Module, type DynamicModule } from '@nestjs/common';
import { Backend, Elections, HttpStations, Plans, Reporting, Sheets, Supervision, Views } from '#service';
import { ProcessTelemetry } from './operations/process-telemetry';

const SERVICES = [Elections, HttpStations, Plans, Reporting, Sheets, Supervision, Views];

/** Makes providers of libs/service's classes. They have no decorators, since stations load them without NestJS. */
@Module({})
export class ServiceModule {
  static forRoot(backend: Backend, telemetry: ProcessTelemetry): DynamicModule {
    const providers = [
      { provide: Backend, useValue: backend },
      { provide: ProcessTelemetry, useValue: telemetry },
      ...SERVICES.map((service) => ({ provide: service, useFactory: () => new service(backend) })),
    ];
    return { module: ServiceModule, global: true, providers, exports: providers };
  }
}
