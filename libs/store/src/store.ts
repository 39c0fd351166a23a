import { formatMisfit, type LogName } from '#audit';
import { FORMAT } from '#count';
import type { RedisAddress } from './address';
import { Mailbox } from './mailbox';
import { Clock } from './clock';
import { connected, createClient, patiently, type Client } from './connection';
import { UnreadableStore } from './errors';
import { Health } from './health';
import { KEYS } from './keys';
import { Leases } from './leases';
import { Logs, type OnOpen } from './logs';
import { Members } from './members';
import { Owners } from './owners';
import { checkPermissions } from './permissions';
import { Presence } from './presence';
import { Registry } from './registry';
import { Replicas } from './replicas';
import { Requests } from './requests';
import { EVEN_IF_FULL, script } from './script';
import { SheetShelf } from './sheet-shelf';

const CONNECT_SECONDS = 15;
const TIDY_MS = 10_000;
const IDLE_MS = 10 * 60_000;

const setFormat = script<null>(`${EVEN_IF_FULL} redis.call('SET', KEYS[1], ARGV[1])`);

/** Everything that Clinch keeps in Redis, on one connection. */
export class Store {
  readonly logs: Logs;
  readonly registry: Registry;
  readonly presence: Presence;
  readonly owners: Owners;
  readonly members: Members;
  readonly sheets: SheetShelf;
  readonly requests: Requests;
  readonly health: Health;
  private readonly replicas: Replicas;
  private readonly mailboxes = new Map<string, Mailbox>();
  private readonly tidying = setInterval(() => this.tidy(), TIDY_MS).unref();

  private constructor(
    readonly client: Client,
    readonly clock: Clock,
    readonly address: RedisAddress,
    onOpen?: OnOpen,
  ) {
    this.replicas = new Replicas(client, address.replicas);
    this.health = new Health(client, this.replicas);
    this.logs = new Logs(client, clock, this.replicas, onOpen);
    this.registry = new Registry(client, clock);
    this.presence = new Presence(client);
    this.owners = new Owners(client);
    this.members = new Members(client, clock);
    this.requests = new Requests(client);
    this.sheets = new SheetShelf(client);
  }

  /** Refuses a Redis that a newer Clinch has written to, and a user who lacks a permission. */
  static async open(address: RedisAddress, onOpen?: OnOpen): Promise<Store> {
    const client = createClient(address, 'fail');
    const clock = new Clock(client);
    try {
      await connected(client, CONNECT_SECONDS);
      await patiently(CONNECT_SECONDS, async () => {
        await checkPermissions(client);
        await clock.sync();
        const stored = await client.get(KEYS.format);
        const misfit = stored === null ? null : formatMisfit(Number(stored));
        if (misfit) throw new UnreadableStore(`The stored data cannot be opened: ${misfit}`);
        // From now on an older Clinch refuses this Redis.
        if (Number(stored) !== FORMAT) await setFormat(client, [KEYS.format], [FORMAT]);
      });
    } catch (error) {
      client.disconnect();
      throw error;
    }
    return new Store(client, clock, address, onOpen);
  }

  mailbox(election: string): Mailbox {
    let mailbox = this.mailboxes.get(election);
    if (!mailbox) this.mailboxes.set(election, (mailbox = new Mailbox(this.client, election)));
    return mailbox;
  }

  leases(site: string): Leases {
    return new Leases(this.client, KEYS.leases(site));
  }

  /** Removes an election's keys. The election's own log goes first, so that it is at once gone for everyone. */
  async purge(election: string, districts: number): Promise<void> {
    const logs: LogName[] = Array.from({ length: districts }, (_, place) => place);
    await this.client.unlink(KEYS.log(election, 'election'));
    const keys = [
      ...logs.map((log) => KEYS.log(election, log)),
      ...['election' as const, ...logs].map((log) => KEYS.replicated(election, log)),
      ...KEYS.mailbox(election),
    ];
    await Promise.all(keys.map((key) => this.client.unlink(key)));
    for (const { id, inspection } of await this.sheets.all()) {
      if (inspection.startsWith(`${election}-`)) await this.sheets.remove(id);
    }
    await this.presence.forgetElection(election);
    this.mailboxes.delete(election);
  }

  close(): void {
    clearInterval(this.tidying);
    this.replicas.close();
    this.client.disconnect();
  }

  private tidy(): void {
    // During an outage the last reading runs on.
    this.clock.sync().catch(() => undefined);
    this.logs.forgetIdle();
    for (const [election, mailbox] of this.mailboxes)
      if (performance.now() - mailbox.lastUsed > IDLE_MS) this.mailboxes.delete(election);
  }
}
