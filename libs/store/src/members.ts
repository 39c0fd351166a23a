import { createHash, randomBytes } from 'node:crypto';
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

/** Admins, observers and stations, by the hash of their token. */
export class Members {
  constructor(
    private readonly client: Client,
    private readonly clock: Clock,
  ) {}

  async enrol(role: Role, name: string, site?: string, given?: Enrolment): Promise<Enrolment> {
    const { id, token } = given ?? { id: newId(), token: newToken() };
    const member: Member = { id, role, name, site, enrolledAt: this.clock.stamp() };
    await this.client.hsetnx(KEYS.members, tokenHash(token), JSON.stringify(member));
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

  async revoke(role: Role, id: string): Promise<Member | null> {
    const found = (await this.all()).find(([, member]) => member.id === id && member.role === role);
    if (found) await this.client.hdel(KEYS.members, found[0]);
    return found?.[1] ?? null;
  }

  private async all(): Promise<[hash: string, member: Member][]> {
    const stored = await this.client.hgetall(KEYS.members);
    return Object.entries(stored).map(([hash, text]) => [hash, JSON.parse(text) as Member]);
  }
}
