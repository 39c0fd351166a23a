import { DEFAULT_SITE } from '#election';
import type { ClaimedInspection } from '#protocol';
import { printError, type Answer, type RunningStation } from './station';

export interface QueueStationOptions {
  /** The URL of the service's Redis. Whoever has it can read and change everything. */
  readonly redis: string;
  /** Its identity in the log. For double entry, two stations need two names. */
  readonly name: string;
  readonly site?: string;
  /** How many inspections it does at once. */
  readonly concurrency?: number;
  /** How long after this process dies its inspections go to another station. */
  readonly lockSeconds?: number;
  /** If it throws, the inspection is given back. */
  readonly inspect: (inspection: ClaimedInspection) => Answer | Promise<Answer>;
  /** Hears that an answer is in the log. */
  readonly onStored?: (inspection: ClaimedInspection, answer: NonNullable<Answer>) => void | Promise<void>;
  readonly onError?: (error: Error) => void;
}

/** A station that is a BullMQ worker on its site's queue. Resolves once it is connected. */
export async function runQueueStation(options: QueueStationOptions): Promise<RunningStation> {
  const { name, site = DEFAULT_SITE, concurrency = 1, lockSeconds = 15, onError = printError } = options;
  if (typeof name !== 'string' || name.trim() === '') throw new TypeError('A station needs a name');
  // Loaded here, so that a station over HTTP loads neither Redis nor BullMQ.
  const [{ Backend, WorkerStation }, { parseRedisUrl }] = await Promise.all([
    import('#service'),
    import('#store'),
  ]);
  const address = parseRedisUrl(options.redis);
  if (!address.ok) throw new TypeError(`The Redis URL ${address.error}`);
  const backend = await Backend.open(address.value, { error: (error) => onError(error as Error) });
  const inspect = async (inspection: ClaimedInspection): Promise<Answer> => options.inspect(inspection);
  const station = new WorkerStation(backend, { ...options, site, concurrency, lockSeconds, inspect });
  await station.start();
  let stop = (): void => undefined;
  const done = new Promise<void>((resolve) => (stop = resolve))
    .then(() => station.stop())
    .then(() => backend.close());
  return {
    done,
    stop() {
      stop();
      return done;
    },
  };
}
