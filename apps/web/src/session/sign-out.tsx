import { useState, type ReactElement } from 'react';
import { Dialog } from '../ui/dialog';
import { signOut, type Session } from './session';

/** It asks first: a link is shown only once, so a slip of the thumb would need a new enrolment. */
export function SignOut({ session: { name, token } }: { session: Session }): ReactElement {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <span className="who">
        <span>{name}</span>
        <button onClick={() => setAsking(true)}>Sign out</button>
      </span>
      {asking && (
        <Dialog
          title={`Sign ${name} out?`}
          confirm="Sign out"
          onConfirm={() => signOut(token)}
          onClose={() => setAsking(false)}
        >
          <p>This device forgets the token. To come back you need it, or its link, again.</p>
        </Dialog>
      )}
    </>
  );
}
