import type { ReactElement } from 'react';
import type { ElectionState } from '#protocol';

const TONES: Readonly<Record<ElectionState, string>> = {
  counting: 'info',
  paused: 'warn',
  finished: 'good',
  cancelled: 'bad',
};

export function StateBadge({ state }: { state: ElectionState }): ReactElement {
  return (
    <span className={`badge ${TONES[state]}`}>
      {state[0].toUpperCase()}
      {state.slice(1)}
    </span>
  );
}
