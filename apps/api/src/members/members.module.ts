import { Module } from '@nestjs/common';
import { EnrolmentService } from './enrolment.service';
import { MembersController } from './members.controller';

@Module({ controllers: [MembersController], providers: [EnrolmentService] })
export class MembersModule {}
