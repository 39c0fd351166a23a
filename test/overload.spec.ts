import { writeFileSync } from 'node:fs';
import { request, type ClientRequest } from 'node:http';
import { join } from 'node:path';
import { LIMITS } from '#election';
import { StationClient } from '#station';
import { clinch, temporaryFolder } from './support/cli';
import { newSite, smallElection } from './support/elections';
import { call, Service, until, type Desk } from './support/service';

const MIB = 2 ** 20;
const CLAIM = '/v1/inspections/claim';
const OVERLOADED = { status: 503, retryAfter: '1', body: { code: 'unavailable', overloaded: true } };

let service: Service;
let observer: string;
let open: ClientRequest[] = [];
beforeAll(async () => {
  service = await Service.start();
  observer = (await service.call('POST', '/v1/observers', { name: 'Metrics' })).body.token;
});
afterAll(() => service.stop());
afterEach(hangUp);

function hangUp() {
  for (const it of open) it.destroy();
  open = [];
}

/** Posts a header at once. The body is up to the caller; `null` is a length that is not stated. */
function begin(token: string, path: string, length: number | null) {
  const headers = { authorization: `Bearer ${token}`, ...(length !== null && { 'content-length': length }) };
  const sending = request(service.url + path, { method: 'POST', headers }).on('error', () => {});
  const posted = { sending, answer: null as any };
  sending.on('response', async (response) => {
    const text = (await response.toArray().catch(() => [])).join('');
    const { statusCode: status, headers } = response;
    posted.answer = { status, retryAfter: headers['retry-after'], body: text && JSON.parse(text) };
  });
  sending.flushHeaders();
  open.push(sending);
  return posted;
}

/** Each token begins so many requests and sends no body. All but `fitting` must be refused. */
async function stall(tokens: string[], each: number, path: string, length: number, fitting: number) {
  const all = tokens.flatMap((token) => Array.from({ length: each }, () => begin(token, path, length)));
  const answers = () => all.flatMap(({ answer }) => answer ?? []);
  await until(() => answers().length >= all.length - fitting, 'the refusals');
  expect((await call(service.url, null, 'GET', '/health')).status).toBe(200);
  expect(answers()).toMatchObject(Array(all.length - fitting).fill(OVERLOADED));
  return all.filter(({ answer }) => !answer);
}

async function refusals(limit: string) {
  const { text } = await call(service.url, observer, 'GET', '/metrics');
  return Number(new RegExp(`clinch_overload_refusals_total{limit="${limit}"} (\\d+)`).exec(text)?.[1] ?? 0);
}

const enrolMany = async (length: number) =>
  (await Promise.all(Array.from({ length }, () => service.enrol('Flood', 'Elsewhere')))).map(
    (it) => it.token,
  );

async function countsABox() {
  const site = newSite();
  const id = await service.create(smallElection(site, [3]));
  await (await service.enrol('Desk', site)).count(() => ({ votes: { Red: 3 } }));
  expect((await service.status(id)).districts[0].tally.Red).toBe(3);
}

async function holdingABox(): Promise<[string, Desk, any]> {
  const site = newSite();
  const id = await service.create(smallElection(site, [3]));
  const desk = await service.enrol('Desk', site);
  return [id, desk, await desk.take()];
}

it("refuses one token's flood, serves the others, and takes the kit's result once there is room", async () => {
  const [id, { token }, job] = await holdingABox();
  await stall([token], LIMITS.requestsPerToken + 20, CLAIM, 10, LIMITS.requestsPerToken);
  await countsABox();

  const onRetry = jest.fn();
  const stored = new StationClient({ url: service.url, token, onRetry }).submit(job, { votes: { Blue: 3 } });
  await until(() => onRetry.mock.calls.length > 0, 'a refusal');
  expect((await service.status(id)).ballots.inspected).toBe(0);
  hangUp();
  await stored;
  expect((await service.status(id)).districts[0].tally.Blue).toBe(3);
});

it("refuses many tokens' flood, but no other token's first request", async () => {
  const tokens = await enrolMany(9);
  await stall(tokens, 230, CLAIM, 10, LIMITS.sharedRequests + tokens.length);
  await countsABox();
});

it('refuses large bodies before it reads them, and takes small ones meanwhile', async () => {
  const tokens = await enrolMany(10);
  const sheets = '/v1/inspections/any/sheets';
  const [first] = await stall(tokens.slice(0, 1), 6, sheets, 4 * MIB, LIMITS.bodyBytesPerToken / (4 * MIB));
  await stall(
    tokens.slice(1),
    4,
    sheets,
    4 * MIB,
    (LIMITS.sharedBodyBytes - LIMITS.bodyBytesPerToken) / (4 * MIB),
  );
  await countsABox();
  first.sending.end('{}'.padEnd(4 * MIB));
  expect((await until(() => first.answer)).body.code).toBe('invalid_input');
});

it('counts a body of no stated length as it arrives', async () => {
  const [token] = await enrolMany(1);
  const long = begin(token, CLAIM, null);
  long.sending.write(' '.repeat(LIMITS.requestBytes + 1));
  expect((await until(() => long.answer)).body.code).toBe('too_large');

  await stall([token], 17, CLAIM, MIB - 100, 16);
  const [small, large] = [begin(token, CLAIM, null), begin(token, CLAIM, null)];
  small.sending.end('{"wait":0.1}');
  large.sending.write(' '.repeat(10_000));
  expect(await until(() => large.answer)).toMatchObject(OVERLOADED);
  expect((await until(() => small.answer)).status).toBe(204);
});

it("reads no stranger's body", async () => {
  const posts = [begin('wrong', '/v1/elections', 400 * MIB), begin('wrong', '/nowhere', MIB)];
  await until(() => posts.every(({ answer }) => answer));
  expect(posts.map(({ answer }) => answer.status)).toEqual([401, 404]);
});

it('has the command line wait while uploads fill the server', async () => {
  const file = join(temporaryFolder(), 'election.json');
  const name = newSite();
  writeFileSync(file, JSON.stringify(smallElection(name, [3])).padEnd(20 * MIB));
  await stall([service.token], 3, '/v1/imports', LIMITS.documentBytes, 1);
  const before = await refusals('documents');
  const started = clinch(['start', file, '--url', service.url, '--token', service.token]);
  await until(async () => (await refusals('documents')) >= before + 2, 'a second try');
  hangUp();
  expect(await started).toMatchObject({ code: 0, stderr: expect.stringContaining('busy') });
  expect(
    (await service.call('GET', '/v1/elections')).body.filter((it: any) => it.name === name),
  ).toHaveLength(1);
});

it('has all its room again after callers hang up in a long poll or a stream', async () => {
  const [id] = await holdingABox();
  const { token } = (await service.call('POST', '/v1/observers', { name: 'Screen' })).body;
  const stream = await fetch(`${service.url}/v1/elections/${id}/live`, {
    headers: { authorization: `Bearer ${token}` },
  });
  await stall([token], LIMITS.requestsPerToken + 1, CLAIM, 10, LIMITS.requestsPerToken);
  await stream.body!.cancel();

  const desk = await service.enrol('Gone', newSite());
  begin(desk.token, CLAIM, null).sending.end('{"wait":300}');
  await until(
    async () => (await service.call('GET', '/v1/stations')).body.find((it: any) => it.id === desk.id).live,
  );
  hangUp();
  // It waits for the older claim to end.
  await desk.claim();
  await stall([desk.token], LIMITS.requestsPerToken + 1, CLAIM, 10, LIMITS.requestsPerToken);
});
