import { Module } from '@nestjs/common';
import { OwnershipModule } from '../ownership/ownership.module';
import { NationProcessor } from './nation.processor';
import { NationalSteps } from './national-steps';

@Module({ imports: [OwnershipModule], providers: [NationalSteps, NationProcessor], exports: [NationalSteps] })
export class NationModule {}
