import { setTimeout as sleep } from 'node:timers/promises';
import { temporaryFolder } from './support/cli';
import { allFor, newSite, parseLines, smallElection } from './support/elections';
import { call, Service, until } from './support/service';

let service: Service;
beforeAll(
  async () =>
    (service = await Service.start(['--data', temporaryFolder()], {
      CLINCH_LOG_LEVEL: 'debug',
      CLINCH_PROXIES: '1',
    })),
);
afterAll(() => service.stop());

async function begin(sizes: number[], settings?: object) {
  const site = newSite();
  return {
    site,
    id: await service.create(smallElection(site, sizes, settings)),
    desk: await service.enrol('Desk', site),
  };
}

describe('a count over HTTP', () => {
  it('stops the moment the winner is proved', async () => {
    const { id, desk } = await begin([10, 10, 10]);
    const first = await desk.take();
    expect(first).toMatchObject({
      election: id,
      district: 'north',
      box: 'b1',
      first: 1,
      ballots: 10,
      candidates: ['Red', 'Blue'],
    });
    expect(JSON.stringify(first)).not.toMatch(/prior|tally/);
    await desk.send('result', first, { votes: { Red: 8, Blue: 1 }, blank: 1 });
    expect(await service.status(id)).toMatchObject({
      state: 'counting',
      outcome: null,
      districts: [{ tally: { Red: 8, Blue: 1 } }],
    });
    await desk.count(() => ({ votes: { Red: 7, Blue: 2 }, invalid: 1 }));
    expect(await service.status(id)).toMatchObject({
      state: 'finished',
      outcome: { winner: 'Red' },
      ballots: { total: 30, inspected: 20 },
      cost: { total: 30, spent: 20 },
      districts: [
        {
          outcome: { winner: 'Red' },
          tally: { Red: 15, Blue: 3 },
          blank: 1,
          invalid: 1,
          proof: { inequality: '15 > 3 + 10' },
        },
      ],
    });
    expect((await desk.claim()).status).toBe(204);
    expect((await service.call('GET', '/v1/elections')).body).toContainEqual(
      expect.objectContaining({ id, state: 'finished' }),
    );
  });

  it('answers a repeated, a conflicting and a wrong result', async () => {
    const { id, desk } = await begin([4, 9]);
    const job = await desk.take();
    expect(await desk.take()).toEqual(job);
    const answer = async (fields: object) => {
      const { status, body } = await desk.send('result', job, fields);
      return [status, body.code, body.errors?.map((fault: any) => fault.path)];
    };
    expect(await answer({ votes: { Red: 3 } })).toEqual([422, 'count_mismatch', ['votes']]);
    expect(await answer({ votes: { Green: 1, Red: -1 }, blank: 0.5 })).toEqual([
      422,
      'invalid_input',
      ['votes.Green', 'votes.Red', 'blank'],
    ]);
    expect(await answer({ votes: { Red: 4 }, colour: 1 })).toEqual([422, 'invalid_input', ['colour']]);
    expect(await answer({ votes: { Red: 4 }, lease: 'another' })).toEqual([409, 'lease_lost', undefined]);
    const repeats = await Promise.all(
      [{ Red: 4 }, { Red: 4 }, { Blue: 0, Red: 4 }].map((votes) => answer({ votes })),
    );
    expect(repeats.map(([status]) => status)).toEqual([200, 200, 200]);
    expect(await answer({ votes: { Blue: 4 } })).toEqual([409, 'result_differs', undefined]);
    expect((await service.status(id)).districts[0].tally).toEqual({ Red: 4, Blue: 0 });
  });

  it('accepts a late result until another station has taken the inspection', async () => {
    const { id, desk } = await begin([3], { leaseSeconds: 0.2 });
    const job = await desk.take();
    await sleep(600);
    expect((await desk.send('heartbeat', job)).status).toBe(200);
    await sleep(600);
    expect((await desk.send('result', job, { votes: { Red: 3 } })).status).toBe(200);
    expect((await service.status(id)).outcome).toEqual({ winner: 'Red' });
  });

  it('passes an abandoned inspection on, however often', async () => {
    const { id, site, desk } = await begin([3], { leaseSeconds: 0.2 });
    let holder = { desk, job: await desk.take() };
    for (const name of ['second', 'third', 'fourth']) {
      const next = await service.enrol(name, site);
      const job = await next.take();
      expect(job.id).toBe(holder.job.id);
      for (const action of ['heartbeat', 'release'])
        expect((await holder.desk.send(action, holder.job)).status).toBe(409);
      expect((await holder.desk.send('result', holder.job, { votes: { Blue: 3 } })).body.code).toBe(
        'lease_lost',
      );
      holder = { desk: next, job };
    }
    await holder.desk.send('result', holder.job, { votes: { Red: 3 } });
    expect((await service.status(id)).districts[0].tally).toEqual({ Red: 3, Blue: 0 });
    expect((await service.call('GET', '/metrics')).text).toMatch(/^clinch_lost_leases_total 3$/m);
  });

  it('hands a released inspection, or that of a revoked station, to another at once', async () => {
    const { site, desk } = await begin([3]);
    const [second, third] = [await service.enrol('second', site), await service.enrol('third', site)];
    const job = await desk.take();
    expect((await second.claim()).status).toBe(204);
    await desk.send('release', job);
    expect((await second.take()).id).toBe(job.id);
    expect((await service.call('DELETE', `/v1/stations/${second.id}`)).status).toBe(204);
    expect((await second.claim()).status).toBe(401);
    expect((await third.take()).id).toBe(job.id);
  });

  it('still accepts a held inspection after the proof', async () => {
    const { id, site, desk } = await begin([10, 2, 2]);
    const other = await service.enrol('other', site);
    const [big, small] = [await desk.take(), await other.take()];
    await desk.send('result', big, { votes: { Red: 10 } });
    expect((await desk.claim()).status).toBe(204);
    expect((await other.send('result', small, { votes: { Blue: 2 } })).status).toBe(200);
    expect(await service.status(id)).toMatchObject({ state: 'finished', ballots: { inspected: 12 } });
  });

  it('withdraws an unclaimed inspection at the proof', async () => {
    const { id, site, desk } = await begin([10, 2, 2]);
    const other = await service.enrol('other', site);
    const big = await desk.take();
    const { lease, id: small } = await other.take();
    await other.send('release', { id: small, lease });
    await desk.send('result', big, { votes: { Red: 10 } });
    expect((await service.status(id)).districts[0].jobs).toBe(0);
    expect((await desk.claim()).status).toBe(204);
  });

  it("gives a station only its own site's boxes, one job for each station", async () => {
    const [here, there] = [newSite(), 'a:b{c}'];
    const boxes = [here, there, here, there].map((site, place) => ({ id: `b${place}`, ballots: 5, site }));
    const id = await service.create(smallElection(here, [], {}, { boxes }));
    const desk = await service.enrol('far', there);
    expect((await desk.count(allFor('Red'))).box).toBe('b1');
    expect((await desk.count(allFor('Blue'))).box).toBe('b3');
    expect((await desk.claim()).status).toBe(204);
    expect((await service.status(id)).districts[0].jobs).toBe(1);
    const list = await service.call('GET', `/v1/elections/${id}/fetch-list?site=${encodeURIComponent(here)}`);
    expect(list.body.boxes).toMatchObject([
      { box: 'b0', asked: true },
      { box: 'b2', asked: false },
    ]);
  });

  it('treats odd names as names, and sums weights exactly', async () => {
    const site = newSite();
    const boxes = [{ id: '__proto__', ballots: 2, weight: '499849945888368959969022', site }];
    const id = await service.create(
      smallElection(site, [], {}, { id: 'a/b:{c}', candidates: ['__proto__', 'constructor'], boxes }),
    );
    const desk = await service.enrol('__proto__', site);
    const job = await desk.take();
    expect(
      (
        await desk.call(
          'POST',
          `/v1/inspections/${job.id}/result`,
          `{"lease":"${job.lease}","votes":{"__proto__":2}}`,
        )
      ).status,
    ).toBe(200);
    const { text } = await service.call(
      'GET',
      `/v1/elections/${id}/districts/${encodeURIComponent('a/b:{c}')}`,
    );
    expect(text).toContain('"tally":{"__proto__":"999699891776737919938044","constructor":"0"}');
    expect(parseLines((await service.call('GET', `/v1/elections/${id}/audit`)).text).at(-1).type).toBe(
      'closed',
    );
  });

  it("publishes a low-round strategy's plan, and follows it", async () => {
    const site = newSite();
    const boxes = [0.1, 0.5, 0.9].map((red, place) => ({
      id: `b${place}`,
      site,
      cost: 3 - place,
      prior: { Red: red, Blue: 1 - red },
    }));
    const id = await service.create(
      smallElection(site, [], { rule: 'majority', strategy: 'majority-two-rounds' }, { boxes }),
    );
    const desk = await service.enrol('Desk', site);
    const job = await desk.take();
    const { plan } = (await service.call('GET', `/v1/elections/${id}/districts/north`)).body;
    await desk.send('result', job, { votes: { Red: 1 } });
    expect([(await desk.count(allFor('Blue'))).box, (await desk.take()).box]).toEqual(plan.boxes);
  });

  it('streams the status, and then only what changes', async () => {
    const { id, desk } = await begin([3]);
    const response = await fetch(`${service.url}/v1/elections/${id}/live`, {
      headers: { authorization: `Bearer ${service.token}` },
    });
    await desk.count(allFor('Red'));
    let text = '';
    for await (const chunk of response.body!)
      if (/"finished".*\n\n$/.test((text += Buffer.from(chunk)))) break;
    const updates = [...text.matchAll(/^data: (.*)$/gm)].map(([, json]) => JSON.parse(json));
    expect([updates[0].outcome, updates.at(-1).outcome]).toEqual([null, { winner: 'Red' }]);
  });
});

