import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { openapiV3 } from '@apidevtools/openapi-schemas';
import Ajv from 'ajv';
import AjvDraft4 from 'ajv-draft-04';
import { temporaryFolder } from './support/cli';
import { smallElection } from './support/elections';
import { twoSidedBallot } from './support/scanner';
import { call, Service } from './support/service';

let service: Service;
let document: any;
beforeAll(async () => {
  service = await Service.start();
  document = (await call(service.url, null, 'GET', '/openapi.json')).body;
});
afterAll(() => service.stop());

const operations = () =>
  Object.entries<any>(document.paths).flatMap(([path, methods]) =>
    Object.entries<any>(methods).map(([method, it]) => ({ ...it, name: `${method.toUpperCase()} ${path}` })),
  );

it('is valid OpenAPI 3.0, with no dangling reference', () => {
  const ajv = new AjvDraft4({ strict: false, validateFormats: false });
  ajv.validate(openapiV3, document);
  expect(ajv.errors).toBeNull();
  const references = JSON.stringify(document).match(/(?<="\$ref":")[^"]+/g)!;
  const schemas = Object.keys(document.components.schemas).map((name) => `#/components/schemas/${name}`);
  expect(references.filter((it) => !schemas.includes(it))).toEqual([]);
});

it("keeps the names of release 1's schemas", () => {
  const names = `Box Candidate District Election Import ElectionCommand DistrictCommand DistrictStatus Status Inspection
    Problem NewMember NewStation ClaimBody LeaseBody ResultBody ProblemBody SheetBody ReadingBody`;
  expect(Object.keys(document.components.schemas)).toEqual(expect.arrayContaining(names.split(/\s+/)));
});

it('has a schema for each answer of each operation, and for its errors', () => {
  const isDescribed = ([status, { content = {} }]: [string, any]) =>
    status === '204' ||
    (Object.keys(content).length > 0 && Object.values<any>(content).every((it) => it.schema));
  const lacking = operations().filter(
    ({ responses }) =>
      !responses.default ||
      Object.keys(responses).length < 2 ||
      !Object.entries(responses).every(isDescribed),
  );
  expect(lacking.map((it) => it.name)).toEqual([]);
});

