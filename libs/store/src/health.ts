import { Cluster } from 'ioredis';
import { masterOf, type Client } from './connection';
import { Unavailable, whyReadOnly } from './errors';
import { KEYS } from './keys';
import type { Replicas } from './replicas';

const ANSWER_MS = 2_000;

/** A key on each master, with nothing in it. */
function scratchKeys(client: Client): string[] {
  const masters = client instanceof Cluster ? new Set(client.slots.map(([master]) => master)).size : 1;
  const keys = new Map<string, string>();
  // So many tags hit nearly every slot.
  for (let tag = 0; tag < 200_000 && keys.size < Math.max(1, masters); tag++)
    keys.set(masterOf(client, KEYS.scratch(tag)), KEYS.scratch(tag));
  return [...keys.values()];
}

/** Whether every master can be read and written. Those who ask at the same time share one look. */
export class Health {
  private looking: Promise<string | undefined> | null = null;

  constructor(
    private readonly client: Client,
    private readonly replicas: Replicas,
  ) {}

  /** Why Redis takes no writes, if it doesn't. It fails if a master is out of reach. */
  whyReadOnly(): Promise<string | undefined> {
    return (this.looking ??= this.look().finally(() => (this.looking = null)));
  }

  private async look(): Promise<string | undefined> {
    const probes = await Promise.allSettled(scratchKeys(this.client).map((key) => this.probe(key)));
    const causes = probes.flatMap((it) => (it.status === 'rejected' ? [whyReadOnly(it.reason)] : []));
    const silent = causes.filter((cause) => cause === undefined).length;
    if (silent === 0) return causes[0];
    throw new Unavailable(
      silent < probes.length
        ? `${silent} of Redis's ${probes.length} masters cannot be reached.`
        : 'Redis cannot be reached.',
    );
  }

  private async probe(key: string): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise((_, reject) => (timer = setTimeout(reject, ANSWER_MS)));
    // Refused as any write is, though it writes nothing.
    await Promise.race([this.client.set(key, 1, 'XX'), late]).finally(() => clearTimeout(timer));
    await this.replicas.confirm(key);
  }
}
