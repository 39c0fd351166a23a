import { useEffect, useRef, type ReactElement } from 'react';
import { grouped } from '#election';
import type { Contest } from '../figures/contest';
import type { Sum } from './adds-up';

interface Props {
  contests: readonly Contest[];
  sums: readonly Sum[];
  at: number;
  onView(place: number): void;
}

/** The contests on the paper, in one row that never changes its height under a tapping thumb. */
export function ContestTabs({ contests, sums, at, onView }: Props): ReactElement {
  const row = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const tab = row.current?.children[at];
    if (tab instanceof HTMLElement) row.current?.scrollTo({ left: tab.offsetLeft - 48 });
  }, [at]);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const by = event.key === 'PageDown' ? 1 : event.key === 'PageUp' ? -1 : 0;
      if (by === 0 || event.ctrlKey || document.querySelector('dialog[open]')) return;
      event.preventDefault();
      onView((at + by + contests.length) % contests.length);
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  });
  return (
    <div className="contest-tabs" ref={row} role="group" aria-label="Contest">
      {contests.map(({ id }, place) => (
        <button key={place} type="button" aria-pressed={place === at} onClick={() => onView(place)}>
          <span>{id}</span>{' '}
          <span className={`badge ${sums[place].tone}`}>
            {sums[place].tone === 'good' ? '✓' : grouped(sums[place].entered)}
          </span>
        </button>
      ))}
    </div>
  );
}
