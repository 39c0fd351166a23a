import { useEffect, useRef, type MouseEvent, type ReactElement } from 'react';

export interface PadKey {
  readonly key?: string;
  readonly label: string;
  /** For no candidate: one of three in a row, or a low one. */
  readonly size?: 'other' | 'low';
  /** A count, a tick or a rank. */
  readonly shown?: string;
  readonly lit?: boolean;
  press(): void;
}

interface Props {
  label: string;
  keys: readonly PadKey[];
  /** What would be undone. */
  last: string | null;
  /** The button for Enter, where a ballot takes several keys. It stays in view under a long list. */
  enter?: { readonly label: string; readonly ready: boolean };
  onUndo(): void;
  onEnter(): void;
}

/** Large buttons, each with a key of the keyboard. */
export function KeyPad({ label, keys, last, enter, onUndo, onEnter }: Props): ReactElement {
  const pad = useRef<HTMLDivElement>(null);
  useEffect(() => pad.current?.focus({ preventScroll: true }), [label]);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector('dialog[open]')) return;
      const key = event.key.toUpperCase();
      let act = keys.find((it) => it.key === key)?.press;
      if (key === 'BACKSPACE' || key === 'U') act = onUndo;
      if (key === 'ENTER' && !(event.target instanceof HTMLButtonElement)) act = onEnter;
      if (!act) return;
      event.preventDefault();
      // The Enter that follows is for the ballot, and not for a button that had the focus.
      pad.current?.focus({ preventScroll: true });
      // A key that is held down is still one ballot.
      if (!event.repeat) act();
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  });

  // After a click the focus returns to the pad, or Enter would tap that line once more.
  const clicked = (event: MouseEvent, act: () => void): void => {
    act();
    navigator.vibrate?.(10);
    if (event.detail > 0) pad.current?.focus({ preventScroll: true });
  };

  return (
    <div
      className={enter ? 'tap-pad several' : 'tap-pad'}
      ref={pad}
      tabIndex={-1}
      role="group"
      aria-label={label}
    >
      {keys.map(({ key, label: name, size = '', shown, lit, press }, place) => (
        <button
          key={place}
          type="button"
          className={`tap ${size} ${lit ? 'last' : ''}`}
          aria-keyshortcuts={key === '+' ? 'Plus' : key}
          onClick={(event) => clicked(event, press)}
        >
          {key && <kbd aria-hidden>{key}</kbd>}
          <span>{name}</span> <b>{shown}</b>
        </button>
      ))}
      <div className="pad-foot">
        <button
          type="button"
          className="undo"
          aria-keyshortcuts="Backspace U"
          aria-disabled={last === null}
          onClick={(event) => clicked(event, onUndo)}
        >
          <kbd aria-hidden>U</kbd>
          <span aria-live="polite">{last === null ? 'Nothing to undo' : `Undo: ${last}`}</span>
        </button>
        {enter && (
          <button
            type="button"
            className={enter.ready ? 'primary' : undefined}
            aria-keyshortcuts="Enter"
            aria-disabled={!enter.ready}
            onClick={(event) => enter.ready && clicked(event, onEnter)}
          >
            <span aria-live="polite">{enter.label}</span>
          </button>
        )}
      </div>
    </div>
  );
}
