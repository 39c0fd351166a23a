import { useState, type ReactElement } from 'react';
import { fail, ok } from '#election';
import type { Identity } from '#protocol';
import { call, type Answer, type Trouble } from '../api/client';
import { untilAnswered } from '../api/retry';
import { useAction } from '../api/use-action';
import { useTask } from '../api/use-task';
import { splitToken } from '../routes';
import { useStored } from '../stored';
import { Field, Form } from '../ui/form';
import { textOf } from '../ui/form-data';
import { Notice, TroubleNotice } from '../ui/notice';
import { PageTitle } from '../ui/page-title';
import { enter, forget, remembered, tab, type Session } from './session';

const UNKNOWN_TOKEN: Trouble = {
  code: 'unauthorized',
  detail: 'This token is not known here. It may be mistyped or revoked.',
};

async function identify(token: string, signal?: AbortSignal): Promise<Answer<Session>> {
  // Anything else cannot be put in a header.
  if (!/^[ -~]+$/.test(token)) return fail(UNKNOWN_TOKEN);
  const answer = await call<Identity>('GET', 'me', { token, signal });
  if (!answer.ok) return answer.error.code === 'unauthorized' ? fail(UNKNOWN_TOKEN) : answer;
  const { id, role, name, site } = answer.value;
  return ok({ id, role, name, site, token });
}

export function LinkSignIn({ token }: { token: string }): ReactElement {
  const [trouble, setTrouble] = useState<Trouble | null>(null);
  useTask(
    async (signal) => {
      const answer = await untilAnswered(() => identify(token, signal), signal, setTrouble);
      // A phone that closes the tab must not need a new link; an admin's token is kept only when asked.
      if (answer?.ok) enter(answer.value, answer.value.role !== 'admin');
      else if (answer) tab.set({ kind: 'out', why: answer.error.detail });
    },
    [token],
  );
  return (
    <div className="narrow card stack">
      <PageTitle>Signing in…</PageTitle>
      <TroubleNotice trouble={trouble} />
    </div>
  );
}

export function SignIn({ why }: { why?: string }): ReactElement {
  const known = useStored(remembered);
  const action = useAction();
  const submit = (data: FormData): void => {
    const typed = textOf(data, 'token');
    const token = splitToken(typed)?.token ?? typed;
    action.run(
      () => identify(token),
      (session) => enter(session, data.has('remember')),
    );
  };
  return (
    <div className="narrow stack">
      {why && !action.trouble && <Notice tone="bad">{why}</Notice>}
      <Form className="card stack" onSubmit={submit}>
        <PageTitle>Sign in</PageTitle>
        <p className="quiet">
          Open the link or scan the QR code that you were given, or paste it here. Your token decides whether
          you run the count, watch it or work at a desk.
        </p>
        <Field label="Token or link" hint="The first admin’s token is printed when the server first starts.">
          <input name="token" type="password" autoComplete="off" required autoFocus={known.length === 0} />
        </Field>
        <label className="choice">
          <input type="checkbox" name="remember" /> Remember me on this device
        </label>
        <TroubleNotice trouble={action.trouble} />
        <button className="primary large" aria-busy={action.busy}>
          Sign in
        </button>
      </Form>
      {known.length > 0 && (
        <section className="card stack">
          <h2>Remembered on this device</h2>
          {known.map((session) => (
            <div className="spread" key={session.id}>
              <button className="grow" onClick={() => enter(session, false)}>
                Continue as {session.name} ({session.role})
              </button>
              <button
                className="plain"
                aria-label={`Forget ${session.name}`}
                onClick={() => forget(session.token)}
              >
                Forget
              </button>
            </div>
          ))}
        </section>
      )}
    </div>
  );
}
