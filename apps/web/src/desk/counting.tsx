import { useState, type ReactElement } from 'react';
import { contestsOn } from '../figures/contest';
import { TotalsFields } from '../figures/totals-fields';
import { plural } from '../format';
import { stored, useStored } from '../stored';
import { Form } from '../ui/form';
import { Meter } from '../ui/meter';
import { Notice } from '../ui/notice';
import { Switch } from '../ui/switch';
import { sumsOf, type Sum } from './adds-up';
import { ContestTabs } from './contest-tabs';
import { sizeOf, type, view, type Draft } from './draft';
import { Problems } from './problems';
import { TapPad } from './tap-pad';
import type { DeskStore } from './use-desk';

const tapping = stored('sessionStorage', 'tapping', false);

function whyNot(draft: Draft, sums: readonly Sum[], place: number): string {
  const { job } = draft;
  if (place < 0) return 'A ballot is marked, but all are entered already. Undo its marks, or record it.';
  const where = sums.length > 1 ? ` of ${contestsOn(job)[place].id}` : '';
  const [{ entered, tone }, size] = [sums[place], sizeOf(draft)];
  if (job.most !== undefined && entered > job.most)
    return `The box is listed with at most ${plural(job.most, 'ballot')}. Count again; if it really holds more, choose “Wrong size”.`;
  if (job.most !== undefined && size === 0 && tone === '')
    return `Nothing is entered in ${job.district}. If the box is empty, type 0 on any of its lines.`;
  if (entered === size) return `No ballots could give the figures${where}. Count again.`;
  if (job.most !== undefined)
    return `The figures${where} must add up to ${plural(size, 'ballot')}, as those of ${job.district} do. Count again.`;
  return `The figures${where} must add up to ${plural(job.ballots, 'ballot')}. Count again; if the box really holds another number, choose “Wrong size”.`;
}

interface Props {
  draft: Draft;
  fault?: string;
  store: DeskStore;
}

export function Counting({ draft, fault, store }: Props): ReactElement {
  const byTapping = useStored(tapping);
  /** The draft with which the check last failed. */
  const [failed, setFailed] = useState<Draft | null>(null);
  const { job, at, typed } = draft;
  const contests = contestsOn(job);
  const sums = sumsOf(draft);
  const { entered, tone, text } = sums[at];
  const unfinished = tone === 'good' ? sums.findIndex((it) => it.tone !== 'good') : at;
  // A tapping clerk's next key must not land in another contest because of one Enter too many.
  const goesOn = !byTapping && unfinished >= 0 && unfinished !== at;

  // From the store, not from this render: two quick taps must both count.
  const change = (edit: (draft: Draft) => Draft): void => {
    const state = store.get();
    if (state.step === 'counting') store.set({ step: 'counting', draft: edit(state.draft) });
  };
  const check = (): void => {
    if (goesOn) change((it) => view(it, unfinished));
    else if (unfinished >= 0 || (byTapping && draft.marks.length > 0)) setFailed(draft);
    else store.set({ step: 'checking', draft });
  };

  return (
    <>
      {fault && <Notice tone="bad">{fault}</Notice>}
      <Form className="card stack entry" onSubmit={check}>
        <Switch
          label="How to count"
          options={[
            [false, 'Type totals'],
            [true, 'Tap each ballot'],
          ]}
          value={byTapping}
          onChange={tapping.set}
        />
        {contests.length > 1 && (
          <ContestTabs
            contests={contests}
            sums={sums}
            at={at}
            onView={(place) => change((it) => view(it, place))}
          />
        )}
        {byTapping ? (
          <TapPad draft={draft} onChange={change} onDone={check} />
        ) : (
          <TotalsFields
            key={at}
            contest={contests[at]}
            typed={typed[at]}
            onType={(line, count) => change((it) => type(it, line, count))}
          />
        )}
        <div className="sum-bar stack">
          {failed === draft && <Notice tone="bad">{whyNot(draft, sums, unfinished)}</Notice>}
          <div className="spread">
            <p className={`sum grow ${tone}`} role="status">
              {text}
              <Meter inspected={entered} total={(at > 0 && sizeOf(draft)) || job.ballots} />
            </p>
            <button className="primary large">{goesOn ? 'Next contest' : 'Check'}</button>
          </div>
        </div>
      </Form>
      <Problems job={job} at={at} onSend={(message) => store.set({ step: 'sending', draft, message })} />
    </>
  );
}
