import { Module, type DynamicModule } from '@nestjs/common';
import type { Backend } from '#service';
import { AuthModule } from './auth/auth.module';
import { ElectionsModule } from './elections/elections.module';
import { ExportsModule } from './exports/exports.module';
import { HttpModule } from './http/http.module';
import { LayoutsModule } from './layouts/layouts.module';
import { MembersModule } from './members/members.module';
import { OperationsModule } from './operations/operations.module';
import type { ProcessTelemetry } from './operations/process-telemetry';
import { QueueBoardModule } from './operations/queue-board.module';
import { ServiceModule } from './service.module';
import { StationsModule } from './stations/stations.module';
import { UploadsModule } from './uploads/uploads.module';

export interface AppOptions {
  readonly adminToken: string | undefined;
  /** A coordinator answers only for its health and metrics. */
  readonly operationsOnly: boolean;
}

const FEATURES = [
  UploadsModule,
  ElectionsModule,
  ExportsModule,
  StationsModule,
  LayoutsModule,
  MembersModule,
  QueueBoardModule,
];

/**
 * A request passes `OverloadModule` (is there room?), `AuthModule` (whose token?), `HttpModule` (its body), `RolesGuard`
 * and `ValidationPipe`, and comes to its feature's controller. `ProblemFilter` writes every refusal.
 */
@Module({ imports: [HttpModule, OperationsModule] })
export class AppModule {
  static forRoot(backend: Backend, telemetry: ProcessTelemetry, options: AppOptions): DynamicModule {
    return {
      module: AppModule,
      imports: [
        ServiceModule.forRoot(backend, telemetry),
        AuthModule.forRoot(options.adminToken),
        ...(options.operationsOnly ? [] : FEATURES),
      ],
    };
  }
}
