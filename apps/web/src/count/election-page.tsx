import type { ReactElement } from 'react';
import { shownState, type Status } from '#protocol';
import { lastStarted } from '../api/last-started';
import { useLiveStatus } from '../api/use-live-status';
import { DistrictBoard } from '../board/district-board';
import { attentionCount, isCountHeldUp } from '../board/held-up';
import { NationBoard } from '../board/nation-board';
import { timeOfDay } from '../format';
import { ResultsPage } from '../results/results-page';
import { electionPath, type ElectionView } from '../routes';
import { useStored } from '../stored';
import { AttentionPage } from '../supervisor/attention-page';
import { NavLink } from '../ui/nav-link';
import { Notice, TroubleNotice, Warnings } from '../ui/notice';
import { PageTitle } from '../ui/page-title';
import { Controls } from './controls';
import { PhaseNotices } from './phase-notices';
import { Reports } from './reports';
import { StateBadge } from './state-badge';

interface Props {
  route: ElectionView;
  admin: boolean;
}

function View({ status, route, admin }: Props & { status: Status }): ReactElement {
  switch (route.view) {
    case 'board':
      return <NationBoard status={status} admin={admin} />;
    case 'attention':
      return <AttentionPage status={status} />;
    case 'results':
      return <ResultsPage status={status} />;
    case 'controls':
      return <Controls status={status} />;
    case 'reports':
      return <Reports status={status} admin={admin} />;
    case 'district': {
      const district = status.districts.find((it) => it.id === route.district);
      if (!district) return <Notice tone="bad">This election has no district “{route.district}”.</Notice>;
      return <DistrictBoard key={district.id} status={status} district={district} admin={admin} />;
    }
  }
}

function Tabs({ status, route: { view }, admin }: Props & { status: Status }): ReactElement {
  const path = electionPath(status.id);
  const onBoard = view === 'board' || view === 'district';
  const waiting = attentionCount(status) + (status.surprises?.listed ?? 0);
  return (
    <nav className="tabs off-wall" aria-label="Election">
      <NavLink to={path} current={onBoard}>
        Board
      </NavLink>
      {admin && (
        <>
          <NavLink to={`${path}/attention`} current={view === 'attention'}>
            Supervisor {waiting > 0 && <span className="badge warn">{waiting}</span>}
          </NavLink>
          <NavLink to={`${path}/results`} current={view === 'results'}>
            Enter results
          </NavLink>
          <NavLink to={`${path}/controls`} current={view === 'controls'}>
            Controls
          </NavLink>
        </>
      )}
      <NavLink to={`${path}/reports`} current={view === 'reports'}>
        Reports
      </NavLink>
      {document.fullscreenEnabled && (
        <button
          className="plain wide-only"
          onClick={() => {
            if (!onBoard) location.hash = `#/${path}`;
            void document.documentElement.requestFullscreen();
          }}
        >
          Full screen
        </button>
      )}
    </nav>
  );
}

export function ElectionPage({ id, ...props }: Props & { id: string }): ReactElement {
  const { status, staleSince, trouble } = useLiveStatus(id);
  const started = useStored(lastStarted);
  if (!status) {
    return (
      <div className="narrow stack">
        <PageTitle>{trouble?.code === 'not_found' ? 'No such election' : 'Loading the election…'}</PageTitle>
        <TroubleNotice trouble={trouble} />
      </div>
    );
  }
  return (
    <div className="stack">
      <div className="spread wrap">
        <div className="election-title">
          <PageTitle>{status.name}</PageTitle>
          <StateBadge state={isCountHeldUp(status) ? 'held up' : shownState(status)} />
          {staleSince === null && <span className="live">Live</span>}
        </div>
        <Tabs status={status} {...props} />
      </div>
      {staleSince !== null && trouble && (
        <Notice tone="warn" title="Connection lost">
          These figures are from {timeOfDay(staleSince)}. The page catches up by itself when the server
          answers.
        </Notice>
      )}
      {status.failure && (
        <Notice tone="bad" title="This count is held up by an error">
          {status.failure}
        </Notice>
      )}
      {started?.id === id && (
        <Warnings lines={started.warnings}>
          <button onClick={() => lastStarted.set(null)}>Dismiss</button>
        </Warnings>
      )}
      <PhaseNotices status={status} admin={props.admin} />
      <View status={status} {...props} />
    </div>
  );
}
