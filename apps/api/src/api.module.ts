import { Module, type DynamicModule } from '@nestjs/common';
import { Backend, Elections, HttpStations, Plans, Reporting, Sheets, Supervision, Views } from '#service';
import { Enrolments } from './access/enrolments';
import { Gatekeeper } from './access/gatekeeper';
import { MembersController } from './access/members.controller';
import { ElectionsController } from './elections/elections.controller';
import { ExportsController } from './elections/exports.controller';
import { LiveFeeds } from './elections/live-feeds';
import { LayoutsController } from './layouts/layouts.controller';
import { Monitor } from './operations/monitor';
import { OperationsController } from './operations/operations.controller';
import { QueueBoardController } from './operations/queue-board';
import { InspectionsController } from './stations/inspections.controller';
import { SheetsController } from './stations/sheets.controller';
import { UploadReader } from './uploads/upload-reader';
import { UploadsController } from './uploads/uploads.controller';

const CONTROLLERS = [
  UploadsController,
  ElectionsController,
  ExportsController,
  InspectionsController,
  SheetsController,
  LayoutsController,
  MembersController,
  QueueBoardController,
];

@Module({ controllers: [OperationsController], providers: [Enrolments, LiveFeeds, UploadReader] })
export class ApiModule {
  static on(
    backend: Backend,
    monitor: Monitor,
    gatekeeper: Gatekeeper,
    operationsOnly: boolean,
  ): DynamicModule {
    const services = [Elections, HttpStations, Plans, Reporting, Sheets, Supervision, Views];
    return {
      module: ApiModule,
      controllers: operationsOnly ? [] : CONTROLLERS,
      providers: [
        { provide: Backend, useValue: backend },
        { provide: Monitor, useValue: monitor },
        { provide: Gatekeeper, useValue: gatekeeper },
        ...services.map((service) => ({ provide: service, useFactory: () => new service(backend) })),
      ],
    };
  }
}
