import { useState, type ReactElement } from 'react';
import type { ClaimedInspection, FreeBox } from '#protocol';
import { call } from '../api/client';
import { pause } from '../api/retry';
import { useAction } from '../api/use-action';
import { useResource } from '../api/use-resource';
import { useTask } from '../api/use-task';
import { Field, Form } from '../ui/form';
import { TroubleNotice } from '../ui/notice';
import { begin, type Ending } from './desk-state';
import type { DeskStore } from './use-desk';

const TYPING_SECONDS = 0.2;

/** Finds the box that is on the table, and asks for it. */
export function NamedBox({ last, store }: { last?: Ending; store: DeskStore }): ReactElement {
  const [typed, setTyped] = useState('');
  const [search, setSearch] = useState('');
  useTask(
    async (signal) => {
      await pause(TYPING_SECONDS, signal);
      if (!signal.aborted) setSearch(typed.trim());
    },
    [typed],
  );
  const free = useResource<FreeBox[]>(`inspections/boxes?search=${encodeURIComponent(search)}`, 10);
  const asking = useAction();
  const ask = ({ election, district, box }: FreeBox): void =>
    asking.run(
      () => call<ClaimedInspection>('POST', 'inspections/claim', { body: { election, district, box } }),
      // Another tab of this desk may have begun it already.
      (job) => 'draft' in store.get() || store.set({ step: 'counting', draft: begin(job, last) }),
    );
  const boxes = free.value ?? [];
  const exact = boxes.filter(({ box }) => box.toLowerCase() === typed.trim().toLowerCase());
  return (
    <>
      <Form className="card stack" onSubmit={() => exact.length === 1 && ask(exact[0])}>
        <h2>Ask for a box by name</h2>
        <Field label="Box" hint="Type a part of its name or of its district’s.">
          <input
            autoFocus
            autoComplete="off"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
        </Field>
        <TroubleNotice trouble={asking.trouble ?? free.trouble} />
        <ul className="free-boxes" aria-label="Free boxes">
          {boxes.map((it) => (
            <li key={JSON.stringify(it)}>
              <button type="button" aria-busy={asking.busy} onClick={() => ask(it)}>
                <strong>{it.box}</strong>{' '}
                <small>
                  {it.district} · {it.electionName}
                </small>
              </button>
            </li>
          ))}
        </ul>
        {free.value?.length === 0 && (
          <p className="quiet" role="status">
            No free box matches. It may be counted, in someone’s hands or at another site, or its count may
            not be running.
          </p>
        )}
      </Form>
      <button onClick={() => store.set({ step: 'idle', last })}>Back</button>
    </>
  );
}
