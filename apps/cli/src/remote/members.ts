import type { Enrolment, Member, Role } from '#protocol';
import type { RemoteFlags } from '../flags';
import { table } from '../terminal';
import { call, print, route, warned } from './call';

export interface MemberFlags extends RemoteFlags {
  readonly role: Role;
  readonly site?: string;
}

export async function enrol(name: string, flags: MemberFlags): Promise<void> {
  const enrolment = warned(
    await call<Enrolment>(flags, 'POST', route(`${flags.role}s`), { name, site: flags.site }),
  );
  const page = `${flags.url.replace(/\/*$/, '')}/#/${flags.role === 'station' ? 'desk' : ''}`;
  print(flags, enrolment, ({ id, token }) => `Id: ${id}\nToken: ${token}\nLink: ${page}?token=${token}`);
}

export async function revoke(id: string, flags: MemberFlags): Promise<void> {
  await call(flags, 'DELETE', route(`${flags.role}s`, id));
  print(flags, { revoked: id }, () => `The token of ${flags.role} ${id} no longer works.`);
}

export async function list(flags: MemberFlags): Promise<void> {
  const row = ({ id, name, site = '', live }: Member): string[] => [id, name, site, live ? 'live' : ''];
  print(flags, await call<Member[]>(flags, 'GET', route(`${flags.role}s`)), (all) =>
    table(['Id', 'Name', 'Site', 'Now'], all.map(row)),
  );
}
