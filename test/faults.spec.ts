import { spawn, type ChildProcess } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '#election';
import { KEYS } from '#store';
import { temporaryFolder } from './support/cli';
import type { TestRedis } from './support/redis';
import { Service, until } from './support/service';
import { TOPOLOGIES, type Death, type Topology } from './support/topologies';
import { WitnessedCount } from './support/witnessed-count';

// Longer on request: CLINCH_FAULTS=1000 CLINCH_FAULT_SEED=7 npm test -- faults
const FAULTS = Number(process.env.CLINCH_FAULTS ?? 0);
const SEED = Number(process.env.CLINCH_FAULT_SEED ?? 1);
/** Longer than a coordinator keeps its shards, and than a writer's turn at a log. */
const FREEZE_MS = 6_000;
/** For so long a master takes writes that its replica will never get. */
const ALONE_MS = 300;
const STATIONS = 6;
/** In each of 11 districts. Counts follow one another, so that faults also meet their starts, proofs and ends. */
const BOXES = FAULTS > 0 ? 20 : 4;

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

/** It has not ended by itself, and none of its steps has failed but for an outage. */
function expectSound({ process, stderr }: Service) {
  expect({ exitCode: process.exitCode, failures: stderr.match(/.*A step of election.*/g) }).toEqual({
    exitCode: null,
    failures: null,
  });
}

/** The processes that count, and the harm that can come to them. */
class Deployment {
  services: { role: string; service: Service }[] = [];
  private worker?: ChildProcess;
  private readonly random = seededRandom(SEED);
  private readonly frozen = new Map<Service, NodeJS.Timeout>();
  private readonly starting = new Map<string, Promise<void>>();
  private readonly file = join(temporaryFolder(), 'election.json');
  private count!: WitnessedCount;
  /** Of the counts that have been checked. */
  readonly checked = { counts: 0, results: 0 };

  constructor(readonly redis: Topology) {}

  async start(roles: string[]) {
    await Promise.all(roles.map((role) => this.serve(role)));
    await this.startCount();
  }

  /** Resolves with results under way. */
  async advance(): Promise<void> {
    const letAnswer = () => this.worker!.stdin!.write('\n');
    // Again and again, since it may hold the last box that the count needs.
    const timer = setInterval(letAnswer, 1_000);
    letAnswer();
    if (await this.count.advance(4).finally(() => clearInterval(timer))) return;
    await this.finish();
    await this.count.delete();
    await this.startCount();
    return this.advance();
  }

  async finish() {
    this.worker!.kill('SIGKILL');
    for (const service of this.frozen.keys()) this.thaw(service);
    await this.count.finish();
    await Promise.all(this.starting.values());
    for (const { service } of this.services) expectSound(service);
    this.checked.counts++;
    this.checked.results += this.count.acknowledged.size;
  }

  async close() {
    await Promise.allSettled(this.starting.values());
    this.worker?.kill('SIGKILL');
    for (const service of this.frozen.keys()) this.thaw(service);
    await Promise.all([this.count?.stop(), ...this.services.map((it) => it.service.stop('SIGKILL'))]);
  }

  pick<T>(items: T[]) {
    return items[Math.floor(this.random() * items.length)];
  }

  /** The next faults strike while its successor starts. */
  async replace(role: string, signal: NodeJS.Signals) {
    await this.starting.get(role);
    const chosen = this.pick(this.services.filter((it) => it.role === role));
    this.thaw(chosen.service);
    expectSound(chosen.service);
    const code = await chosen.service.stop(signal);
    if (signal === 'SIGTERM') expect(code).toBe(0);
    this.services = this.services.filter((it) => it !== chosen);
    const started = this.serve(role);
    this.starting.set(role, started);
    // It is awaited later.
    started.catch(() => undefined);
  }

  replaceWorker() {
    this.worker?.kill('SIGKILL');
    const program = join(__dirname, 'support/worker-station.js');
    this.worker = spawn(process.execPath, [program, this.redis.url, this.file], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const { acknowledged } = this.count;
    createInterface(this.worker.stdout!).on('line', (piece) => acknowledged.add(piece));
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
    const salt = this.random();
    const wipeAt = (master: TestRedis) => master.call('eval', WIPE, 0, share, salt, kept);
    // On a busy machine a cluster can be down for a moment, or fail over, by itself.
    await until(
      async () => Promise.all((await this.redis.masters()).map(wipeAt)).catch(() => null),
      'the keys to be wiped',
    );
  }

  async atMaster(harm: (master: TestRedis) => Promise<unknown>) {
    await harm(this.pick(await this.redis.masters()));
    await this.redis.masters();
  }

  failOver(how: Death['how'], isAhead: boolean) {
    const alone = () => (this.count.allow(STATIONS), sleep(ALONE_MS));
    const death = { how, ...(isAhead && { alone }) };
    return this.atMaster(async (master) => (await this.redis.failOver!(master, death))());
  }

  private async startCount() {
    const apis = () => this.services.filter((it) => it.role !== 'coordinator').map((it) => it.service);
    this.count = new WitnessedCount(apis, SEED + this.checked.counts, BOXES);
    writeFileSync(this.file, JSON.stringify(this.count.past));
    this.replaceWorker();
    await this.count.start(STATIONS, true);
  }

  private thaw(service: Service) {
    clearTimeout(this.frozen.get(service));
    if (this.frozen.delete(service)) service.process.kill('SIGCONT');
  }

  private async serve(role: string) {
    const service = await Service.start(['--redis', this.redis.url, '--role', role]);
    this.services.push({ role, service });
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
  'master killed ahead of its replica': (it) => it.failOver('kill', true),
  'master frozen': (it) => it.failOver('freeze', false),
  ...(FAULTS > 0 && {
    'master killed': (it) => it.failOver('kill', false),
    'master frozen ahead of its replica': (it) => it.failOver('freeze', true),
  }),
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
    const deployment = new Deployment(redis);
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
      const { counts, results } = deployment.checked;
      process.stderr.write(
        `${name}: ${results} results in ${counts} counts, through ${tally.sort().join(', ')}\n`,
      );
      await deployment.close();
      await redis.close();
    }
  },
  300_000 + 10_000 * FAULTS,
);
