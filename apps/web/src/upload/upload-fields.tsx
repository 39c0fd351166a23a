import { useState, type ReactElement, type ReactNode } from 'react';
import { LIMITS, MILESTONES, ruleOf, RULES, STRATEGY_NAMES, USUAL_RULE, type Rule } from '#election';
import { MILESTONE_NAMES } from '../format';
import { Field, Options } from '../ui/form';
import { HintFields } from './hint-fields';
import { TermFields } from './term-fields';

function Setting({
  label,
  name,
  usual,
  onChange,
  children,
}: {
  label: string;
  name: string;
  usual: string;
  onChange?: (value: string) => void;
  children: ReactNode;
}): ReactElement {
  return (
    <Field label={label}>
      <select name={name} onChange={({ target }) => onChange?.(target.value)}>
        <option value="">As in the file, or {usual}</option>
        {children}
      </select>
    </Field>
  );
}

export function FileFields(): ReactElement {
  return (
    <section className="card stack">
      <h2>Files</h2>
      <Field
        label="Boxes or election document"
        hint="A ballot manifest or voter list (CSV, TSV, xlsx, xls, ods), or an election as JSON."
      >
        <input name="file" type="file" required />
      </Field>
      <label className="choice">
        <input name="estimates" type="checkbox" />
        <span>
          Its ballots are only estimates, and a box holds at most its electors (<code>--estimates</code>)
        </span>
      </label>
      <div className="fields">
        <Field label="Earlier results (optional)" hint="They set the order of counting.">
          <input name="earlier" type="file" />
        </Field>
        <Field label="Seats (optional)" hint="Where a district has more than one.">
          <input name="seats" type="file" />
        </Field>
      </div>
      <div className="fields">
        <Field
          label="List by district (optional)"
          hint="Who stands where: a table of district, candidate and party."
        >
          <input name="candidateList" type="file" />
        </Field>
        <Field
          label="Candidates (optional)"
          hint="One to a line, if they stand in every district. With no names at all, last time's are borrowed."
        >
          <textarea name="candidates" rows={2} />
        </Field>
      </div>
    </section>
  );
}

export function SettingFields({ hintsWanted }: { hintsWanted: boolean }): ReactElement {
  const [rule, setRule] = useState<Rule>();
  // A rule that shares seats cannot do without its terms; the others mostly do.
  const needsTerms = rule !== undefined && ruleOf({ rule }).sharesSeats;
  return (
    <section className="card stack">
      <h2>Settings</h2>
      <div className="fields">
        <Field label="Name">
          <input name="name" maxLength={LIMITS.nameLength} autoComplete="off" />
        </Field>
        <Setting
          label="Rule"
          name="rule"
          usual={USUAL_RULE}
          onChange={(name) => setRule(RULES.find((it) => it === name))}
        >
          <Options names={RULES} />
        </Setting>
        <Setting label="Stop at" name="stopAt" usual="every district">
          {MILESTONES.map((name) => (
            <option key={name} value={name}>
              {MILESTONE_NAMES[name]}
            </option>
          ))}
        </Setting>
        <Setting label="Entries" name="entries" usual="one">
          <option value="1">One</option>
          <option value="2">Two stations must agree</option>
        </Setting>
        <Field label="Reserve" hint="Ballots that may yet turn up unlisted, in each district.">
          <input
            name="reserve"
            inputMode="numeric"
            pattern="[0-9]*"
            placeholder="As in the file, or 0"
            autoComplete="off"
          />
        </Field>
      </div>
      <details open={needsTerms || undefined}>
        <summary>More settings</summary>
        <div className="fields">
          <TermFields rule={rule} />
          <Setting label="Threshold and quorum count" name="base" usual="valid votes">
            <option value="valid">Valid votes</option>
            <option value="cast">Votes cast, with blank and invalid</option>
          </Setting>
          <Setting label="Strategy" name="strategy" usual="guided">
            <Options names={STRATEGY_NAMES} />
          </Setting>
          <Field label="Most ballots in one inspection">
            <input name="jobSize" type="number" min={1} placeholder="The whole box" />
          </Field>
          <Field label="Lease in seconds" hint="How long a silent station keeps its box.">
            <input name="leaseSeconds" type="number" min={1} max={LIMITS.leaseSeconds} placeholder="120" />
          </Field>
        </div>
      </details>
      <HintFields open={hintsWanted} />
    </section>
  );
}
