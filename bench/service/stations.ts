// Simulated stations, in a process of their own. It answers the message `count` or `report`.
import { setTimeout as sleep } from 'node:timers/promises';
import { SimulatedBallots } from '#dispatch';
import { DEFAULT_SITE } from '#election';

import { Backend, mapInTurn, WorkerStation } from '#service';

import { callApi, type Api } from './api';
import { attend, type Hands } from './http-station';
import { addressOf } from './redis-client';
import { electionFrom, type Source } from './source';

export interface StationsTask {
  readonly election: Source;
  readonly over: 'Redis' | 'HTTP';
  /** Spread evenly over the sites. */
  readonly stations: number;
  /** They answer at once unless this is given. */
  readonly secondsABallot?: number;
}

export interface StationsReport {
  readonly inspections: number;
  /** From the first job to the last result. */
  readonly seconds: number;
  /** From a stored result to the next job, in milliseconds. A wait that has not ended counts as endless. */
  readonly median: number;
  readonly p99: number;
}

/** Of one BullMQ worker. */
export const CONCURRENCY = 64;

const [waits, free]: [number[], Set<number[]>] = [[], new Set()];
const tally = { inspections: 0, first: 0, last: 0 };

function handsOf(ballots: SimulatedBallots, { secondsABallot }: StationsTask): Hands {
  const freeSince: number[] = [];
  free.add(freeSince);
  return {
    async inspect(inspection) {
      const [now, since] = [performance.now(), freeSince.shift()];
      tally.first ||= now;
      if (since !== undefined) waits.push(now - since);
      if (secondsABallot) await sleep(1000 * secondsABallot * inspection.ballots);
      return ballots.inspect(inspection);
    },
    onStored() {
      tally.inspections++;
      freeSince.push((tally.last = performance.now()));
    },
  };
}

function report(): StationsReport {
  const sorted = Float64Array.from([...waits, ...[...free].flat().map(() => Infinity)]).sort();
  const at = (share: number): number => sorted[Math.floor(share * (sorted.length - 1))];
  const { inspections, first, last } = tally;
  // The slowest are those that ended: when a count is over, every station waits for ever.
  return {
    inspections,
    seconds: (last - first) / 1000,
    median: at(0.5),
    p99: at((0.99 * waits.length) / sorted.length),
  };
}

async function prepare(source: Source): Promise<{ ballots: SimulatedBallots; sites: string[] }> {
  const { document, contents } = await electionFrom(source);
  // Without the priors, which a station has no use for.
  const listing = document.districts.map(({ id, boxes }) => ({
    id,
    boxes: boxes.map((box) => ({ id: box.id })),
  }));
  const sites = new Set(
    document.districts.flatMap(({ boxes }) => boxes.map(({ site }) => site ?? DEFAULT_SITE)),
  );
  return { ballots: new SimulatedBallots(listing, contents), sites: [...sites] };
}

async function main(task: StationsTask & { redis: string; api: Api }): Promise<void> {
  const { ballots, sites } = await prepare(task.election);
  const error = (error: unknown): void => console.error(error);
  const backend = task.over === 'Redis' && (await Backend.open(addressOf(task.redis), { error }));
  const concurrency = backend ? Math.min(CONCURRENCY, Math.ceil(task.stations / sites.length)) : 1;
  const places = [...Array(Math.ceil(task.stations / concurrency)).keys()];
  await mapInTurn(places, 200, async (at) => {
    const station = { name: `station ${at}`, site: sites[at % sites.length] };
    const hands = handsOf(ballots, task);
    if (backend)
      await new WorkerStation(backend, { ...station, ...hands, concurrency, lockSeconds: 60 }).start();
    else {
      const { token } = await callApi<{ token: string }>(task.api, 'stations', JSON.stringify(station));
      void attend(task.api.url, token, hands);
    }
  });
  process.on('disconnect', () => process.exit());
  process.on('message', (asked) => process.send?.(asked === 'count' ? tally.inspections : report()));
  process.send?.('ready');
}

if (require.main === module) void main(JSON.parse(process.argv[2]) as Parameters<typeof main>[0]);
