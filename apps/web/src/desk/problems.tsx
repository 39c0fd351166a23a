import { useState, type ReactElement } from 'react';
import { LIMITS } from '#election';
import type { BoxProblem, InspectionJob } from '#protocol';
import { contestsOn, onContest } from '../figures/contest';
import { ContestField } from '../figures/contest-field';
import { boxSize } from '../format';
import { Dialog } from '../ui/dialog';
import { Field } from '../ui/form';
import { optionalNumber, optionalText } from '../ui/form-data';
import type { Message } from './desk-state';

const TITLES: Readonly<Record<BoxProblem['problem'], string>> = {
  missing: 'cannot be found',
  size: 'has another size',
  unlisted: 'has votes for a name that is not listed',
};

/** The ways to end an inspection without figures. */
export function Problems({
  job,
  at,
  onSend,
}: {
  job: InspectionJob;
  /** The contest in view. */
  at: number;
  onSend(message: Message): void;
}): ReactElement {
  const [open, setOpen] = useState<BoxProblem['problem'] | 'release' | null>(null);
  const contests = contestsOn(job);
  const close = (): void => setOpen(null);
  return (
    <>
      <div className="buttons even problems" role="group" aria-label="If you cannot count this box">
        <button onClick={() => setOpen('missing')}>Not found</button>
        <button onClick={() => setOpen('size')}>Wrong size</button>
        <button onClick={() => setOpen('unlisted')}>Name not listed</button>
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
      {open !== null && open !== 'release' && (
        <Dialog
          title={`Box ${job.box} ${TITLES[open]}`}
          confirm="Tell the supervisor"
          onClose={close}
          onConfirm={(data) =>
            onSend({
              kind: 'problem',
              problem: {
                problem: open,
                found: optionalNumber(data, 'found'),
                name: optionalText(data, 'name'),
                ...onContest(contests[optionalNumber(data, 'contest') ?? 0]),
                note: optionalText(data, 'note'),
              },
            })
          }
        >
          <p>The box stays uncounted until the supervisor has decided, and you go on to another.</p>
          {open === 'size' && (
            <Field
              label="Ballots in the whole box"
              hint={`It is listed with ${boxSize(job.boxBallots, job.most)}.`}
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
          {open === 'unlisted' && <ContestField contests={contests} at={at} />}
          {open === 'unlisted' && (
            <Field
              label="The name on the ballots"
              hint="Do not count its votes as invalid. Put any other names in the note."
            >
              <input name="name" required maxLength={LIMITS.nameLength} autoComplete="off" />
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
