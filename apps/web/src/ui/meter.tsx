import type { ReactElement } from 'react';
import type { Progress } from '#protocol';
import { extent } from '../format';

/** A picture of figures that stand next to it as text. */
export function Meter({ inspected, total }: Progress): ReactElement {
  return (
    <span className="meter" aria-hidden>
      <span style={{ width: extent(inspected, total) }} />
    </span>
  );
}
