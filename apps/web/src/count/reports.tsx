import { useState, type ReactElement } from 'react';
import { MILESTONES } from '#election';
import type { Status } from '#protocol';
import { download, openPage } from '../api/files';
import { useAction } from '../api/use-action';
import { useResource } from '../api/use-resource';
import { dateAndTime, MILESTONE_NAMES } from '../format';
import { electionPath } from '../routes';
import { ActionRow } from '../ui/action-row';
import { Options } from '../ui/form';
import { TroubleNotice } from '../ui/notice';

function Hashes({ milestones, official }: Pick<Status, 'milestones' | 'official'>): ReactElement {
  return (
    <section className="card stack">
      <div>
        <h2>Hashes to publish</h2>
        <p className="quiet">
          Each milestone fixes the log so far. <code>clinch verify --hash</code> finds its hash in any later
          export.
        </p>
      </div>
      {MILESTONES.map((name) => (
        <div key={name}>
          <h3>
            {MILESTONE_NAMES[name]} {milestones[name] && <small>{dateAndTime(milestones[name].at)}</small>}
          </h3>
          {milestones[name] ? (
            <code className="hash">{milestones[name].hash}</code>
          ) : (
            <p className="quiet">Not reached.</p>
          )}
        </div>
      ))}
      {official && (
        <div>
          <h3>
            The official result <small>{dateAndTime(official.at)}</small>
          </h3>
          <code className="hash">{official.hash}</code>
        </div>
      )}
    </section>
  );
}

export function Reports({ status, admin }: { status: Status; admin: boolean }): ReactElement {
  const path = electionPath(status.id);
  const sites = useResource<string[]>(`${path}/sites`, 60).value ?? [];
  const [chosenSite, setSite] = useState<string | null>(null);
  const site = chosenSite ?? sites.at(0);
  const action = useAction();
  const button = (label: string, get: typeof download, route: string, file = route): ReactElement => (
    <button
      aria-busy={action.busy}
      onClick={() => action.run(() => get(`${path}/${route}`, `${status.name} ${file}`))}
    >
      {label}
    </button>
  );
  return (
    <div className="medium stack">
      <TroubleNotice trouble={action.trouble} />
      <section className="card">
        <h2>Reports</h2>
        <ul>
          <ActionRow title="Proof" text="One printable page. Each district’s own is on its board.">
            {button('Open the proof', openPage, 'proof.html')}
          </ActionRow>
          <ActionRow title="Results" text="Marked partial wherever ballots are uncounted.">
            {button('CSV', download, 'results.csv')}
            {button('NIST 1500-100 JSON', download, 'results.json')}
          </ActionRow>
          <ActionRow
            title="Boxes to fetch"
            text="A printable list of the boxes that a site is likely to need next."
          >
            <select className="search" aria-label="Site" onChange={(event) => setSite(event.target.value)}>
              <Options names={sites} />
            </select>
            {site !== undefined &&
              button(
                'Open the list',
                openPage,
                `fetch-list.html?site=${encodeURIComponent(site)}`,
                'fetch-list.html',
              )}
          </ActionRow>
          {admin && (
            <ActionRow
              title="Audit log"
              text="Who did what and when, hash-chained. Anyone can check it with clinch verify."
            >
              {button('Download the log', download, 'audit', 'audit.jsonl')}
            </ActionRow>
          )}
        </ul>
      </section>
      <Hashes milestones={status.milestones} official={status.official} />
    </div>
  );
}
