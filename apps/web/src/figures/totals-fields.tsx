import { useId, type KeyboardEvent, type ReactElement } from 'react';
import { FaultText } from '../ui/form';
import type { Contest } from './contest';
import { countOn, parseCount } from './counts';
import { isVoteLine, labelOf, linesOf, type Line, type Typed } from './lines';
import { NewPile } from './new-pile';

interface Props {
  contest: Contest;
  typed: Typed;
  /** Lines that are not asked for. */
  without?: readonly Line[];
  /** Other fields come first, and keep the focus. */
  unfocused?: boolean;
  faults?: Readonly<Partial<Record<Line, string>>>;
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

export function TotalsFields({
  contest,
  typed,
  without = [],
  unfocused,
  faults,
  onType,
}: Props): ReactElement {
  const id = useId();
  const faultId = (line: Line): string => `${id}-${line.replaceAll(' ', '-')}`;
  const lines = linesOf(contest, typed).filter((line) => !without.includes(line));
  const isRanked = contest.form === 'ranking';
  const field = (line: Line): ReactElement => (
    <div key={line} className={isVoteLine(line) ? undefined : 'other'}>
      <label>
        <span>{labelOf(contest, line)}</span>
        <input
          inputMode="numeric"
          enterKeyHint="next"
          autoComplete="off"
          placeholder="0"
          autoFocus={!unfocused && !isRanked && line === lines[0]}
          aria-invalid={parseCount(typed[line]) === null || faults?.[line] !== undefined}
          aria-describedby={faults?.[line] && faultId(line)}
          value={typed[line] ?? ''}
          onFocus={(event) => event.target.select()}
          onChange={(event) => onType(line, event.target.value)}
        />
      </label>
      <FaultText id={faultId(line)}>{faults?.[line]}</FaultText>
    </div>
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
