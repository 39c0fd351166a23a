import type { ReactElement } from 'react';
import { LIMITS, ruleOf, type Rule } from '#election';
import { Field } from '../ui/form';

function Weight({ label, name, hint }: { label: string; name: string; hint: string }): ReactElement {
  return (
    <Field label={label} hint={hint}>
      <input name={name} inputMode="numeric" pattern="[0-9]*" placeholder="None" autoComplete="off" />
    </Field>
  );
}

/** The terms that a rule takes, for every district. Where the file has the rule, any of them may apply. */
export function TermFields({ rule }: { rule: Rule | undefined }): ReactElement {
  const definition = rule && ruleOf({ rule });
  const takes = (term: 'threshold' | 'marks' | 'minimum'): boolean =>
    !definition || definition.takes[term] !== undefined;
  const most = LIMITS.seatsPerDistrict;
  return (
    <>
      <Field label="To be elected" hint="In each district, unless a table says otherwise.">
        <input name="seatCount" type="number" min={1} max={most} placeholder="As in the file, or 1" />
      </Field>
      {takes('marks') && (
        <Field label="Most marks on one ballot">
          <input name="marks" type="number" min={1} max={most} placeholder="As many as are elected" />
        </Field>
      )}
      {takes('threshold') && (
        <Field label="Threshold" hint="The share that a majority or a list must pass: >=2/3, >=5/100, …">
          <input name="threshold" autoComplete="off" />
        </Field>
      )}
      {takes('threshold') && definition?.sharesSeats !== false && (
        <Field label="Exempt lists" hint="One to a line. They need not pass that share.">
          <textarea name="exempt" rows={2} />
        </Field>
      )}
      <Weight label="Quorum" name="quorum" hint="With fewer ballots than this, nobody wins." />
      {takes('minimum') && <Weight label="Minimum" name="minimum" hint="Nobody wins with fewer votes." />}
    </>
  );
}
