import type { ReactElement } from 'react';
import { parseCount } from '../figures/counts';
import { CountsTable } from '../figures/counts-table';
import type { Draft, Message } from './desk-state';
import type { DeskStore } from './use-desk';

const countsIn = ({ typed }: Draft): number[] => typed.map((text) => parseCount(text) ?? 0);

export function DraftTable({ draft }: { draft: Draft }): ReactElement {
  return <CountsTable candidates={draft.job.candidates} columns={[['Ballots', countsIn(draft)]]} />;
}

/** A last look: figures that add up can still stand against the wrong names. */
export function Checking({ draft, store }: { draft: Draft; store: DeskStore }): ReactElement {
  const back = (): void => store.set({ step: 'counting', draft });
  const send = (): void =>
    store.set({ step: 'sending', draft, message: { kind: 'result', counts: countsIn(draft) } });
  return (
    <section className="card stack" onKeyDown={(event) => event.key === 'Escape' && back()}>
      <h2>Is each figure against the right name?</h2>
      <DraftTable draft={draft} />
      <div className="buttons even">
        <button className="large" onClick={back}>
          Change
        </button>
        {/* The second click of a double click on "Check" would land here. */}
        <button className="primary large" autoFocus onClick={(event) => event.detail < 2 && send()}>
          Send
        </button>
      </div>
    </section>
  );
}

export function Sending({ draft, message }: { draft: Draft; message: Message }): ReactElement {
  return (
    <section className="card stack">
      <h2 aria-live="polite">
        <span className="pulse" /> Sending…
      </h2>
      <p className="quiet">This is saved on the device, and goes out by itself when the server answers.</p>
      {message.kind === 'result' && <DraftTable draft={draft} />}
    </section>
  );
}
