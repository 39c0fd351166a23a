import { NestFactory } from '@nestjs/core';
import type { Backend } from '#service';
import { CoordinatorModule } from './coordinator.module';

export interface Coordinator {
  /** Gives up its shards, and finishes the steps in hand. */
  close(): Promise<void>;
}

export function startCoordinator(backend: Backend): Promise<Coordinator> {
  return NestFactory.createApplicationContext(CoordinatorModule.on(backend), {
    logger: false,
    abortOnError: false,
  });
}
