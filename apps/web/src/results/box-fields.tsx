import { useId, type ReactElement } from 'react';
import { grouped, LIMITS } from '#election';
import type { BoxStatus } from '#protocol';
import { boxSize } from '../format';
import { FaultText, Field, Options } from '../ui/form';
import { matching } from '../ui/search';
import { PATHS, type BoxDraft } from './box-report';

const SUGGESTED_AT_MOST = 50;
const EXTENTS = [
  [true, 'All of the box'],
  [false, 'Only a part, so far'],
] as const;

interface Props {
  draft: BoxDraft;
  districts: readonly string[];
  boxes: readonly BoxStatus[];
  /** The one that is named, if any is. */
  box?: BoxStatus;
  faultAt(path: string): string | undefined;
  onChange(change: Partial<BoxDraft>): void;
}

/** Whose word a report is, and of what. */
export function BoxFields({ draft, districts, boxes, box, faultAt, onChange }: Props): ReactElement {
  const list = useId();
  const suggested = matching(boxes, draft.box, (it) => it.id).slice(0, SUGGESTED_AT_MOST);
  const about =
    box && `It holds ${boxSize(box.ballots, box.most)}. Counted so far: ${grouped(box.inspected)}.`;
  return (
    <>
      <Field
        label="Source"
        hint="Whose word it is. It replaces their last for the box, and is compared with that of others."
        fault={faultAt(PATHS.source)}
      >
        <input
          maxLength={LIMITS.nameLength}
          value={draft.source}
          onChange={({ target }) => onChange({ source: target.value })}
        />
      </Field>
      <div className="fields">
        {districts.length > 1 && (
          <Field label="District">
            <select value={draft.district} onChange={({ target }) => onChange({ district: target.value })}>
              <Options names={districts} />
            </select>
          </Field>
        )}
        <Field label="Box" hint={about} fault={faultAt(PATHS.box)}>
          <input
            list={list}
            name="box"
            autoComplete="off"
            value={draft.box}
            onChange={({ target }) => onChange({ box: target.value })}
          />
        </Field>
      </div>
      <datalist id={list}>
        <Options names={suggested.map((it) => it.id)} />
      </datalist>
      <fieldset className="readings">
        <legend>The figures cover</legend>
        {EXTENTS.map(([final, label]) => (
          <label key={label} className="choice">
            <input
              type="radio"
              name="final"
              checked={draft.final === final}
              onChange={() => onChange({ final })}
            />{' '}
            {label}
          </label>
        ))}
        <FaultText>{faultAt(PATHS.final)}</FaultText>
      </fieldset>
    </>
  );
}
