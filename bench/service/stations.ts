// Stations that answer at once, in a process of their own. Any message makes it send what it has measured.
import { SimulatedBallots } from '#dispatch';
import { DEFAULT_SITE } from '#election';
import { generateElection, type GenerateOptions } from '#generate';
import { Backend, WorkerStation } from '#service';
import { addressOf } from './redis-client';

export interface StationsTask {
  readonly election: GenerateOptions;
  readonly workers: number;
  readonly concurrency: number;
}

export interface StationsReport {
  readonly inspections: number;
  /** From the first job to the last result. */
  readonly seconds: number;
  /** From a stored result to the next job, in milliseconds. */
  readonly median: number;
  readonly p99: number;
}

function ballotsOf(options: GenerateOptions): SimulatedBallots {
  const { document, contents } = generateElection(options);
  // Without the priors, which a station has no use for.
  const listing = document.districts.map(({ id, boxes }) => ({
    id,
    boxes: boxes.map((box) => ({ id: box.id })),
  }));
  return new SimulatedBallots(listing, contents);
}

async function main({
  redis,
  election,
  workers,
  concurrency,
}: StationsTask & { redis: string }): Promise<void> {
  const ballots = ballotsOf(election);
  const backend = await Backend.open(addressOf(redis), { error: (error) => console.error(error) });
  const [results, waits]: number[][] = [[], []];
  let first = 0;
  for (let worker = 0; worker < workers; worker++) {
    await new WorkerStation(backend, {
      name: `station ${worker}`,
      site: DEFAULT_SITE,
      concurrency,
      lockSeconds: 60,
      inspect(inspection) {
        const now = performance.now();
        first ||= now;
        // The station that has been free the longest takes the job.
        if (waits.length < results.length) waits.push(now - results[waits.length]);
        return Promise.resolve(ballots.inspect(inspection));
      },
      onStored: () => void results.push(performance.now()),
    }).start();
  }
  process.on('disconnect', () => process.exit());
  process.on('message', () => {
    const sorted = Float64Array.from(waits).sort();
    const at = (share: number): number => sorted[Math.floor(share * (sorted.length - 1))];
    const seconds = (results[results.length - 1] - first) / 1000;
    process.send?.({
      inspections: results.length,
      seconds,
      median: at(0.5),
      p99: at(0.99),
    } satisfies StationsReport);
  });
  process.send?.('ready');
}

void main(JSON.parse(process.argv[2]) as StationsTask & { redis: string });
