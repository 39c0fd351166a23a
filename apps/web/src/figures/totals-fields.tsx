import type { KeyboardEvent, ReactElement } from 'react';
import { linesOf, parseCount } from './counts';

interface Props {
  candidates: readonly string[];
  /** One for each line that is asked for. */
  typed: readonly string[];
  onType(line: number, text: string): void;
}

/** Enter and the arrow keys step through the fields, so that a number pad is enough. */
function step(event: KeyboardEvent<HTMLDivElement>): void {
  const fields = [...event.currentTarget.querySelectorAll('input')];
  const by = event.key === 'ArrowUp' ? -1 : event.key === 'Enter' || event.key === 'ArrowDown' ? 1 : 0;
  const next = by !== 0 && fields[fields.indexOf(event.target as HTMLInputElement) + by];
  if (!next) return;
  event.preventDefault();
  next.focus();
}

export function TotalsFields({ candidates, typed, onType }: Props): ReactElement {
  const lines = linesOf(candidates);
  return (
    <div className="totals" onKeyDown={step}>
      {typed.map((text, line) => (
        <label key={line} className={line < candidates.length ? undefined : 'other'}>
          <span>{lines[line]}</span>
          <input
            name="count"
            inputMode="numeric"
            enterKeyHint="next"
            autoComplete="off"
            placeholder="0"
            autoFocus={line === 0}
            aria-invalid={parseCount(text) === null}
            value={text}
            onFocus={(event) => event.target.select()}
            onChange={(event) => onType(line, event.target.value)}
          />
        </label>
      ))}
    </div>
  );
}
