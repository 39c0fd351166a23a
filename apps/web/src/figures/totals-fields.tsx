import type { KeyboardEvent, ReactElement } from 'react';
import type { Contest } from './contest';
import { countOn, parseCount } from './counts';
import { isVoteLine, labelOf, linesOf, type Line, type Typed } from './lines';
import { NewPile } from './new-pile';

interface Props {
  contest: Contest;
  typed: Typed;
  /** Lines that are not asked for. */
  without?: readonly Line[];
  onType(line: Line, text: string): void;
}

/** Enter and the arrow keys step through the fields, so that a number pad is enough. */
function step(event: KeyboardEvent<HTMLDivElement>): void {
  if (event.defaultPrevented || !(event.target instanceof HTMLInputElement)) return;
  const fields = [...event.currentTarget.querySelectorAll('input:enabled')];
  const by = event.key === 'ArrowUp' ? -1 : event.key === 'Enter' || event.key === 'ArrowDown' ? 1 : 0;
  const next = by !== 0 && fields[fields.indexOf(event.target) + by];
  if (!(next instanceof HTMLInputElement)) return;
  event.preventDefault();
  next.focus();
}

export function TotalsFields({ contest, typed, without = [], onType }: Props): ReactElement {
  const lines = linesOf(contest, typed).filter((line) => !without.includes(line));
  const isRanked = contest.form === 'ranking';
  const field = (line: Line): ReactElement => (
    <label key={line} className={isVoteLine(line) ? undefined : 'other'}>
      <span>{labelOf(contest, line)}</span>
      <input
        inputMode="numeric"
        enterKeyHint="next"
        autoComplete="off"
        placeholder="0"
        autoFocus={!isRanked && line === lines[0]}
        aria-invalid={parseCount(typed[line]) === null}
        value={typed[line] ?? ''}
        onFocus={(event) => event.target.select()}
        onChange={(event) => onType(line, event.target.value)}
      />
    </label>
  );
  return (
    <div className="totals" onKeyDown={step}>
      {lines.filter(isVoteLine).map(field)}
      {isRanked && (
        <NewPile
          contest={contest}
          onAdd={(line, count) => onType(line, String(countOn(typed, line) + count))}
        />
      )}
      {lines.filter((line) => !isVoteLine(line)).map(field)}
    </div>
  );
}
