import type { IncomingMessage } from 'node:http';
import type { FastifyInstance } from 'fastify';
import { LIMITS } from '#election';
import type { RequestLimiterService } from '../overload/request-limiter.service';
import { bodyRulesOf } from './body-kind.decorator';
import { readBytes } from './read-bytes';
import { readJson } from './read-json';
import { orRefuse, Refused } from './refused';

/**
 * A client that is cut off while it sends may never see its answer. So Node discards the rest of a refused body, and
 * this only sets it a time.
 */
function limitDiscarding(request: IncomingMessage): void {
  const { socket, headers } = request;
  if (request.complete || socket.destroyed || !(headers['content-length'] ?? headers['transfer-encoding']))
    return;
  const timer = setTimeout(() => socket.destroy(), LIMITS.bodyPaceSeconds * 1000).unref();
  const stop = (): void => {
    clearTimeout(timer);
    socket.off('close', stop);
  };
  socket.once('close', stop);
  request.once('end', stop);
}

/**
 * Reads each known caller's body as JSON, whatever its content type says. Fastify's own parser bounds neither the
 * memory of all bodies nor their time, and would refuse a candidate named `__proto__`.
 */
export function readBodiesAsJson(server: FastifyInstance, limiter: RequestLimiterService): void {
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', (_request, _body, done) => done(null));
  server.addHook('preValidation', async (request) => {
    if (!request.caller || request.method !== 'POST') return;
    const { limit, isDocument, isRaw } = bodyRulesOf(request);
    const admit = (length: number): void => {
      if (length > limit)
        throw new Refused({ code: 'too_large', detail: 'The body is larger than the limit for this route.' });
      limiter.reserve(request, isDocument ? 'documents' : 'bodies', length);
    };
    admit(Number(request.headers['content-length'] ?? 0));
    const bytes = await readBytes(request.raw, admit);
    request.body = isRaw ? bytes : orRefuse(readJson(bytes));
  });
  server.addHook('onSend', (request, _reply, payload, done) => {
    limitDiscarding(request.raw);
    done(null, payload);
  });
}
