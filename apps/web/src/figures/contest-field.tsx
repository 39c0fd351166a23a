import type { ReactNode } from 'react';
import { Field } from '../ui/form';
import type { Contest } from './contest';

/** Its value is a place in `contests`. */
export function ContestField({ contests, at = 0 }: { contests: readonly Contest[]; at?: number }): ReactNode {
  return (
    contests.length > 1 && (
      <Field label="Contest">
        <select name="contest" defaultValue={at}>
          {contests.map(({ id }, place) => (
            <option key={place} value={place}>
              {id}
            </option>
          ))}
        </select>
      </Field>
    )
  );
}
