import type { ReactElement } from 'react';
import type { Area } from '#protocol';
import { Field } from '../ui/form';
import {
  withMoved,
  withNewContest,
  withoutTargets,
  withTargets,
  type Draft,
  type DraftTarget,
} from './draft';

interface TargetFieldsProps {
  draft: Draft;
  target: DraftTarget;
  onChange(draft: Draft): void;
  onPlace(area: Partial<Area>): void;
}

const LENGTHS = [
  ['x', 'Left'],
  ['y', 'Top'],
  ['width', 'Width'],
  ['height', 'Height'],
] as const;

/** A number that is taken when its field is left, so that it can be typed through values that are not allowed. */
function NumberField({
  label,
  value,
  onDone,
}: {
  label: string;
  value: number;
  onDone(value: number): void;
}): ReactElement {
  const shown = Math.round(10 * value) / 10;
  return (
    <Field label={label}>
      <input
        key={shown}
        inputMode="decimal"
        defaultValue={shown}
        onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
        onBlur={({ target }) => {
          const typed = Number(target.value.replace(',', '.') || NaN);
          target.value = String(shown);
          if (Number.isFinite(typed) && typed !== shown) onDone(typed);
        }}
      />
    </Field>
  );
}

export function TargetFields({ draft, target, onChange, onPlace }: TargetFieldsProps): ReactElement {
  const isIt = ({ key }: DraftTarget): boolean => key === target.key;
  const moveTo = (value: string): void => {
    const base = value === 'new' ? withNewContest(draft) : draft;
    onChange(
      withMoved(base, isIt, value === 'new' ? base.contests[base.contests.length - 1].key : Number(value)),
    );
  };
  return (
    <fieldset className="target-fields" aria-label="The selected target">
      <Field label="In contest">
        <select value={target.contest} onChange={(event) => moveTo(event.target.value)}>
          {draft.contests.map(({ key, id }) => (
            <option key={key} value={key}>
              {id}
            </option>
          ))}
          <option value="new">A new contest</option>
        </select>
      </Field>
      {target.rank !== undefined && (
        <NumberField
          label="Rank"
          value={target.rank}
          onDone={(rank) => onChange(withTargets(draft, isIt, { rank: Math.max(1, Math.round(rank)) }))}
        />
      )}
      {LENGTHS.map(([name, label]) => (
        <NumberField
          key={name}
          label={label}
          value={target[name]}
          onDone={(length) => onPlace({ [name]: length })}
        />
      ))}
      <button className="risky" onClick={() => onChange(withoutTargets(draft, isIt))}>
        Remove target
      </button>
    </fieldset>
  );
}
