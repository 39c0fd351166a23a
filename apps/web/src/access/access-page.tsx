import type { ReactElement } from 'react';
import { call } from '../api/client';
import { useAction } from '../api/use-action';
import { ActionRow } from '../ui/action-row';
import { TroubleNotice } from '../ui/notice';
import { PageTitle } from '../ui/page-title';
import { Members } from './members';

export function AccessPage({ self }: { self: string }): ReactElement {
  const opening = useAction();
  // The queue board is a page of its own, which knows an admin by the cookie that this call sets.
  const openQueues = (): void =>
    opening.run(
      () => call('POST', 'queue-board'),
      () => location.assign('queues'),
    );
  return (
    <div className="medium stack">
      <PageTitle>Access</PageTitle>
      <Members role="station" title="Stations" self={self}>
        Counting desks and scanners. A station gets only its own site’s boxes, and sees no tally.
      </Members>
      <Members role="observer" title="Observers" self={self}>
        They see every board and report, and can change nothing. Use one for a screen on the wall.
      </Members>
      <Members role="admin" title="Admins" self={self}>
        They run counts and settle the supervisor’s list. Enrol each by name, so that the log says who did
        what.
      </Members>
      <section className="card">
        <h2>For engineers</h2>
        <ul>
          <ActionRow title="HTTP API" text="Every call, for plugging in other hardware.">
            <a className="button" href="docs">
              Open the reference
            </a>
          </ActionRow>
          <ActionRow title="Queues" text="The jobs behind the count.">
            <button onClick={openQueues}>Open the queues</button>
          </ActionRow>
        </ul>
        <TroubleNotice trouble={opening.trouble} />
      </section>
    </div>
  );
}