describe('bad input', () => {
  it('names every fault of a document, and stores nothing', async () => {
    const before = (await service.call('GET', '/v1/elections')).body.length;
    const answer = await service.call(
      'POST',
      '/v1/elections',
      smallElection('x', [-1, 0.5], { strategy: 'majority-adaptive' }),
    );
    expect(answer.headers.get('content-type')).toMatch(/^application\/problem\+json/);
    expect(answer.body).toMatchObject({ status: 422, code: 'invalid_input' });
    expect(answer.body.errors.map((fault: any) => fault.path)).toEqual([
      'strategy',
      'districts[0].boxes[0].ballots',
      'districts[0].boxes[1].ballots',
    ]);
    expect((await service.call('GET', '/v1/elections')).body).toHaveLength(before);
  });

  it.each([
    ['POST', '/v1/elections', '{"rule":', 400, 'bad_json'],
    ['POST', '/v1/elections', '['.repeat(100_000), 400, 'bad_json'],
    ['POST', '/v1/elections', undefined, 422, 'invalid_input'],
    ['POST', '/v1/stations', { site: 7 }, 422, 'invalid_input'],
    ['POST', '/v1/imports', { file: 7 }, 422, 'invalid_input'],
    ['GET', '/v1/elections/nothing', undefined, 404, 'not_found'],
    ['GET', '/v1/elections/0123456789abcdef', undefined, 404, 'not_found'],
    ['GET', '/v1/elections/%E0%A4%A', undefined, 400, 'bad_request'],
    ['GET', '/v1/nothing', undefined, 404, 'not_found'],
  ])('%s %s (%#) gets its problem', async (method, path, body, status, code) => {
    expect((await service.call(method, path, body)).body).toMatchObject({ status, code });
  });

  it('takes a large document, and one in UTF-16', async () => {
    const large = await service.create(smallElection(newSite(), new Array(10_000).fill(3)));
    expect((await service.status(large)).ballots.total).toBe(30_000);
    const wide = Buffer.from(`\ufeff${JSON.stringify(smallElection(newSite(), [1]))}`, 'utf16le');
    expect((await service.call('POST', '/v1/elections', wide)).status).toBe(201);
  });
});