it('describes every field of the real requests and answers of every operation', async () => {
  // Closed, so that a field which the types do not know is a fault.
  const { components } = JSON.parse(JSON.stringify(document), (_, it) =>
    it?.type === 'object' && it.properties ? { ...it, additionalProperties: false } : it,
  );
  const ajv = new Ajv({
    strict: false,
    validateSchema: false,
    validateFormats: false,
    inlineRefs: false,
    code: { optimize: false },
  });
  ajv.addSchema({ components }, 'api');
  const faults = (schema: object, value: unknown) =>
    ajv.validate(JSON.parse(JSON.stringify(schema).replaceAll('"#/', '"api#/')), value) ? [] : ajv.errors;
  const untried = new Set(operations().map((it) => it.name));
  const values: Record<string, string> = { district: 'north' };

  /** `name` is the operation's, with its parameters in `values` or in `given`. */
  async function checked(
    name: string,
    body?: unknown,
    { token = service.token, status = 0, ...given }: any = {},
  ) {
    const { requestBody, responses } = operations().find((it) => it.name === name);
    const [method, path] = name.replace(/\{(\w+)\}/g, (_, key) => given[key] ?? values[key]).split(' ');
    const answer = await call(service.url, token, method, path + (given.query ?? ''), body);
    const { content } = responses[answer.status] ?? responses.default;
    const type = answer.headers.get('content-type')?.split(';')[0];
    expect({ name, status: answer.status }).toEqual({
      name,
      status: status || Number(Object.keys(responses)[0]),
    });
    expect({
      name,
      request: body ? faults(requestBody.content['application/json'].schema, body) : [],
      answer: type ? faults(content[type].schema, answer.body ?? answer.text) : Object.keys(content ?? {}),
    }).toEqual({ name, request: [], answer: [] });
    untried.delete(name);
    return answer.body;
  }
  const file = (name: string, content: string | Buffer) => ({
    name,
    base64: Buffer.from(content).toString('base64'),
  });
  const E = '/v1/elections/{id}';

  const site = 'Hall';
  const { id: station, token } = await checked('POST /v1/stations', { name: 'Desk', site });
  const contests = [
    { id: '__proto__', rule: 'instant-runoff', candidates: ['__proto__', 'B'], boxes: ['b1'] },
    {
      id: 'council',
      rule: 'at-large',
      seats: 2,
      marks: 2,
      quorum: 1,
      minimum: 1,
      candidates: ['A', 'B', 'C'],
    },
  ];
  const district = {
    contests,
    candidates: ['Red', { name: 'Others', pool: true }],
    boxes: [{ id: 'b1', most: 3, site, cost: 0.5 }],
  };
  values.id = (await checked('POST /v1/elections', smallElection(site, [3], {}, district))).id;
  await checked('GET /v1/inspections/boxes', undefined, { token });
  await checked(`GET ${E}/fetch-list`, undefined, { query: `?site=${site}` });
  await checked(`GET ${E}/fetch-list.html`, undefined, { query: `?site=${site}` });
  const claim = () => checked('POST /v1/inspections/claim', { wait: 60 }, { token });
  const send = (action: string, { id, lease }: any, fields = {}, status = 0) =>
    checked(`POST /v1/inspections/{id}/${action}`, { lease, ...fields }, { token, id, status });
  const command = (action: string, fields: object) =>
    checked(`POST ${E}/districts/{district}/{action}`, { reason: 'why', ...fields }, { action });

  await send('release', await claim());
  await send('problem', await claim(), { problem: 'missing', note: 'Not on its shelf' });
  expect(await checked(`GET ${E}/attention`)).toMatchObject([{ kind: 'missing' }]);
  await command('found', { box: 'b1' });
  const job = await claim();
  await send('heartbeat', job);
  await send('sheets', job, { sheet: 1, reason: 'faint', image: 'iVBORw0KGgo=' });
  await send('result', job, { votes: { Nobody: 1 } }, 422);
  const further = Object.fromEntries([
    ['__proto__', { rankings: [{ ranking: ['__proto__'], count: 3 }] }],
    ['council', { votes: { A: 3, B: 1, C: 1 } }],
  ]);
  await send('result', job, { votes: { Red: 1, Others: 1 }, disputed: 1, contests: further });
  const [sheet] = await checked('GET /v1/sheets', undefined, { token });
  await checked('GET /v1/sheets/{id}/image', undefined, { token, id: sheet.id });
  await checked(
    'POST /v1/sheets/{id}/reading',
    { result: 'vote', candidate: 'Red' },
    { token, id: sheet.id },
  );
  await checked('POST /v1/inspections/claim', { wait: 0.1 }, { token, status: 204 });

  const figures = { votes: { Red: 2, Others: 1 }, contests: further };
  const commands = [
    { action: 'correct', box: 'b1', ...figures },
    { action: 'fill', contest: 'council', winners: ['B'], method: 'lot' },
  ];
  expect((await command('commands', { dryRun: true, commands })).contests[1].drawn).toEqual(['B']);
  const report = { source: 'Phone', results: [{ district: 'north', box: 'b1', ...figures, final: true }] };
  await checked(`POST ${E}/results`, { ...report, dryRun: true });
  await checked(`POST ${E}/results`, report);
  await checked(`POST ${E}/{action}`, { stopAt: 'full' }, { action: 'stop-at' });

  const table = file('results.csv', 'Precinct,Red,Others\nb1,2,1\n');
  await checked(`POST ${E}/imports`, { file: table, final: true });
  await checked('POST /v1/readings', { file: table, purpose: 'results' });
  await checked('POST /v1/imports', {
    file: file('boxes.csv', 'Precinct,Ballots\nb1,3\n'),
    earlier: table,
    settings: { rule: 'plurality' },
  });
  const ballot = await twoSidedBallot(temporaryFolder());
  const blanks = [file(basename(ballot.blanks[1]), readFileSync(ballot.blanks[1]))];
  const { layout } = await checked('POST /v1/layouts/targets', { blanks });
  await checked('POST /v1/layouts/trial', { blanks, layout, sheet: blanks[0] });

  // The stream never ends, so only its type is checked.
  const stream = await fetch(`${service.url}/v1/elections/${values.id}/live`, {
    headers: { authorization: `Bearer ${service.token}` },
  });
  await stream.body!.cancel();
  expect(Object.keys(document.paths[`${E}/live`].get.responses[200].content)).toEqual([
    stream.headers.get('content-type'),
  ]);
  untried.delete(`GET ${E}/live`);

  const observer = await checked('POST /v1/observers', { name: 'Press' });
  const admin = await checked('POST /v1/admins', { name: 'Deputy' });
  await checked('GET /v1/me', undefined, { token: null, status: 401 });
  await checked('GET /v1/me');
  await checked('POST /v1/queue-board');
  for (const name of untried) if (name.startsWith('GET ')) await checked(name);
  await checked('DELETE /v1/stations/{id}', undefined, { id: station });
  await checked('DELETE /v1/observers/{id}', undefined, { id: observer.id });
  await checked('DELETE /v1/admins/{id}', undefined, { id: admin.id });
  values.id = await service.create(smallElection(site, [3]));
  await checked(`POST ${E}/{action}`, {}, { action: 'cancel' });
  await checked(`DELETE ${E}`);
  expect([...untried]).toEqual([]);
});
