import { ok, type Result } from '#election';
import { refuse, type Enrolment, type Identity, type Refusal, type Role } from '#protocol';
import { tokenHash, type Store } from '#store';

const WINDOW_MS = 60_000;
const FAILURES_A_WINDOW = 20;
const ADMIN: Identity = { id: 'admin', role: 'admin', name: 'admin' };

/** Turns tokens into identities, and slows down whoever guesses at them. */
export class AuthService {
  private readonly adminHash: string | undefined;
  /** These pass even from an address that is limited: one bad desk must not shut out a hall behind one router. */
  private readonly proven = new Set<string>();
  private failures = new Map<string, number>();
  private windowStart = 0;

  constructor(
    private readonly members: Store['members'],
    adminToken: string | undefined,
  ) {
    this.adminHash = adminToken === undefined ? undefined : tokenHash(adminToken);
  }

  async enrol(role: Role, name: string, site?: string, given?: Enrolment): Promise<Enrolment> {
    const enrolment = await this.members.enrol(role, name, site, given);
    this.proven.add(tokenHash(enrolment.token));
    return enrolment;
  }

  async identify(token: string | undefined, address: string): Promise<Result<Identity, Refusal>> {
    if (token === undefined) return refuse('unauthorized', 'Send a token as "Authorization: Bearer TOKEN".');
    if (Date.now() - this.windowStart > WINDOW_MS)
      [this.failures, this.windowStart] = [new Map(), Date.now()];
    const hash = tokenHash(token);
    const isLimited = (): boolean =>
      (this.failures.get(address) ?? 0) >= FAILURES_A_WINDOW && !this.proven.has(hash);
    const member = isLimited() ? null : hash === this.adminHash ? ADMIN : await this.members.withHash(hash);
    // Asked again, since guesses that were sent together have been counted meanwhile.
    if (isLimited())
      return refuse('too_many_attempts', 'Too many wrong tokens came from this address. Wait a minute.');
    if (member) {
      this.proven.add(hash);
      return ok({ id: member.id, role: member.role, name: member.name, site: member.site });
    }
    // A revoked token is no guess.
    if (!this.proven.has(hash)) this.failures.set(address, (this.failures.get(address) ?? 0) + 1);
    return refuse('unauthorized', 'The token is wrong, or has been revoked.');
  }
}
