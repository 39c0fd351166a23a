import { Module, type NestModule, type OnModuleDestroy } from '@nestjs/common';
import { APP_FILTER, APP_PIPE, HttpAdapterHost } from '@nestjs/core';
import type { FastifyAdapter } from '@nestjs/platform-fastify';
import { ProcessTelemetry } from '../operations/process-telemetry';
import { OverloadModule } from '../overload/overload.module';
import { RequestLimiterService } from '../overload/request-limiter.service';
import { setSafeHeaders } from './headers';
import { readBodiesAsJson } from './json-body';
import { ProblemFilter } from './problem.filter';
import { logRequests } from './request-log';
import { ValidationPipe } from './validation.pipe';

/** What every route shares: how bodies are read and checked, and how answers and errors are written. */
@Module({
  imports: [OverloadModule],
  providers: [
    { provide: APP_FILTER, useClass: ProblemFilter },
    { provide: APP_PIPE, useClass: ValidationPipe },
  ],
})
export class HttpModule implements NestModule, OnModuleDestroy {
  private closing = false;

  constructor(
    private readonly host: HttpAdapterHost<FastifyAdapter>,
    private readonly telemetry: ProcessTelemetry,
    private readonly limiter: RequestLimiterService,
  ) {}

  configure(): void {
    const server = this.host.httpAdapter.getInstance();
    readBodiesAsJson(server, this.limiter);
    setSafeHeaders(server, () => this.closing);
    logRequests(server, this.telemetry.log);
  }

  onModuleDestroy(): void {
    this.closing = true;
  }
}
