import { Module, type NestModule } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyAdapter } from '@nestjs/platform-fastify';
import { Backend } from '#service';
import { AuthService } from '../auth/auth.service';
import { QueueBoardController, serveQueueBoard } from './queue-board';

@Module({ controllers: [QueueBoardController] })
export class QueueBoardModule implements NestModule {
  constructor(
    private readonly host: HttpAdapterHost<FastifyAdapter>,
    private readonly backend: Backend,
    private readonly auth: AuthService,
  ) {}

  /** Before the routes are registered: waiting for a plugin later would leave them without the problem filter. */
  configure(): Promise<void> {
    return serveQueueBoard(this.host.httpAdapter.getInstance(), this.backend, this.auth);
  }
}
