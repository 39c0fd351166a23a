import { useId, useState, type ReactElement, type ReactNode } from 'react';
import { grouped, LIMITS } from '#election';
import type { Figures } from '#protocol';
import { SiteSuggestions } from '../access/site-suggestions';
import { countsOf, parseCounts, sumOf } from '../figures/counts';
import { TotalsFields } from '../figures/totals-fields';
import { plural } from '../format';
import { Field, Options } from '../ui/form';
import type { Offer } from './offers';

const DIGITS = { inputMode: 'numeric', pattern: '\\d+', title: 'Digits only', autoComplete: 'off' } as const;

function FiguresFields({ offer, start }: { offer: Offer; start: Figures }): ReactElement {
  const [typed, setTyped] = useState(() => {
    const texts = countsOf(offer.candidates, start).map((count) => (count === 0 ? '' : String(count)));
    // A ruling has no "disputed" line: what it leaves out stays disputed.
    return offer.command.action === 'rule' ? texts.slice(0, -1) : texts;
  });
  const counts = parseCounts(typed);
  const sum = counts && sumOf(counts);
  return (
    <>
      <TotalsFields
        candidates={offer.candidates}
        typed={typed}
        onType={(line, text) => setTyped(typed.map((old, index) => (index === line ? text : old)))}
      />
      <p className={sum === offer.ballots ? 'sum good' : 'sum'} role="status">
        {sum === null
          ? 'Use whole numbers only'
          : `${grouped(sum)} entered, ${grouped(offer.ballots ?? 0)} expected`}
      </p>
      {offer.command.action === 'correct' && sum !== null && sum > 0 && sum !== offer.ballots && (
        <label className="choice" key={sum}>
          <input type="checkbox" name="ballots" value={sum} /> There really are {plural(sum, 'ballot')}:
          change the size
        </label>
      )}
    </>
  );
}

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
  const { command, candidates } = offer;
  switch (command.action) {
    case 'resize':
      return <SizeField ballots={command.ballots} />;
    case 'add-box':
      return <LateBoxFields />;
    case 'set-reserve':
      return (
        <Field label="Votes that may still arrive" hint="In a weighted vote, their weight.">
          <input name="reserve" defaultValue={command.reserve} required {...DIGITS} />
        </Field>
      );
    case 'add-candidate':
      return (
        <div className="fields">
          <Field label="Name">
            <input name="name" defaultValue={command.name} required maxLength={LIMITS.nameLength} />
          </Field>
          <Field label="Party (optional)">
            <input name="party" maxLength={LIMITS.nameLength} />
          </Field>
        </div>
      );
    case 'rule':
    case 'correct':
      return (
        <>
          <FiguresFields offer={offer} start={command} />
          <PartField offer={offer} />
        </>
      );
    case 'recount':
      return <PartField offer={offer} />;
    case 'split':
      return <PoolFields names={candidates.filter((name) => name !== command.pool)} />;
    case 'fill':
      return (
        <div className="fields">
          <Field label="Who gets the seats">
            <select name="winner" required>
              <option value="">Choose…</option>
              <Options names={candidates} />
            </select>
          </Field>
          <Field label="Decided by">
            <select name="method">
              <Options names={['lot', 'run-off']} />
            </select>
          </Field>
        </div>
      );
    default:
      return null;
  }
}
