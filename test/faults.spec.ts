import { spawn, type ChildProcess } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { seededRandom } from '#election';
import { KEYS } from '#store';
import { temporaryFolder } from './support/cli';
import type { TestRedis } from './support/redis';
import { Service } from './support/service';
import { TOPOLOGIES, type Topology } from './support/topologies';
import { WitnessedCount } from './support/witnessed-count';

// Longer on request: CLINCH_FAULTS=1000 CLINCH_FAULT_SEED=7 npm test -- faults
const FAULTS = Number(process.env.CLINCH_FAULTS ?? 0);
const SEED = Number(process.env.CLINCH_FAULT_SEED ?? 1);
/** Longer than a step's lock, and than a writer's turn at a log. */
const FREEZE_MS = 6_000;

/** With the logs, these are all that is not derived: the registry, sheets, tokens, idempotency keys and the format. */
const KEPT = ['{elections}', '{sheets}', KEYS.members, KEYS.firstAdmin, KEYS.requests, KEYS.format];
// The keys with one hash tag, such as a queue's, go or stay together.
const WIPE = `
local share, salt, kept = tonumber(ARGV[1]), ARGV[2], cjson.decode(ARGV[3])
for _, key in ipairs(redis.call('KEYS', '*')) do
  local tag = string.match(key, '{.-}') or key
  local goes = tonumber(string.sub(redis.sha1hex(salt .. tag), 1, 2), 16) < 256 * share
  if goes and not kept[tag] and not string.match(key, ':log$') then redis.call('DEL', key) end
end`;

/** A count's processes, and the harm that can come to them. */
class Deployment {
  services: { role: string; service: Service }[] = [];
  private worker?: ChildProcess;
  private readonly random = seededRandom(SEED);
  private readonly frozen = new Map<Service, NodeJS.Timeout>();
  private readonly file = join(temporaryFolder(), 'election.json');
  readonly count;

  constructor(
    readonly redis: Topology,
    faults: number,
  ) {
    const apis = () => this.services.filter((it) => it.role !== 'coordinator').map((it) => it.service);
    this.count = new WitnessedCount(apis, SEED, 2 + 3 * faults);
    writeFileSync(this.file, JSON.stringify(this.count.past));
  }

  async start(roles: string[]) {
    await Promise.all(
      roles.map(async (role) => this.services.push({ role, service: await this.serve(role) })),
    );
    this.replaceWorker();
    await this.count.start(12, true);
  }

  advance() {
    this.worker!.stdin!.write('\n');
    return this.count.advance(12);
  }

  finish() {
    this.worker!.kill('SIGKILL');
    for (const service of this.frozen.keys()) this.thaw(service);
    return this.count.finish();
  }

  async close() {
    this.worker?.kill('SIGKILL');
    for (const service of this.frozen.keys()) this.thaw(service);
    await Promise.all([this.count.stop(), ...this.services.map((it) => it.service.stop('SIGKILL'))]);
  }

  pick<T>(items: T[]) {
    return items[Math.floor(this.random() * items.length)];
  }

  async replace(role: string, signal: NodeJS.Signals) {
    const chosen = this.pick(this.services.filter((it) => it.role === role));
    this.thaw(chosen.service);
    const code = await chosen.service.stop(signal);
    if (signal === 'SIGTERM') expect(code).toBe(0);
    chosen.service = await this.serve(role);
  }

