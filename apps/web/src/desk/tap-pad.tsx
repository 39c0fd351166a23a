import { useEffect, useRef, type ReactElement } from 'react';
import { grouped } from '#election';
import { linesOf, OTHER_LINES, parseCount } from '../figures/counts';
import type { Draft } from './desk-state';

/** Digits, then the letters that blank, invalid, disputed and undo leave free. */
const CANDIDATE_KEYS = [...'1234567890ACEFGHJKLMNOPQRSTVWXYZ'];

interface Props {
  draft: Draft;
  onTap(line: number): void;
  onUndo(): void;
  onDone(): void;
}

export function TapPad({ draft: { job, typed, taps }, onTap, onUndo, onDone }: Props): ReactElement {
  const pad = useRef<HTMLDivElement>(null);
  const lines = linesOf(job.candidates);
  const keys = [...job.candidates.map((_, j) => CANDIDATE_KEYS.at(j)), ...OTHER_LINES.map((name) => name[0])];
  const last = taps.at(-1);

  useEffect(() => pad.current?.focus({ preventScroll: true }), []);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector('dialog[open]')) return;
      const key = event.key.toUpperCase();
      const onControl = event.target instanceof HTMLButtonElement;
      let act: () => void;
      if (keys.includes(key)) act = () => onTap(keys.indexOf(key));
      else if (key === 'BACKSPACE' || key === 'U') act = onUndo;
      else if (key === 'ENTER' && !onControl) act = onDone;
      else return;
      event.preventDefault();
      // A key that is held down is still one ballot.
      if (!event.repeat) act();
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  });

  // After a click the focus returns to the pad, or Enter would tap that line once more.
  const clicked = (act: () => void, byPointer: boolean): void => {
    act();
    navigator.vibrate?.(10);
    if (byPointer) pad.current?.focus({ preventScroll: true });
  };

  return (
    <div className="tap-pad" ref={pad} tabIndex={-1} role="group" aria-label="Tap once for each ballot">
      {lines.map((name, line) => (
        <button
          key={line}
          type="button"
          className={`tap ${line < job.candidates.length ? '' : 'other'} ${line === last ? 'last' : ''}`}
          aria-keyshortcuts={keys[line]}
          onClick={(event) => clicked(() => onTap(line), event.detail > 0)}
        >
          {keys[line] && <kbd aria-hidden>{keys[line]}</kbd>}
          <span>{name}</span> <b>{grouped(parseCount(typed[line]) ?? '?')}</b>
        </button>
      ))}
      <button
        type="button"
        className="undo"
        aria-keyshortcuts="Backspace U"
        aria-disabled={last === undefined}
        onClick={(event) => clicked(onUndo, event.detail > 0)}
      >
        <kbd aria-hidden>U</kbd>
        <span aria-live="polite">{last === undefined ? 'Nothing to undo' : `Undo: ${lines[last]}`}</span>
      </button>
    </div>
  );
}
