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
        {trouble ? (
          <span className="badge warn">Out of touch</span>
        ) : (
          <span className="badge">Site: {station.site}</span>
        )}
      </div>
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
      {/* Below the pad: a notice above it would move the buttons under a tapping thumb. */}
      {trouble && (
        <Notice tone="warn" title={trouble.code === 'offline' ? 'No connection' : trouble.detail}>
          The desk keeps trying. {'draft' in state && 'Your figures are saved on this device.'}
        </Notice>
      )}
      {!store.isSaved() && (
        <Notice tone="warn" title="This browser saves nothing">
          Its storage is full or blocked. Do not reload or close the page before you have sent your figures.
        </Notice>
      )}
    </div>
  );
}
