import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { LIMITS } from '#election';
import type { Backend } from '#service';
import { AppModule, type AppOptions } from './app.module';
import { sendProblem } from './http/problem.filter';
import { serveOpenApi } from './openapi/document';
import type { ProcessTelemetry } from './operations/process-telemetry';

export interface ApiOptions extends AppOptions {
  readonly host: string;
  readonly port: number;
  /** How many proxies stand in front, whose word on a caller's address is taken. */
  readonly proxies: number;
}

export interface Api {
  readonly url: string;
  /** Ends long polls and status streams, and finishes the other requests. */
  close(): Promise<void>;
}

const WEB_APP = join(__dirname, '../../../web');
/** Each character of a name can take nine in a URL. */
const LONGEST_PARAMETER = 9 * LIMITS.nameLength;

export async function startApi(
  backend: Backend,
  telemetry: ProcessTelemetry,
  options: ApiOptions,
): Promise<Api> {
  const { host, port, proxies, operationsOnly } = options;
  const adapter = new FastifyAdapter({
    trustProxy: proxies > 0 ? (_address: string, hop: number) => hop < proxies : false,
    routerOptions: { maxParamLength: LONGEST_PARAMETER },
    frameworkErrors: (_error: Error, _request: FastifyRequest, reply: FastifyReply) =>
      sendProblem(reply, { code: 'bad_request', detail: 'The URL is malformed.' }),
  });
  const module = AppModule.forRoot(backend, telemetry, options);
  const app = await NestFactory.create<NestFastifyApplication>(module, adapter, {
    logger: false,
    bodyParser: false,
    abortOnError: false,
  });
  if (!operationsOnly) {
    serveOpenApi(app);
    app.useStaticAssets({ root: WEB_APP, wildcard: false });
  }
  await app.init();
  const server = adapter.getInstance();
  await server.listen({ host, port, backlog: 4096 });

  const shown = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host.includes(':') ? `[${host}]` : host;
  return {
    url: `http://${shown}:${(server.server.address() as AddressInfo).port}`,
    close: () => app.close(),
  };
}
