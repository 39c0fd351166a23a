import type { FastifyInstance } from 'fastify';

const POLICY =
  "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

export function setSafeHeaders(server: FastifyInstance, isClosing: () => boolean): void {
  server.addHook('onSend', (request, reply, payload, done) => {
    reply.headers({
      'content-security-policy': POLICY,
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'no-referrer',
    });
    if (request.url.startsWith('/v1/')) reply.header('cache-control', 'no-store');
    // A connection that is kept alive would keep the server from closing.
    if (isClosing()) reply.header('connection', 'close');
    done(null, payload);
  });
}
