import type { ReactElement } from 'react';
import { plural } from '../format';
import { Notice } from '../ui/notice';
import { DraftTables } from './checking';
import type { Ending } from './desk-state';
import { sizeOf } from './draft';

const REFUSALS = new Map([
  [
    'lease_lost',
    'This desk was out of touch for too long and another station took the box, or the supervisor withdrew it. Your figures are not counted. Put the ballots back in the box, and hand it over.',
  ],
  ['cancelled', 'The count was cancelled, so no more figures are taken. Put the ballots back in the box.'],
  ['locked', 'The result was made official, so your figures are not counted. Show them to the supervisor.'],
  ['not_found', 'The inspection no longer exists. Put the ballots back in the box, and tell the supervisor.'],
  ['result_differs', 'Other figures from this desk are already stored for it. Show these to the supervisor.'],
]);

export function EndingNotice({ ending }: { ending: Ending }): ReactElement {
  const { job, typed } = ending.draft;
  switch (ending.kind) {
    case 'result':
      return (
        <Notice tone="good" title={`Box ${job.box} is sent`}>
          Your figures for {plural(sizeOf(ending.draft), 'ballot')} are stored.
        </Notice>
      );
    case 'release':
      return <Notice tone="info" title={`Box ${job.box} is given back`} />;
    case 'problem':
      return <Notice tone="info" title={`Box ${job.box} is reported to the supervisor`} />;
    case 'refused':
      return (
        <>
          <Notice tone="bad" title={`Box ${job.box} is no longer with this desk`}>
            {REFUSALS.get(ending.code) ?? ending.detail}
          </Notice>
          {typed.flatMap(Object.values).some(Boolean) && (
            <details className="card">
              <summary>What you had entered</summary>
              <DraftTables draft={ending.draft} />
            </details>
          )}
        </>
      );
  }
}
