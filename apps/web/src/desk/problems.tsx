import { useState, type ReactElement } from 'react';
import { LIMITS } from '#election';
import type { InspectionJob } from '#protocol';
import { plural } from '../format';
import { Dialog } from '../ui/dialog';
import { Field, optionalNumber, optionalText } from '../ui/form';
import type { Message } from './desk-state';

/** The three ways to end an inspection without figures. */
export function Problems({
  job,
  onSend,
}: {
  job: InspectionJob;
  onSend(message: Message): void;
}): ReactElement {
  const [open, setOpen] = useState<'missing' | 'size' | 'release' | null>(null);
  const close = (): void => setOpen(null);
  return (
    <>
      <div className="buttons even" role="group" aria-label="If you cannot count this box">
        <button onClick={() => setOpen('missing')}>Not found</button>
        <button onClick={() => setOpen('size')}>Wrong size</button>
        <button onClick={() => setOpen('release')}>Give back</button>
      </div>
      {open === 'release' && (
        <Dialog
          title={`Give back box ${job.box}?`}
          confirm="Give it back"
          onClose={close}
          onConfirm={() => onSend({ kind: 'release' })}
        >
          <p>Another station can then take it. What you have entered for it is dropped.</p>
        </Dialog>
      )}
      {(open === 'missing' || open === 'size') && (
        <Dialog
          title={open === 'missing' ? `Box ${job.box} cannot be found` : `Box ${job.box} has another size`}
          confirm="Tell the supervisor"
          onClose={close}
          onConfirm={(data) =>
            onSend({
              kind: 'problem',
              problem: {
                problem: open,
                found: optionalNumber(data, 'found'),
                note: optionalText(data, 'note'),
              },
            })
          }
        >
          <p>The box stays uncounted until the supervisor has decided, and you go on to another.</p>
          {open === 'size' && (
            <Field
              label="Ballots in the whole box"
              hint={`It is listed with ${plural(job.boxBallots, 'ballot')}.`}
            >
              <input
                name="found"
                type="number"
                inputMode="numeric"
                min={0}
                max={LIMITS.ballotsPerBox}
                required
              />
            </Field>
          )}
          <Field label="Note (optional)">
            <input name="note" maxLength={LIMITS.reasonLength} autoComplete="off" />
          </Field>
        </Dialog>
      )}
    </>
  );
}
