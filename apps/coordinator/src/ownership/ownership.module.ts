import { Module } from '@nestjs/common';
import { Ownership } from './ownership';
import { StepRunner } from './step-runner';

@Module({ providers: [Ownership, StepRunner], exports: [Ownership, StepRunner] })
export class OwnershipModule {}
