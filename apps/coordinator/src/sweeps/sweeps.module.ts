import { Module } from '@nestjs/common';
import { DistrictsModule } from '../districts/districts.module';
import { NationModule } from '../nation/nation.module';
import { OwnershipModule } from '../ownership/ownership.module';
import { Sweeps } from './sweeps';

@Module({ imports: [OwnershipModule, DistrictsModule, NationModule], providers: [Sweeps] })
export class SweepsModule {}
