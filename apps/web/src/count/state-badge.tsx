import type { ReactElement } from 'react';
import type { shownState } from '#protocol';

type State = ReturnType<typeof shownState> | 'held up' | 'unreadable';

const TONES: Readonly<Record<State, string>> = {
  counting: 'info',
  'held up': 'warn',
  unreadable: 'bad',
  prepared: '',
  official: 'good',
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
