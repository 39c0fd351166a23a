import type { ReactElement } from 'react';
import type { ListedElection } from '#protocol';

type State = ListedElection['state'] | 'held up';

const TONES: Readonly<Record<State, string>> = {
  counting: 'info',
  'held up': 'warn',
  unreadable: 'bad',
  paused: 'warn',
  finished: 'good',
  cancelled: 'bad',
};

export function StateBadge({ state }: { state: State }): ReactElement {
  return (
    <span className={`badge ${TONES[state]}`}>
      {state[0].toUpperCase()}
      {state.slice(1)}
    </span>
  );
}
