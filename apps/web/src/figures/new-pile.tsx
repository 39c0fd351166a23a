import { useId, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { linesFor, parseRanking } from './ballot';
import type { Contest } from './contest';
import { parseCount } from './counts';
import { labelOf, type Line } from './lines';

interface Props {
  contest: Contest;
  onAdd(line: Line, count: number): void;
}

/** Takes a pile of ballots that all have one ranking. Piles whose rankings are the same once cleaned add up. */
export function NewPile({ contest, onAdd }: Props): ReactElement {
  const [ranking, setRanking] = useState('');
  const [size, setSize] = useState('');
  const first = useRef<HTMLInputElement>(null);
  const hint = useId();
  const [marks, count] = [parseRanking(contest, ranking), parseCount(size)];
  const line = marks?.length ? linesFor(contest, marks)[0] : null;

  const add = (): void => {
    if (!line || !count) return;
    onAdd(line, count);
    setRanking('');
    setSize('');
    first.current?.focus();
  };
  const onEnter = (event: KeyboardEvent, act?: () => void): void => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    act?.();
  };

  return (
    <div className="new-pile" role="group" aria-label="Another pile">
      <div className="buttons">
        {contest.candidates.map((name, j) => (
          <button key={j} type="button" onClick={() => setRanking(`${ranking} ${j + 1}`.trim())}>
            <b>{j + 1}</b> {name}
          </button>
        ))}
      </div>
      <div className="pile-fields">
        <input
          ref={first}
          aria-label="Ranking"
          aria-describedby={hint}
          aria-invalid={marks === null}
          placeholder="Ranking"
          enterKeyHint="next"
          autoComplete="off"
          autoFocus
          value={ranking}
          onChange={(event) => setRanking(event.target.value)}
          onKeyDown={(event) => marks === null && onEnter(event)}
        />
        <input
          aria-label="Ballots with this ranking"
          aria-invalid={count === null}
          placeholder="Ballots"
          inputMode="numeric"
          autoComplete="off"
          disabled={!line}
          value={size}
          onChange={(event) => setSize(event.target.value)}
          onKeyDown={(event) => onEnter(event, add)}
        />
        <button type="button" aria-disabled={!line || !count} onClick={add}>
          Add
        </button>
      </div>
      <p id={hint} className={line ? undefined : 'quiet small'} aria-live="polite">
        {line ? (
          <strong>{labelOf(contest, line)}</strong>
        ) : (
          'Tap the names, or type their numbers, best first. 1+2 is an overvote.'
        )}
      </p>
    </div>
  );
}
