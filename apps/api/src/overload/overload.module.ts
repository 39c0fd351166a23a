import { Module, type NestModule } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyAdapter } from '@nestjs/platform-fastify';
import { LIMITS } from '#election';
import { needsToken } from '../auth/caller';
import { RequestLimiterService } from './request-limiter.service';

@Module({ providers: [RequestLimiterService], exports: [RequestLimiterService] })
export class OverloadModule implements NestModule {
  constructor(
    private readonly host: HttpAdapterHost<FastifyAdapter>,
    private readonly limiter: RequestLimiterService,
  ) {}

  configure(): void {
    const server = this.host.httpAdapter.getInstance();
    server.server.maxConnections = LIMITS.connections;
    // Before the token is looked up, so that a refusal costs Redis nothing.
    server.addHook('onRequest', async (request) => {
      if (needsToken(request)) this.limiter.reserve(request, 'requests', 1);
    });
    // Not when the connection closes: the work of a caller who hangs up goes on, and holds its memory.
    server.addHook('onSend', (request, _reply, payload, done) => {
      this.limiter.release(request);
      done(null, payload);
    });
  }
}
