import { useId, useState, type ReactElement, type ReactNode } from 'react';
import { LIMITS } from '#election';
import { SiteSuggestions } from '../access/site-suggestions';
import { ContestField } from '../figures/contest-field';
import { Field, Options } from '../ui/form';
import { AmendmentFields } from './amendment-fields';
import { CarriedFields, LotFields } from './contest-fields';
import { FiguresFields } from './figures-fields';
import type { Offer } from './offers';

const DIGITS = { inputMode: 'numeric', pattern: '\\d+', title: 'Digits only', autoComplete: 'off' } as const;

function PartField({ offer }: { offer: Offer }): ReactNode {
  return (
    offer.inParts && (
      <details>
        <summary>Only one inspection of this box</summary>
        <Field label="Its first ballot" hint="For a box that was counted in several inspections.">
          <input name="first" type="number" min={1} />
        </Field>
      </details>
    )
  );
}

function SizeField({ ballots }: { ballots?: number }): ReactElement {
  return (
    <Field label="Ballots in the box">
      <input
        name="ballots"
        type="number"
        min={0}
        max={LIMITS.ballotsPerBox}
        defaultValue={ballots}
        required
      />
    </Field>
  );
}

function LateBoxFields(): ReactElement {
  const sites = useId();
  return (
    <div className="fields">
      <Field label="Box id">
        <input name="id" required maxLength={LIMITS.nameLength} autoComplete="off" />
      </Field>
      <SizeField />
      <Field label="That number is">
        <select name="size">
          <option value="ballots">Exact</option>
          <option value="most">The most that it can hold</option>
        </select>
      </Field>
      <Field label="Site" hint="Needed if the district has several.">
        <input name="site" list={sites} maxLength={LIMITS.nameLength} />
      </Field>
      <SiteSuggestions id={sites} />
      <Field label="Cost of each ballot">
        <input name="cost" type="number" min={0} step="any" placeholder="1" />
      </Field>
      <Field label="Weight of each ballot" hint="Needed if the district has weights.">
        <input name="weight" {...DIGITS} />
      </Field>
    </div>
  );
}

function PoolFields({ names }: { names: readonly string[] }): ReactElement {
  const [rows, setRows] = useState(1);
  const list = useId();
  return (
    <>
      <datalist id={list}>
        <Options names={names} />
      </datalist>
      {Array.from({ length: rows }, (_, row) => (
        <div className="fields three" key={row}>
          <Field label={`Name ${row + 1}`}>
            <input name="name" list={list} required maxLength={LIMITS.nameLength} />
          </Field>
          <Field label="Party, if new">
            <input name="party" maxLength={LIMITS.nameLength} />
          </Field>
          <Field label="Votes">
            <input name="votes" required {...DIGITS} />
          </Field>
        </div>
      ))}
      <div className="buttons">
        <button type="button" onClick={() => setRows(rows + 1)}>
          Add a name
        </button>
        {rows > 1 && (
          <button type="button" onClick={() => setRows(rows - 1)}>
            Remove the last
          </button>
        )}
      </div>
    </>
  );
}

export function CommandFields({ offer }: { offer: Offer }): ReactNode {
  const { command, contests } = offer;
  switch (command.action) {
    case 'resize':
      return <SizeField ballots={command.ballots} />;
    case 'add-box':
      return (
        <>
          <LateBoxFields />
          <CarriedFields contests={contests} />
        </>
      );
    case 'set-reserve':
      return (
        <Field label="Votes that may still arrive" hint="In a weighted vote, their weight.">
          <input name="reserve" defaultValue={command.reserve} required {...DIGITS} />
        </Field>
      );
    case 'add-candidate':
      return (
        <div className="fields">
          <ContestField contests={contests} />
          <Field label="Name">
            <input name="name" defaultValue={command.name} required maxLength={LIMITS.nameLength} />
          </Field>
          <Field label="Party (optional)">
            <input name="party" maxLength={LIMITS.nameLength} />
          </Field>
        </div>
      );
    case 'rename-candidate':
    case 'set-party':
    case 'withdraw':
    case 'reinstate':
    case 'rename-box':
    case 'move':
      return <AmendmentFields offer={offer} />;
    case 'rule':
    case 'correct':
      return (
        <>
          <FiguresFields offer={offer} />
          <PartField offer={offer} />
        </>
      );
    case 'recount':
      return <PartField offer={offer} />;
    case 'split':
      return <PoolFields names={contests[0].candidates.filter((name) => name !== command.pool)} />;
    case 'fill':
      return offer.draw && <LotFields {...offer.draw} />;
    default:
      return null;
  }
}
