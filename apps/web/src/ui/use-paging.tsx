import { useState, type ReactNode } from 'react';
import { grouped } from '#election';

/** The first `step` items, and a button for more: a list can have a million. */
export function usePaging<T>(items: readonly T[], step: number): [shown: readonly T[], more: ReactNode] {
  const [limit, setLimit] = useState(step);
  const more = items.length > limit && (
    <p className="more">
      <span className="quiet">
        {grouped(limit)} of {grouped(items.length)} shown
      </span>
      <button type="button" onClick={() => setLimit(limit + step)}>
        Show more
      </button>
    </p>
  );
  return [items.slice(0, limit), more];
}
