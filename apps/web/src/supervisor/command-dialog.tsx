import { useRef, useState, type ReactElement } from 'react';
import { fail, ok } from '#election';
import type { CommandBatch, DryRun } from '#protocol';
import { call, type Answer } from '../api/client';
import { contentOf, isUnanswered } from '../api/intentions';
import { useAction } from '../api/use-action';
import { districtPath } from '../routes';
import { Dialog, ReasonField } from '../ui/dialog';
import { Warnings } from '../ui/notice';
import { Change } from './change';
import { ChangePicker } from './change-picker';
import type { Offer } from './offers';
import { placeFaults, readStep } from './read-step';

/** What a person must agree to before a step is sent. */
interface Question {
  readonly batch: CommandBatch;
  readonly title: string;
  readonly lines: readonly string[];
}

const SENT_BEFORE = {
  title: 'This was sent before, and no answer came',
  lines: [
    'If it arrived then, it has no second effect now.',
    'If you mean a second decision of the same kind, go back and give another reason.',
  ],
};

interface Props {
  election: string;
  offer: Offer;
  onDone(): void;
  onClose(): void;
}

/** One step: any number of changes to a district, with no outcome between them. */
export function CommandDialog({ election, offer, onDone, onClose }: Props): ReactElement {
  const [changes, setChanges] = useState([{ id: 0, offer }]);
  const [picking, setPicking] = useState(false);
  const [question, setQuestion] = useState<Question | null>(null);
  const sending = useAction();
  const tried = useRef(new Set<string>());
  const offers = changes.map((it) => it.offer);
  const district = districtPath(election, offer.district);
  const path = `${district}/commands`;
  const contentOfStep = (batch: CommandBatch): string => contentOf(path, JSON.stringify(batch));

  const post = async <T,>(body: CommandBatch): Promise<Answer<T>> => {
    const answer = await call<T>('POST', path, { body, dryRun: body.dryRun });
    return answer.ok ? answer : fail(placeFaults(offers, answer.error));
  };
  const send = async (batch: CommandBatch): Promise<Answer<null>> => {
    tried.current.add(contentOfStep(batch));
    const answer = await post(batch);
    return answer.ok ? ok(null) : answer;
  };
  const askOrSend = async (data: FormData): Promise<Answer<Question | null>> => {
    const step = readStep(offers, data);
    if (!step.ok) return step;
    const batch = step.value;
    const content = contentOfStep(batch);
    // A dry run of a step that has arrived would show the effect of taking it twice.
    if (isUnanswered(content))
      return tried.current.has(content) ? send(batch) : ok({ batch, ...SENT_BEFORE });
    const trial = await post<DryRun>({ ...batch, dryRun: true });
    if (!trial.ok) return trial;
    const { effects } = trial.value;
    return effects.length > 0 ? ok({ batch, title: 'This changes an outcome', lines: effects }) : send(batch);
  };
  const proceed = (next: Question | null): void => {
    if (next) return setQuestion(next);
    onDone();
    onClose();
  };
  const add = (next: Offer): void => {
    setChanges([...changes, { id: changes[changes.length - 1].id + 1, offer: next }]);
    setPicking(false);
  };
  const remove = (id: number): void => {
    setChanges(changes.filter((it) => it.id !== id));
    sending.clear();
  };

  const several = changes.length > 1;
  return (
    <>
      <Dialog
        title={several ? `${changes.length} changes in one step` : offers[0].label}
        confirm="Confirm"
        danger={offers.some((it) => ['write-off', 'annul', 'withdraw'].includes(it.command.action))}
        action={question ? undefined : sending}
        onConfirm={(data) => sending.run(() => askOrSend(data), proceed)}
        onClose={onClose}
      >
        {changes.map((change, index) => (
          <Change
            key={change.id}
            offer={change.offer}
            number={several ? index + 1 : undefined}
            onRemove={() => remove(change.id)}
          />
        ))}
        {picking && <ChangePicker path={district} onChoose={add} />}
        <div className="buttons">
          <button type="button" className="plain" onClick={() => setPicking(!picking)}>
            {picking ? 'No other change' : 'Add another change to this step'}
          </button>
        </div>
        <ReasonField required />
      </Dialog>
      {question && (
        <Dialog
          title={question.title}
          confirm="Go ahead"
          danger
          action={sending}
          onConfirm={() => sending.run(() => send(question.batch), proceed)}
          onClose={() => setQuestion(null)}
        >
          <Warnings lines={question.lines} />
        </Dialog>
      )}
    </>
  );
}
