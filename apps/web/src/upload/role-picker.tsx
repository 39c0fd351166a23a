import type { ReactElement, ReactNode } from 'react';
import { LIMITS } from '#election';
import { COLUMN_ROLES, NAME_ROLES, type TableMapping, type TablePurpose, type TableReading } from '#protocol';
import { plural } from '../format';
import { Form } from '../ui/form';
import { textOf } from '../ui/form-data';
import { ROLES_OFFERED, withNames, withPlaces, withRole, type Picked } from './mending';

const PLACE_CHOICES = [
  ['box', 'box'],
  ['total', 'total'],
  ['unused', 'left out'],
] as const;

function Choices({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <div className="buttons" role="group" aria-label={label}>
      <strong>{label}</strong>
      {children}
    </div>
  );
}

interface PickerProps {
  reading: TableReading;
  purpose: TablePurpose;
  picked: Picked;
  onMend(mapping: TableMapping): void;
  onHeader(lines: number[]): void;
}

/** What the picked columns or rows can be read as. */
export function RolePicker({
  reading,
  purpose,
  picked: { axis, items },
  onMend,
  onHeader,
}: PickerProps): ReactElement {
  const { mapping } = reading;
  const choice = (label: string, act: () => void): ReactElement => (
    <button key={label} type="button" onClick={act}>
      {label}
    </button>
  );
  if (items.length === 0)
    return <p className="quiet">Click the columns or rows that are read wrongly, and say what they are.</p>;
  if (axis === 'columns' && mapping) {
    const [first] = mapping.columns?.filter(({ column }) => items.includes(column)) ?? [];
    return (
      <>
        <Choices label={`Read ${plural(items.length, 'column')} as`}>
          {ROLES_OFFERED[purpose].map((role) =>
            choice(COLUMN_ROLES[role], () => onMend(withRole(mapping, items, role))),
          )}
        </Choices>
        {purpose === 'results' && (
          <Form
            className="buttons"
            onSubmit={(data) =>
              onMend(withRole(mapping, items, 'candidate', textOf(data, 'name') || undefined))
            }
          >
            <input
              key={first.column}
              name="name"
              aria-label="Name of the candidate"
              defaultValue={first.name ?? first.header}
              maxLength={LIMITS.nameLength}
            />
            <button>
              {items.length > 1 ? 'Add them up for this candidate' : 'Count it for this candidate'}
            </button>
          </Form>
        )}
      </>
    );
  }
  const rows = items.map((at) => reading.rows[at]);
  const names = [...new Set(rows.flatMap(({ name }) => name ?? []))];
  const hasPlaces = rows.every(({ place }) => place !== undefined);
  return (
    <>
      <Choices label={`Read ${plural(rows.length, 'row')} as`}>
        {mapping &&
          hasPlaces &&
          PLACE_CHOICES.map(([role, label]) => choice(label, () => onMend(withPlaces(mapping, rows, role))))}
        {!mapping?.boxesInColumns &&
          choice('header', () => onHeader(rows.map(({ line }) => Number(line)).sort((a, b) => a - b)))}
      </Choices>
      {mapping && names.length > 0 && (
        <Choices label={`In every box, read ${names.join(', ')} as`}>
          {NAME_ROLES.map((role) => choice(COLUMN_ROLES[role], () => onMend(withNames(mapping, rows, role))))}
        </Choices>
      )}
    </>
  );
}
