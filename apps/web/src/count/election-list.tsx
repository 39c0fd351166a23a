import type { ReactElement } from 'react';
import { shownState, type ElectionSummary, type ListedElection, type UnreadableElection } from '#protocol';
import { useResource } from '../api/use-resource';
import { nationalHeadline } from '../board/wording';
import { dateAndTime, percent, plural } from '../format';
import { electionPath } from '../routes';
import { Meter } from '../ui/meter';
import { TroubleNotice } from '../ui/notice';
import { PageTitle } from '../ui/page-title';
import { usePaging } from '../ui/use-paging';
import { StateBadge } from './state-badge';

function Election({ election }: { election: ElectionSummary }): ReactElement {
  const { id, name, state, outcome, ballots, createdAt, failure, stalled, result } = election;
  return (
    <li>
      <a className="card election" href={`#/${electionPath(id)}`}>
        <div>
          <h2>{name}</h2>
          <p className="quiet small">Created {dateAndTime(createdAt)}</p>
        </div>
        <div>
          <strong>{result ?? nationalHeadline(outcome)}</strong>
          <p className="quiet small">
            {percent(ballots.inspected, ballots.total)} of {plural(ballots.total, 'ballot')} counted
          </p>
          <Meter {...ballots} />
        </div>
        <div>
          {failure ? (
            <span className="badge bad">Failing</span>
          ) : (
            <StateBadge state={stalled && state === 'counting' ? 'held up' : shownState(election)} />
          )}
        </div>
      </a>
    </li>
  );
}

function Unreadable({ election: { name, state, failure } }: { election: UnreadableElection }): ReactElement {
  return (
    <li className="card election">
      <h2>{name}</h2>
      <p className="small">{failure}</p>
      <div>
        <StateBadge state={state} />
      </div>
    </li>
  );
}

export function ElectionList({ admin }: { admin: boolean }): ReactElement {
  const { value, trouble } = useResource<ListedElection[]>('elections', 3);
  const unreadable = (value ?? []).filter((it) => it.state === 'unreadable');
  const newestFirst = (value ?? [])
    .filter((it) => it.state !== 'unreadable')
    .sort((a, b) => b.createdAt.localeCompare(a.createdAt));
  const [shown, more] = usePaging(newestFirst, 50);
  return (
    <div className="medium stack">
      <div className="spread">
        <PageTitle>Elections</PageTitle>
        {admin && (
          <a className="button primary" href="#/new">
            New count
          </a>
        )}
      </div>
      <TroubleNotice trouble={trouble} />
      {value?.length === 0 ? (
        <div className="card empty">
          <h2>No election yet</h2>
          <p>
            {admin
              ? 'A new count starts from a list of boxes or an election document.'
              : 'It appears here when its count starts.'}
          </p>
        </div>
      ) : (
        <ul className="stack">
          {unreadable.map((election) => (
            <Unreadable key={election.id} election={election} />
          ))}
          {shown.map((election) => (
            <Election key={election.id} election={election} />
          ))}
        </ul>
      )}
      {more}
    </div>
  );
}
