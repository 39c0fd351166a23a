import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '#election';
import { temporaryFolder } from './support/cli';
import { relayTo, TestRedis } from './support/redis';
import { Service } from './support/service';
import { WitnessedCount } from './support/witnessed-count';

// Longer on request: CLINCH_FAULT_ROUNDS=20 CLINCH_FAULT_SEED=7 npm test -- faults
const ROUNDS = Number(process.env.CLINCH_FAULT_ROUNDS ?? 1);
const SEED = Number(process.env.CLINCH_FAULT_SEED ?? 1);
/** Longer than a step's lock, and than a writer's turn at a log. */
const FREEZE_MS = 6_000;

it(
  `ends right through every kind of fault (seed ${SEED}, ${ROUNDS} round(s))`,
  async () => {
    const random = seededRandom(SEED);
    const redis = await TestRedis.start();
    const relay = await relayTo(redis.port);
    const serve = (role: string) => Service.start(['--redis', relay.url, '--role', role]);
    const apis = await Promise.all([serve('api'), serve('api')]);
    const coordinators = await Promise.all([serve('coordinator'), serve('coordinator')]);
    const count = new WitnessedCount(() => apis, SEED, 30 * ROUNDS);

    const file = join(temporaryFolder(), 'election.json');
    writeFileSync(file, JSON.stringify(count.past));
    const startWorker = () => {
      const child = spawn(process.execPath, [join(__dirname, 'support/worker-station.js'), relay.url, file]);
      createInterface(child.stdout).on('line', (piece) => count.acknowledged.add(piece));
      child.stdin.on('error', () => {});
      return child;
    };
    let worker = startWorker();

    const replace = async (services: Service[], role: string, signal: NodeJS.Signals) => {
      const place = Math.floor(random() * services.length);
      const code = await services[place].stop(signal);
      if (signal === 'SIGTERM') expect(code).toBe(0);
      services[place] = await serve(role);
    };
    const wipe = async (...patterns: string[]) => {
      for (const pattern of patterns)
        await redis.call(
          'eval',
          "for _, key in ipairs(redis.call('KEYS', ARGV[1])) do redis.call('DEL', key) end",
          0,
          pattern,
        );
    };
    const faults = [
      () => replace(apis, 'api', 'SIGKILL'),
      () => replace(coordinators, 'coordinator', 'SIGKILL'),
      () => replace(coordinators, 'coordinator', 'SIGTERM'),
      () => (worker.kill('SIGKILL'), (worker = startWorker())),
      () => redis.kill().then(() => redis.start()),
      () => relay.cut(),
      () => wipe('clinch:{steps}:*', 'clinch:{site-*'),
      () => wipe('clinch:*:board', 'clinch:*:changes', 'clinch:*:stirred:*', 'clinch:presence'),
      async () => {
        const { process: frozen } = coordinators[Math.floor(random() * coordinators.length)];
        frozen.kill('SIGSTOP');
        await sleep(FREEZE_MS).finally(() => frozen.kill('SIGCONT'));
      },
    ];

    try {
      await count.start(12, true);
      for (let round = 0; round < ROUNDS; round++) {
        const shuffled = faults.map((fault) => ({ fault, key: random() })).sort((a, b) => a.key - b.key);
        for (const { fault } of shuffled) {
          worker.stdin.write('\n');
          await count.advance(12);
          await fault();
        }
      }
      worker.kill('SIGKILL');
      await count.finish();
    } finally {
      worker.kill('SIGKILL');
      await Promise.all([
        count.stop(),
        ...[...apis, ...coordinators].map((service) => service.stop('SIGKILL')),
      ]);
      relay.close();
      await redis.kill();
    }
  },
  300_000 * ROUNDS,
);
