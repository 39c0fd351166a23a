import type { FastifyInstance, FastifyRequest } from 'fastify';
import { LIMITS, ok, type Result } from '#election';
import { readElectionJson } from '#formats';
import { refuse, type Refusal } from '#protocol';
import { Refused } from './refused';

/** Their bodies stay bytes, to be read in a thread. Only an admin may send one. */
const UPLOADS = [
  '/v1/elections',
  '/v1/elections/:id/imports',
  '/v1/imports',
  '/v1/readings',
  '/v1/layouts/targets',
  '/v1/layouts/trial',
];
const RESULTS = '/v1/elections/:id/results';
const SHEETS = '/v1/inspections/:id/sheets';

export function isUpload({ method, routeOptions }: FastifyRequest): boolean {
  return method === 'POST' && UPLOADS.includes(routeOptions.url ?? '');
}

/** Whether its body may be as large as a document. */
export function isLarge(request: FastifyRequest): boolean {
  return isUpload(request) || request.routeOptions.url === RESULTS;
}

export function readJson(bytes: Uint8Array): Result<unknown, Refusal> {
  const json = bytes.length === 0 ? ok({}) : readElectionJson(bytes);
  return json.ok ? json : refuse('bad_json', 'The body is not valid JSON.', json.error);
}

/**
 * Reads every body as JSON, whatever its content type says. Fastify's own parser would refuse a candidate
 * named `__proto__`, which `JSON.parse` makes an ordinary key.
 */
export function readBodiesAsJson(server: FastifyInstance): void {
  server.addHook('onRoute', (route) => {
    if (UPLOADS.includes(route.url) || route.url === RESULTS) route.bodyLimit = LIMITS.documentBytes;
    if (route.url === SHEETS) route.bodyLimit = 2 * LIMITS.sheetImageBytes;
  });
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', { parseAs: 'buffer' }, (request, body: Buffer, done) => {
    const json = isUpload(request) ? ok(body) : readJson(body);
    if (json.ok) done(null, json.value);
    else done(new Refused(json.error));
  });
}