  replaceWorker() {
    this.worker?.kill('SIGKILL');
    const program = join(__dirname, 'support/worker-station.js');
    this.worker = spawn(process.execPath, [program, this.redis.url, this.file], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    createInterface(this.worker.stdout!).on('line', (piece) => this.count.acknowledged.add(piece));
    this.worker.stdin!.on('error', () => {});
  }

  /** The next faults strike while it is frozen. */
  freezeCoordinator() {
    const { service } = this.pick(this.services.filter((it) => it.role === 'coordinator'));
    clearTimeout(this.frozen.get(service));
    service.process.kill('SIGSTOP');
    this.frozen.set(
      service,
      setTimeout(() => this.thaw(service), FREEZE_MS),
    );
  }

  async wipe(share: number) {
    const kept = JSON.stringify(Object.fromEntries(KEPT.map((tag) => [tag, true])));
    for (const master of await this.redis.masters())
      await master.call('eval', WIPE, 0, share, this.random(), kept);
  }

  async atMaster(harm: (master: TestRedis) => Promise<unknown>) {
    await harm(this.pick(await this.redis.masters()));
    await this.redis.masters();
  }

  failOver(how: 'kill' | 'freeze') {
    return this.atMaster(async (master) => (await this.redis.failOver!(master, how))());
  }

  private thaw(service: Service) {
    clearTimeout(this.frozen.get(service));
    if (this.frozen.delete(service)) service.process.kill('SIGCONT');
  }

  private serve(role: string) {
    return Service.start(['--redis', this.redis.url, '--role', role]);
  }
}

type Faults = Record<string, (it: Deployment) => unknown>;
const ANYWHERE: Faults = {
  'API killed': (it) => it.replace('api', 'SIGKILL'),
  'coordinator killed': (it) => it.replace('coordinator', 'SIGKILL'),
  'coordinator stopped': (it) => it.replace('coordinator', 'SIGTERM'),
  'coordinator frozen': (it) => it.freezeCoordinator(),
  'station killed': (it) => it.replaceWorker(),
  'connections cut': (it) => it.redis.cut(),
  'all derived keys wiped': (it) => it.wipe(1),
  'some derived keys wiped': (it) => it.wipe(0.5),
};
const RESTART: Faults = { 'Redis killed': (it) => it.atMaster((master) => master.restart()) };
const FAILOVERS: Faults = {
  'master killed and failed over': (it) => it.failOver('kill'),
  'master frozen and failed over': (it) => it.failOver('freeze'),
};

/** Each kind once, in a random order, and again until there are enough. */
function schedule(kinds: string[], length: number) {
  const random = seededRandom(SEED);
  const rounds = Array.from({ length: Math.ceil(length / kinds.length) }, () =>
    kinds.map((kind) => ({ kind, key: random() })).sort((a, b) => a.key - b.key),
  );
  return rounds.flatMap((round) => round.map(({ kind }) => kind)).slice(0, length);
}

// They mostly wait, so they run side by side.
it.concurrent.each([
  ['single', 0, RESTART],
  ['sentinel', 1, FAILOVERS],
  ['cluster', 2, FAILOVERS],
] as const)(
  `ends right through faults on Redis as %s (seed ${SEED})`,
  async (name, place, own) => {
    // A short run harms the processes on one topology only.
    const harmsProcesses = FAULTS > 0 || name === 'single';
    const faults = { ...(harmsProcesses && ANYWHERE), ...own };
    const kinds = Object.keys(faults);
    const planned = schedule(kinds, FAULTS > 0 ? Math.floor((FAULTS + place) / 3) : kinds.length);
    const made: Record<string, number> = {};
    const redis = await TOPOLOGIES[name]();
    const deployment = new Deployment(redis, planned.length);
    try {
      await deployment.start(harmsProcesses ? ['api', 'api', 'coordinator', 'coordinator'] : ['all']);
      for (const kind of planned) {
        await deployment.advance();
        await faults[kind](deployment);
        made[kind] = (made[kind] ?? 0) + 1;
      }
      await deployment.finish();
      const logs = await Promise.all((await redis.masters()).map((it) => it.call('keys', 'clinch:*:log')));
      expect(logs.filter((held) => held.length > 0).length).toBeGreaterThan(name === 'cluster' ? 1 : 0);
    } finally {
      const tally = Object.entries(made).map(([kind, times]) => `${times} × ${kind}`);
      const { size } = deployment.count.acknowledged;
      process.stderr.write(`${name}: ${size} results acknowledged through ${tally.sort().join(', ')}\n`);
      await deployment.close();
      await redis.close();
    }
  },
  300_000 + 5_000 * FAULTS,
);