describe('tokens', () => {
  it('are needed, and open only what their role may see', async () => {
    const { id, desk } = await begin([1]);
    const observer = (await service.call('POST', '/v1/observers', { name: 'Press' })).body.token;
    const statuses = (method: string, path: string) =>
      Promise.all(
        [null, desk.token, observer, service.token].map(
          async (token) => (await call(service.url, token, method, path)).status,
        ),
      );
    expect(await statuses('GET', '/health')).toEqual([200, 200, 200, 200]);
    expect(await statuses('GET', `/v1/elections/${id}`)).toEqual([401, 403, 200, 200]);
    expect(await statuses('GET', '/metrics')).toEqual([401, 403, 200, 200]);
    expect(await statuses('GET', `/v1/elections/${id}/audit`)).toEqual([401, 403, 403, 200]);
    expect(await statuses('GET', '/queues/api/queues')).toEqual([401, 403, 403, 200]);
    expect(await statuses('POST', '/v1/elections')).toEqual([401, 403, 403, 422]);
    expect(await statuses('POST', `/v1/elections/${id}/resume`)).toEqual([401, 403, 403, 200]);
    expect(await statuses('POST', '/v1/inspections/nothing/heartbeat')).toEqual([401, 422, 403, 403]);
    await until(() => service.stderr.includes('/v1/inspections/:id/heartbeat'));
    for (const token of [desk.token, observer, service.token]) expect(service.stderr).not.toContain(token);
    expect(parseLines(service.stderr).every((line) => line.level && line.time)).toBe(true);
  });

  it('are rate limited when wrong, without shutting out those known to be right', async () => {
    const from = async (address: string, token: string) =>
      (
        await fetch(`${service.url}/v1/me`, {
          headers: { authorization: `Bearer ${token}`, 'x-forwarded-for': address },
        })
      ).status;
    const guesses = await Promise.all(Array.from({ length: 50 }, (_, n) => from('192.0.2.1', `guess-${n}`)));
    expect(new Set(guesses)).toEqual(new Set([401, 429]));
    expect([await from('192.0.2.1', service.token), await from('192.0.2.2', 'guess')]).toEqual([200, 401]);
  });

  it('open Bull Board through a cookie', async () => {
    const cookie = (await service.call('POST', '/v1/queue-board')).headers.get('set-cookie')!.split(';')[0];
    const page = await fetch(`${service.url}/queues`, { headers: { cookie } });
    expect([page.status, await page.text()]).toEqual([200, expect.stringContaining('Clinch queues')]);
  });
});
