import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';

/** By route, never by URL or header, so that no token can reach the log. */
export function logRequests(server: FastifyInstance, log: Logger): void {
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
