import { Module } from '@nestjs/common';
import { OverloadModule } from '../overload/overload.module';
import { ElectionsController } from './elections.controller';
import { StatusStreamService } from './status-stream.service';

@Module({ imports: [OverloadModule], controllers: [ElectionsController], providers: [StatusStreamService] })
export class ElectionsModule {}
