import { createHash, randomBytes } from 'node:crypto';
import { nameKey } from '#count';
import type { Enrolment, Member, Role } from '#protocol';
import type { Clock } from './clock';
import type { Client } from './connection';
import { KEYS } from './keys';

/** Tokens are 256 random bits, so a plain hash keeps them as well as a slow one would. */
export function tokenHash(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

export function newToken(): string {
  return `clinch_${randomBytes(32).toString('base64url')}`;
}

export function newId(): string {
  return randomBytes(8).toString('hex');
}

/** The same for two stations of one site and name. */
function nameHash({ name, site }: Pick<Member, 'name' | 'site'>): string {
  return tokenHash(JSON.stringify([site, nameKey(name)])).slice(0, 32);
}

/** Admins, observers and stations, by the hash of their token. */
export class Members {
  private indexed: Promise<void> | null = null;
  constructor(
    private readonly client: Client,
    private readonly clock: Clock,
  ) {}

  async enrol(role: Role, name: string, site?: string, given?: Enrolment): Promise<Enrolment> {
    const { id, token } = given ?? { id: newId(), token: newToken() };
    const member: Member = { id, role, name, site, enrolledAt: this.clock.stamp() };
    await this.client.hsetnx(KEYS.members, tokenHash(token), JSON.stringify(member));
    await this.index([[tokenHash(token), member]]);
    return { id, token };
  }

  /** Makes the first admin's token; `null` on every later start. */
  async enrolFirstAdmin(): Promise<string | null> {
    // Read first, since a Redis that is out of memory refuses even a write that would do nothing.
    if ((await this.client.exists(KEYS.firstAdmin)) === 1) return null;
    if ((await this.client.set(KEYS.firstAdmin, 1, 'NX')) === null) return null;
    return (await this.enrol('admin', 'admin')).token;
  }

  async withHash(hash: string): Promise<Member | null> {
    const text = await this.client.hget(KEYS.members, hash);
    return text === null ? null : (JSON.parse(text) as Member);
  }

  async list(role: Role): Promise<Member[]> {
    const members = (await this.all()).map(([, member]) => member).filter((member) => member.role === role);
    return members.sort((a, b) => a.enrolledAt.localeCompare(b.enrolledAt));
  }

  /** The stations of a site that have this name, found without reading all the others. */
  async named(name: string, site: string): Promise<Member[]> {
    // Once, for those that release 1 enrolled.
    this.indexed ??= this.all().then((all) => this.index(all));
    await this.indexed.catch((error: unknown) => {
      this.indexed = null;
      throw error;
    });
    const prefix = nameHash({ name, site });
    const entries = await this.client.zrangebylex(KEYS.stationNames, `[${prefix}`, `(${prefix}~`);
    const found = await Promise.all(entries.map((it) => this.withHash(it.slice(prefix.length))));
    return found.filter((it) => it !== null);
  }

  async revoke(role: Role, id: string): Promise<Member | null> {
    const found = (await this.all()).find(([, member]) => member.id === id && member.role === role);
    if (!found) return null;
    const [hash, member] = found;
    await this.client.hdel(KEYS.members, hash);
    await this.client.zrem(KEYS.stationNames, nameHash(member) + hash);
    return member;
  }

  private async index(members: readonly [hash: string, member: Member][]): Promise<void> {
    const stations = members.filter(([, { role }]) => role === 'station');
    await Promise.all(
      stations.map(([hash, it]) => this.client.zadd(KEYS.stationNames, 0, nameHash(it) + hash)),
    );
  }

  private async all(): Promise<[hash: string, member: Member][]> {
    const stored = await this.client.hgetall(KEYS.members);
    return Object.entries(stored).map(([hash, text]) => [hash, JSON.parse(text) as Member]);
  }
}
