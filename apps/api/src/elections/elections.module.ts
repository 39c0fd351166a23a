import { Module } from '@nestjs/common';
import { ElectionsController } from './elections.controller';
import { StatusStreamService } from './status-stream.service';

@Module({ controllers: [ElectionsController], providers: [StatusStreamService] })
export class ElectionsModule {}
