import { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { grouped } from '#election';
import type { TableHints, TableMapping, TablePurpose, TableReading } from '#protocol';
import { call, type Answer } from '../api/client';
import { readUpload, save } from '../api/files';
import { useAction } from '../api/use-action';
import { Figure } from '../ui/figure';
import { Field, Options } from '../ui/form';
import { TroubleNotice } from '../ui/notice';
import { forEditor, TURNED } from './controls';
import { NOTHING, toggled } from './mending';
import { Remarks } from './remarks';
import { RolePicker } from './role-picker';
import { TableGrid } from './table-grid';

async function readTable(
  file: File,
  purpose: TablePurpose,
  hints: TableHints,
): Promise<Answer<TableReading>> {
  const upload = await readUpload(file);
  return upload.ok
    ? call('POST', 'readings', { body: { file: upload.value, purpose, hints }, seconds: null })
    : upload;
}

function Totals({ totals }: Pick<TableReading, 'totals'>): ReactElement {
  if (!totals) return <p className="quiet">The totals appear here once the table can be read.</p>;
  const { votes, blank, invalid } = totals;
  const lines = [
    ...votes,
    ...(votes.length > 0 ? [['Blank', blank] as const, ['Invalid', invalid] as const] : []),
  ];
  return (
    <>
      <dl className="figures">
        <Figure label="Districts" value={grouped(totals.districts)} />
        <Figure label="Boxes" value={grouped(totals.boxes)} />
        <Figure label="Ballots" value={grouped(totals.ballots)} />
      </dl>
      <ul className="table-votes">
        {lines.map(([name, count], at) => (
          <li key={at}>
            {name} <strong>{grouped(count)}</strong>
          </li>
        ))}
      </ul>
    </>
  );
}

function Choice({
  label,
  names,
  value,
  onChange,
}: {
  label: string;
  names: readonly string[];
  value?: string;
  onChange(name: string): void;
}): ReactNode {
  return (
    names.length > 1 && (
      <Field label={label}>
        <select value={value ?? ''} onChange={({ target }) => onChange(target.value)}>
          <option value="" disabled>
            Choose…
          </option>
          <Options names={names} />
        </select>
      </Field>
    )
  );
}

interface EditorProps {
  file: File;
  purpose: TablePurpose;
  /** Those of the form, which hold until the mapping is mended. */
  hints: TableHints;
  mapping: TableMapping | undefined;
  onChange(mapping: TableMapping | undefined): void;
  onClose(): void;
}

/** Shows how a table is read, and lets a person mend that with the totals in view. */
export function TableEditor({ file, purpose, hints, mapping, onChange, onClose }: EditorProps): ReactElement {
  const loading = useAction();
  const [reading, setReading] = useState<TableReading | null>(null);
  const [picked, setPicked] = useState(NOTHING);
  // Where the table is, as far as the person has said. The columns are proposed anew when that changes.
  const [frame, setFrame] = useState<TableMapping>({});
  const [contests, setContests] = useState<readonly string[]>([]);

  const load = (wanted: TableMapping | undefined, then?: (read: TableReading) => void): void => {
    const { encoding, acceptDifferences } = hints;
    const own: TableHints = wanted
      ? { encoding, acceptDifferences, mapping: { format: 1, tables: [wanted] } }
      : hints;
    loading.run(
      () => readTable(file, purpose, own),
      (read) => {
        setReading(read);
        setPicked(NOTHING);
        if (read.contests.length > 0) setContests(read.contests);
        then?.(read);
      },
    );
  };
  const mend = (mended: TableMapping): void => load(mended, () => onChange(mended));
  const reframe = (next: TableMapping): void =>
    load(next, (read) => {
      setFrame(next);
      if (next.contest === undefined) setContests(read.contests);
      // A guess that the server still asks about is nobody's word yet.
      onChange((read.totals && read.mapping) || undefined);
    });

  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.focus();
    load(mapping);
  }, []);

  const shown = reading?.mapping;
  const saveMapping = (): void =>
    save(new Blob([JSON.stringify({ format: 1, tables: [shown] }, null, 2)]), 'mapping.json');
  return (
    <section
      className="card stack table-editor"
      aria-label={`How ${file.name} is read`}
      aria-busy={loading.busy}
    >
      <h2 ref={heading} tabIndex={-1}>
        How {file.name} is read
      </h2>
      <TroubleNotice trouble={loading.trouble} />
      {loading.busy && !reading && <p className="quiet">Reading the file…</p>}
      {reading && (
        <>
          <div className="fields">
            <Choice
              label="Sheet to read"
              names={reading.sheets}
              value={shown?.sheet}
              onChange={(sheet) => reframe({ sheet })}
            />
            <Choice
              label="Contest to read"
              names={contests}
              value={frame.contest ?? (reading.totals ? shown?.contest : undefined)}
              onChange={(contest) => reframe({ ...frame, sheet: shown?.sheet, contest })}
            />
          </div>
          {purpose === 'results' && (
            <label className="choice">
              <input
                type="checkbox"
                checked={shown?.boxesInColumns ?? false}
                onChange={({ target }) =>
                  reframe({ ...frame, sheet: shown?.sheet, boxesInColumns: target.checked })
                }
              />
              {TURNED}, and is shown turned
            </label>
          )}
          <div className="table-totals" role="group" aria-label="Totals" aria-live="polite">
            <Totals totals={reading.totals} />
          </div>
          <Remarks
            tone="bad"
            worded={forEditor}
            title="It cannot be read like this"
            lines={reading.faults.map((it) => `${it.path}: ${it.message}`)}
          />
          <div className="table-picker">
            <RolePicker
              {...{ reading, purpose, picked }}
              onMend={mend}
              onHeader={(headerRows) => reframe({ ...frame, sheet: shown?.sheet, headerRows })}
            />
          </div>
          {reading.rows.length > 0 && (
            <TableGrid
              reading={reading}
              picked={picked}
              onPick={(axis, item) => setPicked(toggled(picked, axis, item))}
            />
          )}
          <Remarks tone="warn" worded={forEditor} title="Check this" lines={reading.warnings} />
          <Remarks tone="info" worded={forEditor} title="In words" lines={reading.notes} />
        </>
      )}
      <div className="buttons end">
        {mapping && (
          <button onClick={() => load(undefined, () => (setFrame({}), onChange(undefined)))}>
            Undo my changes
          </button>
        )}
        {shown && !mapping && !reading.totals && (
          <button onClick={() => mend(shown)}>Read it as shown</button>
        )}
        {shown && <button onClick={saveMapping}>Save the mapping</button>}
        <button className="primary" onClick={onClose}>
          Done
        </button>
      </div>
    </section>
  );
}
