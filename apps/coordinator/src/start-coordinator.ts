import { getQueueToken } from '@nestjs/bullmq';
import { NestFactory } from '@nestjs/core';
import type { Queue } from 'bullmq';
import { STEP_QUEUE } from '#queues';
import type { Backend } from '#service';
import { CoordinatorModule } from './coordinator.module';

export interface Coordinator {
  /** Finishes the steps in hand. */
  close(): Promise<void>;
}

export async function startCoordinator(backend: Backend): Promise<Coordinator> {
  const context = await NestFactory.createApplicationContext(CoordinatorModule.on(backend), {
    logger: false,
    abortOnError: false,
  });
  context.get<Queue>(getQueueToken(STEP_QUEUE)).on('error', (error) => backend.telemetry.error(error));
  return context;
}
