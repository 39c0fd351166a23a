import type { ReactElement } from 'react';
import { flagOf, LIST_HINTS, SWITCH_HINTS, TEXT_HINTS } from '#protocol';
import { Field } from '../ui/form';
import { capitalised, labelOf } from './controls';

/** Whether a fault names a flag that has a field here. */
export const namesHint = (text: string): boolean =>
  Object.keys({ ...TEXT_HINTS, ...LIST_HINTS, ...SWITCH_HINTS }).some((hint) => text.includes(flagOf(hint)));

export function HintFields({ open }: { open: boolean }): ReactElement {
  return (
    <details open={open}>
      <summary>How to read the tables</summary>
      <div className="stack">
        <div className="fields">
          {Object.keys(TEXT_HINTS).map((hint) => (
            <Field key={hint} label={labelOf(hint)} hint={<code>{flagOf(hint)}</code>}>
              <input name={hint} autoComplete="off" />
            </Field>
          ))}
          <Field label="Saved mapping" hint={<code>--mapping</code>}>
            <input name="mapping" type="file" />
          </Field>
        </div>
        {Object.entries(SWITCH_HINTS).map(([hint, help]) => (
          <label key={hint} className="choice">
            <input name={hint} type="checkbox" />
            <span>
              {capitalised(help)} (<code>{flagOf(hint)}</code>)
            </span>
          </label>
        ))}
        <details>
          <summary>Name columns and rows instead of clicking them, one to a line</summary>
          <div className="fields">
            {Object.keys(LIST_HINTS).map((hint) => (
              <Field key={hint} label={labelOf(hint)} hint={<code>{flagOf(hint)}</code>}>
                <textarea name={hint} rows={2} />
              </Field>
            ))}
          </div>
        </details>
      </div>
    </details>
  );
}
