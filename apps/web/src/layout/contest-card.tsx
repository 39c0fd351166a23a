import type { ReactElement } from 'react';
import { Field } from '../ui/form';
import {
  targetsOf,
  withContest,
  withMoved,
  withoutTargets,
  withRanking,
  withTargets,
  type Draft,
  type DraftContest,
  type DraftTarget,
} from './draft';

interface ContestCardProps {
  draft: Draft;
  contest: DraftContest;
  selected: DraftTarget | undefined;
  onChange(draft: Draft): void;
  onSelect(key: number): void;
}

export function ContestCard({
  draft,
  contest,
  selected,
  onChange,
  onSelect,
}: ContestCardProps): ReactElement {
  const { key, id, marks } = contest;
  const own = targetsOf(draft, key);
  const isOwn = (target: DraftTarget): boolean => target.contest === key;
  const isRanked = own.some(({ rank }) => rank !== undefined);
  const choices = own.filter((target, at) => own.findIndex(({ choice }) => choice === target.choice) === at);
  const change = ({ choice }: DraftTarget, fields: Partial<DraftTarget>): void =>
    onChange(withTargets(draft, (it) => isOwn(it) && it.choice === choice, fields));
  return (
    <fieldset className="card stack contest-card" aria-label={id || 'A contest with no name'}>
      <div className="contest-terms">
        <Field label="Contest">
          <input
            value={id}
            onChange={({ target }) => onChange(withContest(draft, key, { id: target.value }))}
          />
        </Field>
        <Field label="Vote for">
          <select
            value={marks}
            disabled={isRanked}
            onChange={({ target }) => onChange(withContest(draft, key, { marks: Number(target.value) }))}
          >
            {Array.from({ length: Math.max(marks, choices.length) }, (_, at) => (
              <option key={at}>{at + 1}</option>
            ))}
          </select>
        </Field>
      </div>
      <ol className="choices">
        {choices.map((target, at) => (
          <li
            key={target.choice}
            aria-current={selected && isOwn(selected) && selected.choice === target.choice}
          >
            <input
              aria-label={`Candidate ${at + 1}`}
              aria-invalid={target.candidate.trim() === ''}
              value={target.candidate}
              onFocus={(event) => {
                event.target.select();
                onSelect(target.key);
              }}
              onChange={(event) => change(target, { candidate: event.target.value })}
            />
            <label className="choice small">
              <input
                type="checkbox"
                checked={target.writeIn === true}
                onChange={(event) => change(target, { writeIn: event.target.checked })}
              />
              Write-in
            </label>
          </li>
        ))}
      </ol>
      <div className="buttons">
        <label className="choice grow">
          <input
            type="checkbox"
            checked={isRanked}
            onChange={({ target }) => onChange(withRanking(draft, key, target.checked))}
          />
          Ranked
        </label>
        <select
          className="search"
          aria-label="Merge into"
          value=""
          onChange={({ target }) => onChange(withMoved(draft, isOwn, Number(target.value)))}
        >
          <option value="">Merge into…</option>
          {draft.contests
            .filter((it) => it.key !== key)
            .map((it) => (
              <option key={it.key} value={it.key}>
                {it.id}
              </option>
            ))}
        </select>
        <button className="risky" onClick={() => onChange(withoutTargets(draft, isOwn))}>
          Remove
        </button>
      </div>
    </fieldset>
  );
}
