import type { ReactElement, ReactNode } from 'react';
import type { Contest } from '../figures/contest';
import { Field, Options } from '../ui/form';

interface TicksProps {
  legend: string;
  name: string;
  values: readonly string[];
  ticked?: boolean;
}

function Ticks({ legend, name, values, ticked }: TicksProps): ReactElement {
  return (
    <fieldset className="readings">
      <legend>{legend}</legend>
      {values.map((value) => (
        <label key={value} className="choice">
          <input type="checkbox" name={name} value={value} defaultChecked={ticked} /> {value}
        </label>
      ))}
    </fieldset>
  );
}

export function CarriedFields({ contests }: { contests: readonly Contest[] }): ReactNode {
  const ids = contests.filter((it) => it.further).map((it) => it.id);
  return (
    ids.length > 0 && <Ticks legend="Further contests on its ballots" name="contests" values={ids} ticked />
  );
}

export function LotFields({ among, winners }: { among: readonly string[]; winners: number }): ReactElement {
  return (
    <div className="fields">
      {winners > 1 ? (
        <Ticks legend={`The ${winners} who get a seat`} name="winners" values={among} />
      ) : (
        <Field label="Who gets the seats">
          <select name="winners" required>
            <option value="">Choose…</option>
            <Options names={among} />
          </select>
        </Field>
      )}
      <Field label="Decided by">
        <select name="method">
          <Options names={['lot', 'run-off']} />
        </select>
      </Field>
    </div>
  );
}
