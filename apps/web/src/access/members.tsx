import { useState, type ReactElement, type ReactNode } from 'react';
import { DEFAULT_SITE, grouped, LIMITS } from '#election';
import type { Enrolment, Member, Role } from '#protocol';
import { call } from '../api/client';
import { useAction } from '../api/use-action';
import { useResource } from '../api/use-resource';
import { dateAndTime } from '../format';
import { siteToEnrol } from '../routes';
import { Dialog } from '../ui/dialog';
import { Field, Form } from '../ui/form';
import { optionalText, textOf } from '../ui/form-data';
import { TroubleNotice } from '../ui/notice';
import { matching, Search } from '../ui/search';
import { usePaging } from '../ui/use-paging';
import { Invitation, type Invited } from './invitation';
import { SiteSuggestions } from './site-suggestions';

const PAGE = 20;

function Revoke({
  member,
  onDone,
  onClose,
}: {
  member: Member;
  onDone(): void;
  onClose(): void;
}): ReactElement {
  const action = useAction();
  const revoke = (): void =>
    action.run(() => call('DELETE', `${member.role}s/${encodeURIComponent(member.id)}`), onDone);
  return (
    <Dialog
      title={`Revoke ${member.name}?`}
      confirm="Revoke"
      danger
      action={action}
      onConfirm={revoke}
      onClose={onClose}
    >
      <p>Its link and token stop working. What it has already done stays in the log.</p>
    </Dialog>
  );
}

interface Props {
  role: Role;
  title: string;
  /** The id of who is signed in. */
  self: string;
  children: ReactNode;
}

export function Members({ role, title, self, children }: Props): ReactElement {
  const members = useResource<Member[]>(`${role}s`, 5);
  const all = members.value ?? [];
  const [query, setQuery] = useState('');
  const [shown, more] = usePaging(
    matching(all, query, (it) => `${it.name}\n${it.site ?? ''}`),
    PAGE,
  );
  const [invited, setInvited] = useState<Invited | null>(null);
  const [revoking, setRevoking] = useState<Member | null>(null);
  const [name, setName] = useState('');
  const enrolling = useAction();

  const enrol = (data: FormData): void => {
    const body = { name: textOf(data, 'name'), site: optionalText(data, 'site') };
    enrolling.run(
      () => call<Enrolment>('POST', `${role}s`, { body }),
      ({ token, warnings }) => {
        setInvited({ name: body.name, role, token, warnings });
        setName('');
        members.reload();
      },
    );
  };
  const revoked = (): void => {
    setRevoking(null);
    members.reload();
  };

  return (
    <section className="card stack" aria-label={title}>
      <div>
        <h2>
          {title} {all.length > 0 && <small>{grouped(all.length)}</small>}
        </h2>
        <p className="quiet">{children}</p>
      </div>
      <Form className="enrol" onSubmit={enrol}>
        <Field label="Name">
          <input
            name="name"
            required
            maxLength={LIMITS.nameLength}
            autoComplete="off"
            value={name}
            onChange={(event) => setName(event.target.value)}
          />
        </Field>
        {role === 'station' && (
          <Field label="Site">
            <input
              name="site"
              list="sites"
              defaultValue={siteToEnrol(location.hash)}
              placeholder={DEFAULT_SITE}
              maxLength={LIMITS.nameLength}
            />
          </Field>
        )}
        <button className="primary" aria-busy={enrolling.busy}>
          Enrol {role}
        </button>
      </Form>
      {role === 'station' && <SiteSuggestions id="sites" />}
      <TroubleNotice trouble={enrolling.trouble ?? members.trouble} />
      {(all.length > PAGE || query !== '') && (
        <Search label={`Find among ${title.toLowerCase()}`} onChange={setQuery} />
      )}
      {shown.length > 0 && (
        <ul className="members">
          {shown.map((member) => (
            <li key={member.id} className="spread">
              <div className="grow">
                <strong>{member.name}</strong> {member.live && <span className="badge good">Live</span>}
                {member.id === self && <span className="badge">You</span>}
                <p className="quiet small">
                  {member.site !== undefined && `Site ${member.site} · `}Enrolled{' '}
                  {dateAndTime(member.enrolledAt)}
                </p>
              </div>
              <button
                className="risky"
                aria-label={`Revoke ${member.name}`}
                onClick={() => setRevoking(member)}
              >
                Revoke
              </button>
            </li>
          ))}
        </ul>
      )}
      {more}
      {invited && <Invitation invited={invited} onClose={() => setInvited(null)} />}
      {revoking && <Revoke member={revoking} onDone={revoked} onClose={() => setRevoking(null)} />}
    </section>
  );
}
