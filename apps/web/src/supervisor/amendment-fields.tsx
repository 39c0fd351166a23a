import { useId, type ReactElement } from 'react';
import { LIMITS } from '#election';
import { SiteSuggestions } from '../access/site-suggestions';
import { Field, Options } from '../ui/form';
import type { Offer } from './offers';

const NAME = { required: true, maxLength: LIMITS.nameLength, autoComplete: 'off' } as const;

/** Its value is a place in the offer's `candidates`. */
function CandidateField({ offer: { candidates = [] } }: { offer: Offer }): ReactElement {
  return (
    <Field label="Candidate">
      <select name="candidate" required>
        <option value="">Choose…</option>
        {candidates.map(({ name, party, contest }, place) => (
          <option key={place} value={place}>
            {`${contest === undefined ? '' : `${contest}: `}${name}${party === name ? '' : ` (${party})`}`}
          </option>
        ))}
      </select>
    </Field>
  );
}

/** Whom an amendment is about, and the new name, party or site. */
export function AmendmentFields({ offer }: { offer: Offer }): ReactElement {
  const { command, candidates } = offer;
  const list = useId();
  return (
    <div className="fields">
      {candidates && <CandidateField offer={offer} />}
      {'to' in command && (
        <Field label="New name">
          <input name="to" defaultValue={command.to} {...NAME} />
        </Field>
      )}
      {command.action === 'set-party' && (
        <>
          <Field label="New party" hint="Spell it as in the other districts, or its seats will not add up.">
            <input name="party" list={list} {...NAME} />
          </Field>
          <datalist id={list}>
            <Options names={[...new Set(candidates?.map((it) => it.party))]} />
          </datalist>
        </>
      )}
      {command.action === 'move' && (
        <>
          <Field label="New site" hint={`It is at ${command.site} now.`}>
            <input name="site" list={list} {...NAME} />
          </Field>
          <SiteSuggestions id={list} />
        </>
      )}
    </div>
  );
}
