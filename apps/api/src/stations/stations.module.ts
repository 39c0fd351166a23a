import { Module, type BeforeApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { HttpStations } from '#service';
import { InspectionsController } from './inspections.controller';
import { SheetsController } from './sheets.controller';

@Module({ controllers: [InspectionsController, SheetsController] })
export class StationsModule implements OnModuleInit, BeforeApplicationShutdown {
  constructor(private readonly stations: HttpStations) {}

  onModuleInit(): Promise<void> {
    return this.stations.listen();
  }

  beforeApplicationShutdown(): void {
    this.stations.drain();
  }
}
