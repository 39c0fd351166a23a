import type { KeyboardEvent, ReactElement } from 'react';
import type { Identity } from '#protocol';
import { Notice } from '../ui/notice';
import { PageTitle } from '../ui/page-title';
import { Between } from './between';
import { Checking, Sending } from './checking';
import { Counting } from './counting';
import { JobCard } from './job-card';
import { useDesk } from './use-desk';

/** A key that is held down must not run through the fields, the check and the next box. */
function ignoreHeldEnter(event: KeyboardEvent): void {
  if (!event.repeat || event.key !== 'Enter') return;
  event.preventDefault();
  event.stopPropagation();
}

export function Desk({ station }: { station: Identity }): ReactElement {
  const { state, store, trouble } = useDesk(station.id);
  return (
    <div className="desk stack" onKeyDownCapture={ignoreHeldEnter}>
      <div className="spread desk-title">
        <PageTitle>{station.name}</PageTitle>
        <span className="badge">Site: {station.site}</span>
      </div>
      {trouble && (
        <Notice tone="warn" title={trouble.code === 'offline' ? 'No connection' : trouble.detail}>
          {state.step === 'sending' &&
            'This is saved on the device, and goes out by itself when the server answers.'}
          {(state.step === 'counting' || state.step === 'checking') &&
            'Carry on: your figures are saved on this device.'}
          {state.step === 'waiting' && 'The desk keeps trying.'}
        </Notice>
      )}
      {!store.isSaved() && (
        <Notice tone="warn" title="This browser saves nothing">
          Its storage is full or blocked. Do not reload or close the page before you have sent your figures.
        </Notice>
      )}
      {'draft' in state ? (
        <>
          <JobCard job={state.draft.job} />
          {state.step === 'counting' && <Counting draft={state.draft} fault={state.fault} store={store} />}
          {state.step === 'checking' && <Checking draft={state.draft} store={store} />}
          {state.step === 'sending' && <Sending draft={state.draft} message={state.message} />}
        </>
      ) : (
        <Between step={state.step} last={state.last} store={store} />
      )}
    </div>
  );
}
