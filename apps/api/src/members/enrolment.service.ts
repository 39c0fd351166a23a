import { createHmac } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Once } from '#count';
import { ok } from '#election';
import type { Enrolment, Role } from '#protocol';
import { Backend, Views, withKey } from '#service';
import { tokenHash } from '#store';
import { orRefuse } from '../http/refused';
import { AuthService } from '../auth/auth.service';

export interface NewMember {
  readonly role: Role;
  readonly name: string;
  readonly site?: string;
}

@Injectable()
export class EnrolmentService {
  constructor(
    private readonly backend: Backend,
    private readonly auth: AuthService,
    private readonly views: Views,
  ) {}

  async enrol(member: NewMember, adminToken: string, once?: Once): Promise<Enrolment> {
    const { role, name, site } = member;
    const enrolment = await (once
      ? this.enrolOnce(member, adminToken, once)
      : this.auth.enrol(role, name, site));
    const warnings = site === undefined ? [] : await this.warningsFor(enrolment.id, name, site);
    return { ...enrolment, ...(warnings.length > 0 && { warnings }) };
  }

  /** No token is stored, so a repeat derives the same one again: from the admin's, and a random secret of its own. */
  private async enrolOnce(
    { role, name, site }: NewMember,
    adminToken: string,
    once: Once,
  ): Promise<Enrolment> {
    const request = tokenHash(`${once.request} ${tokenHash(adminToken)}`);
    const enrolled = await withKey(this.backend, { ...once, request }, '', async ({ id: secret, done }) => {
      const token = `clinch_${createHmac('sha256', adminToken)
        .update(secret + once.key)
        .digest('base64url')}`;
      const enrolment = { id: tokenHash(secret).slice(0, secret.length), token };
      return ok(done ? enrolment : await this.auth.enrol(role, name, site, enrolment));
    });
    return orRefuse(enrolled);
  }

  private async warningsFor(id: string, name: string, site: string): Promise<string[]> {
    const namesake = (await this.backend.store.members.named(name, site)).find((it) => it.id !== id);
    const twice = `Station ${namesake?.id} at this site has the same name. If this one takes its place, revoke that one: until then the two count as two for double entry.`;
    return [...(await this.views.warningsAt(site)), ...(namesake ? [twice] : [])];
  }
}
