import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { composeServices, imageStages, ROOT } from '../docker/testing/files';
import { Deployment } from '../docker/testing/plain-processes';

const SECRETS = { CLINCH_ADMIN_TOKEN: 'an-admin-token-for-this-test-only', CLINCH_REDIS_PASSWORD: '5ecret' };

describe('the image', () => {
  const [build, final] = imageStages();

  it('runs as an ordinary user, with the command of the package', () => {
    expect(final.all('USER')).toEqual(['node']);
    const { bin } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect(final.json('ENTRYPOINT')).toEqual(['node', bin.clinch]);
  });

  it('copies only what exists, and .dockerignore lets in exactly that', () => {
    const copies = [...build.copies(), ...final.copies()].filter(({ fromStage }) => !fromStage);
    const sources = [...new Set(copies.map(({ source }) => source))].sort();
    expect(sources.filter((source) => !existsSync(join(ROOT, source)))).toEqual([]);
    const rules = readFileSync(join(ROOT, '.dockerignore'), 'utf8').split('\n');
    expect(rules).toContain('*');
    expect(rules.flatMap((rule) => (rule.startsWith('!') ? [rule.slice(1)] : [])).sort()).toEqual(sources);
  });
});

describe('the compose file', () => {
  it.each(Object.keys(SECRETS))('has no default for %s', (name) => {
    expect(() => composeServices({ ...SECRETS, [name]: '' })).toThrow(name);
  });

  it('publishes the API on loopback and nothing else, so coordinators can be multiplied', () => {
    const services = Object.entries(composeServices(SECRETS));
    expect(services.flatMap(([name, { ports = [] }]) => ports.map((port) => `${name} ${port}`))).toEqual([
      'api 127.0.0.1:3000:3000',
    ]);
    expect(services.filter(([, service]) => 'container_name' in service)).toEqual([]);
  });

  it('keeps Redis on a volume, and simulated stations out of an ordinary start', () => {
    const { redis, stations } = composeServices(SECRETS);
    expect(redis.volumes).toEqual(['redis-data:/data']);
    expect(stations.profiles).toEqual(['simulation']);
  });
});

describe('the same commands and settings as plain processes', () => {
  let deployment: Deployment;
  beforeAll(async () => {
    deployment = await Deployment.prepare(SECRETS);
  });
  afterAll(() => deployment.down());

  it('count an election, and keep it when every process is replaced', async () => {
    const redis = await deployment.up('redis');
    expect(await redis.healthy({ REDISCLI_AUTH: 'wrong' })).toBe(false);
    const api = await deployment.up('api');
    const coordinators = [await deployment.up('coordinator'), await deployment.up('coordinator')];
    const stations = await deployment.start('stations');
    expect(await stations.exited).toMatchObject({ code: 0 });

    const elections = async ({ port }: { port: number }) => {
      const headers = { authorization: `Bearer ${SECRETS.CLINCH_ADMIN_TOKEN}` };
      return (await fetch(`http://127.0.0.1:${port}/v1/elections`, { headers })).json();
    };
    const counted = await elections(api);
    expect(JSON.stringify(counted)).toContain('"state":"finished"');
    expect(api.output()).not.toMatch(/evict|durable/i);

    await redis.stop('SIGKILL');
    await api.until(false);
    await coordinators[0].until(false);
    await deployment.up('redis');
    await api.until(true);
    for (const server of [api, ...coordinators]) {
      expect(await server.stop('SIGTERM')).toMatchObject({ code: 0 });
      expect(server.output()).not.toMatch(new RegExp(Object.values(SECRETS).join('|')));
    }
    expect(await api.healthy()).toBe(false);
    expect(await elections(await deployment.up('api'))).toEqual(counted);
  });
});
