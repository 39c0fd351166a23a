import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulate } from '#dispatch';
import { parseElection } from '#election';
import { temporaryFolder } from './support/cli';
import { Service } from './support/service';
import { WitnessedCount } from './support/witnessed-count';

it('loses, doubles and repeats nothing when the server and its Redis are killed, and makes the same choices', async () => {
  const folder = temporaryFolder();
  let service = await Service.start(['--data', folder]);
  const count = new WitnessedCount(() => [service], 1, 10, { leaseSeconds: 120 });
  try {
    await count.start(1);
    for (const alsoRedis of [true, false, true]) {
      await count.advance(30);
      const redis = Number(readFileSync(join(folder, 'redis.pid'), 'utf8'));
      const killed = service.stop('SIGKILL');
      if (alsoRedis) process.kill(redis, 'SIGKILL');
      await killed;
      service = await Service.start(['--data', folder]);
    }
    await count.finish();

    const sequential: string[] = [];
    simulate((parseElection(count.past.document) as any).value, count.past.contents, {
      onEvent: (district, event) =>
        event.type === 'issued' &&
        sequential.push(`${count.past.document.districts[district].id}/${event.box}/1`),
    });
    // The last may have been stored without its answer being read.
    expect([...count.acknowledged]).toEqual(
      sequential.slice(0, Math.max(count.acknowledged.size, sequential.length - 1)),
    );
  } finally {
    await count.stop();
    await service.stop();
  }
});
