import { useState, type ReactElement } from 'react';
import { grouped } from '#election';
import { parseCounts, sumOf } from '../figures/counts';
import { TotalsFields } from '../figures/totals-fields';
import { plural } from '../format';
import { stored, useStored } from '../stored';
import { Form } from '../ui/form';
import { Meter } from '../ui/meter';
import { Notice } from '../ui/notice';
import { Switch } from '../ui/switch';
import { tap, type, undo, type Draft } from './desk-state';
import { Problems } from './problems';
import { TapPad } from './tap-pad';
import type { DeskStore } from './use-desk';

const tapping = stored('sessionStorage', 'tapping', false);

function addsUp(entered: number | null, ballots: number): [tone: string, text: string] {
  if (entered === null) return ['bad', 'Use whole numbers only'];
  const progress = `${grouped(entered)} of ${grouped(ballots)}`;
  if (entered < ballots) return ['', `${progress}: ${grouped(ballots - entered)} to go`];
  if (entered > ballots) return ['bad', `${progress}: ${grouped(entered - ballots)} too many`];
  return ['good', `${progress}: it adds up`];
}

export function Counting({
  draft,
  fault,
  store,
}: {
  draft: Draft;
  fault?: string;
  store: DeskStore;
}): ReactElement {
  const byTapping = useStored(tapping);
  /** The draft with which the check last failed. */
  const [failed, setFailed] = useState<Draft | null>(null);
  const { job } = draft;
  const counts = parseCounts(draft.typed);
  const entered = counts && sumOf(counts);
  const [tone, text] = addsUp(entered, job.ballots);

  // From the store, not from this render: two quick taps must both count.
  const change = (edit: (draft: Draft) => Draft): void => {
    const state = store.get();
    if (state.step === 'counting') store.set({ step: 'counting', draft: edit(state.draft) });
  };
  const check = (): void =>
    entered === job.ballots ? store.set({ step: 'checking', draft }) : setFailed(draft);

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
        {byTapping ? (
          <TapPad
            draft={draft}
            onTap={(line) => change((it) => tap(it, line))}
            onUndo={() => change(undo)}
            onDone={check}
          />
        ) : (
          <TotalsFields
            candidates={job.candidates}
            typed={draft.typed}
            onType={(line, typed) => change((it) => type(it, line, typed))}
          />
        )}
        <div className="sum-bar stack">
          {failed === draft && (
            <Notice tone="bad">
              The figures must add up to {plural(job.ballots, 'ballot')}. Count again; if the box really holds
              another number, choose “Wrong size”.
            </Notice>
          )}
          <div className="spread">
            <p className={`sum grow ${tone}`} role="status">
              {text}
              <Meter inspected={entered ?? 0} total={job.ballots} />
            </p>
            <button className="primary large">Check</button>
          </div>
        </div>
      </Form>
      <Problems job={job} onSend={(message) => store.set({ step: 'sending', draft, message })} />
    </>
  );
}
