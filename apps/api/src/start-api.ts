import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { NestFactory, Reflector } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { LIMITS } from '#election';
import { HttpStations, type Backend } from '#service';
import { Gatekeeper } from './access/gatekeeper';
import { identifyCallers, RolesGuard } from './access/roles';
import { ApiModule } from './api.module';
import { LiveFeeds } from './elections/live-feeds';
import { setSafeHeaders } from './http/headers';
import { readBodiesAsJson } from './http/json-body';
import { ProblemFilter, sendProblem } from './http/problem.filter';
import { ValidatePipe } from './http/validate';
import type { Monitor } from './operations/monitor';
import { serveOpenApi } from './operations/openapi';
import { serveQueueBoard } from './operations/queue-board';

export interface ApiOptions {
  readonly host: string;
  readonly port: number;
  readonly adminToken: string | undefined;
  /** How many proxies stand in front, whose word on a caller's address is taken. */
  readonly proxies: number;
  /** A coordinator answers only for its health and metrics. */
  readonly operationsOnly: boolean;
}

export interface Api {
  readonly url: string;
  /** Ends long polls and live feeds, and finishes the other requests. */
  close(): Promise<void>;
}

const WEB_APP = join(__dirname, '../../../web');
/** Each character of a name can take nine in a URL. */
const LONGEST_PARAMETER = 9 * LIMITS.nameLength;

/** By route, never by URL or header, so that no token can reach the log. */
function logRequests(server: FastifyInstance, { log }: Monitor): void {
  server.addHook('onResponse', (request, reply, done) => {
    const route = request.routeOptions.url;
    const isRoutine =
      reply.statusCode < 400 && (request.method === 'GET' || route?.startsWith('/v1/inspections/'));
    const entry = {
      method: request.method,
      route,
      status: reply.statusCode,
      ms: Math.round(reply.elapsedTime),
    };
    log[isRoutine || reply.statusCode === 503 ? 'debug' : 'info'](entry, 'request');
    done();
  });
}

export async function startApi(backend: Backend, monitor: Monitor, options: ApiOptions): Promise<Api> {
  const { host, port, proxies, operationsOnly } = options;
  const gatekeeper = new Gatekeeper(backend.store.members, options.adminToken);
  const adapter = new FastifyAdapter({
    bodyLimit: LIMITS.requestBytes,
    trustProxy: proxies > 0 ? (_address: string, hop: number) => hop < proxies : false,
    routerOptions: { maxParamLength: LONGEST_PARAMETER },
    frameworkErrors: (_error: Error, _request: FastifyRequest, reply: FastifyReply) =>
      sendProblem(reply, { code: 'bad_request', detail: 'The URL is malformed.' }),
  });
  const module = ApiModule.on(backend, monitor, gatekeeper, operationsOnly);
  const app = await NestFactory.create<NestFastifyApplication>(module, adapter, {
    logger: false,
    bodyParser: false,
    abortOnError: false,
  });
  const server = adapter.getInstance();
  const stations = app.get(HttpStations);
  let draining = false;

  identifyCallers(server, gatekeeper);
  readBodiesAsJson(server);
  setSafeHeaders(server, () => draining);
  logRequests(server, monitor);
  app.useGlobalFilters(new ProblemFilter(monitor));
  app.useGlobalGuards(new RolesGuard(app.get(Reflector)));
  app.useGlobalPipes(new ValidatePipe());
  if (!operationsOnly) {
    serveOpenApi(app);
    app.useStaticAssets({ root: WEB_APP, wildcard: false });
    await serveQueueBoard(server, backend, gatekeeper);
    await stations.listen();
  }
  await app.init();
  await server.listen({ host, port, backlog: 4096 });

  const shown = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host.includes(':') ? `[${host}]` : host;
  return {
    url: `http://${shown}:${(server.server.address() as AddressInfo).port}`,
    async close() {
      draining = true;
      stations.drain();
      app.get(LiveFeeds).drain();
      await app.close();
    },
  };
}
