import type { ReactElement } from 'react';
import type { Me, WaitingSheet } from '#protocol';
import { useResource } from '../api/use-resource';
import { plural } from '../format';
import { Warnings } from '../ui/notice';
import type { Ending } from './desk-state';
import { EndingNotice } from './ending-notice';
import { NamedBox } from './named-box';
import { Sheets } from './sheets';
import type { DeskStore } from './use-desk';

interface Props {
  step: 'idle' | 'waiting' | 'naming' | 'sheets';
  last?: Ending;
  store: DeskStore;
}

/** The desk without a box. It asks for one only when told to: an empty chair must not hold a lease. */
export function Between({ step, last, store }: Props): ReactElement {
  const sheets = useResource<WaitingSheet[]>('sheets', 4);
  const me = useResource<Me>('me', 10, step);
  if (step === 'sheets') return <Sheets sheets={sheets} onLeave={() => store.set({ step: 'idle' })} />;
  if (step === 'naming') return <NamedBox last={last} store={store} />;
  const waiting = step === 'waiting';
  const count = sheets.value?.length ?? 0;
  return (
    <>
      {last && <EndingNotice ending={last} />}
      <Warnings lines={me.value?.warnings} />
      <section className="card stack between">
        <h2 aria-live="polite">
          {waiting && <span className="pulse" />} {waiting ? 'Waiting for a box' : 'Ready when you are'}
        </h2>
        <p className="quiet">
          {waiting
            ? 'It appears here as soon as the count needs one from this site.'
            : 'Clinch names the box that the count needs most.'}
        </p>
        <button
          className={waiting ? 'large' : 'primary large'}
          autoFocus
          // The second click of a double click would undo the first.
          onClick={(event) => event.detail < 2 && store.set({ step: waiting ? 'idle' : 'waiting', last })}
        >
          {waiting ? 'Take a break' : 'Next box'}
        </button>
        <button onClick={() => store.set({ step: 'naming', last })}>Ask for a box by name</button>
      </section>
      {count > 0 && (
        <section className="card spread wrap">
          <div>
            <h2>{plural(count, 'sheet')} to read</h2>
            <p className="quiet">A scanner would not guess.</p>
          </div>
          <button className="large" onClick={() => store.set({ step: 'sheets' })}>
            Read sheets
          </button>
        </section>
      )}
    </>
  );
}
