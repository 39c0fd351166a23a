import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import { fail, ok } from '#election';
import type { DistrictDetail, ResultsPreview, ResultsTaken, ResultsUpload, Status } from '#protocol';
import type { Answer } from '../api/client';
import { useAction } from '../api/use-action';
import { useResource } from '../api/use-resource';
import { contestsOf } from '../figures/contest';
import { countedIn } from '../figures/entries';
import { capitalised, plural } from '../format';
import { districtPath } from '../routes';
import { stored, useStored } from '../stored';
import { Dialog } from '../ui/dialog';
import { Form } from '../ui/form';
import { TroubleNotice } from '../ui/notice';
import { BoxFields } from './box-fields';
import { PATHS, reportOf, type BoxDraft } from './box-report';
import { Changes, Taken } from './changes';
import { figurePaths, ReportFigures } from './report-figures';
import { sendResults, tryResults } from './send-results';

const NO_BOX = { box: '', final: null, typed: {} };

type Question = { readonly upload: ResultsUpload; readonly preview: ResultsPreview };
type Sent = { readonly upload: ResultsUpload; readonly taken: ResultsTaken };

/** First figures that fit need no second look, unless they say that the box is empty. */
function needsAsking({ upload, preview: { changed, held, effects } }: Question): boolean {
  return changed + held + effects.length > 0 || upload.results[0].ballots === 0;
}

export function BoxForm({ status: { id, districts } }: { status: Status }): ReactElement {
  const store = useMemo(
    () =>
      stored<BoxDraft>('sessionStorage', `report.${id}`, {
        source: '',
        district: districts[0].id,
        ...NO_BOX,
      }),
    [id],
  );
  const draft = useStored(store);
  const place = Math.max(
    0,
    districts.findIndex((it) => it.id === draft.district),
  );
  const detail = useResource<DistrictDetail>(districtPath(id, draft.district), 30);
  const boxes = detail.value?.id === draft.district ? detail.value.boxList : [];
  const box = boxes.find((it) => it.id === draft.box) ?? boxes.find((it) => it.id === draft.box.trim());
  const all = contestsOf(districts[place]);
  const contests = box ? countedIn(all, box).map((it) => it.contest) : all;
  const keys = contests.map((it) => `${place} ${all.indexOf(it)}`);
  const typed = keys.map((key) => draft.typed[key] ?? {});

  const sending = useAction();
  const form = useRef<HTMLFormElement>(null);
  const [question, setQuestion] = useState<Question | null>(null);
  const [sent, setSent] = useState<Sent | null>(null);
  const change = (fields: Partial<BoxDraft>): void => store.set({ ...store.get(), ...fields });
  const focusOn = (selector: string): void => form.current?.querySelector<HTMLElement>(selector)?.focus();

  const send = async (upload: ResultsUpload): Promise<Answer<Sent>> => {
    const taken = await sendResults(id, upload);
    return taken.ok ? ok({ upload, taken: taken.value }) : taken;
  };
  const askOrSend = async (): Promise<Answer<Question | Sent>> => {
    setSent(null);
    const upload = reportOf({ ...draft, box: box?.id ?? draft.box.trim() }, contests, typed);
    if (!upload.ok) return fail({ code: 'invalid_input', detail: '', errors: upload.error });
    const preview = await tryResults(id, upload.value);
    if (!preview.ok) return preview;
    const asked = { upload: upload.value, preview: preview.value };
    return needsAsking(asked) ? ok(asked) : send(upload.value);
  };
  const proceed = (next: Question | Sent): void => {
    if ('preview' in next) return setQuestion(next);
    setQuestion(null);
    setSent(next);
    change(NO_BOX);
    detail.reload();
  };

  const trouble = question ? null : sending.trouble;
  const faults = trouble?.errors ?? [];
  const faultAt = (path: string): string | undefined =>
    capitalised(faults.find((it) => it.path === path)?.message ?? '') || undefined;
  const shown = [...Object.values(PATHS), ...contests.flatMap((it, at) => figurePaths(it, typed[at]))];
  const detailed = `Nothing is sent: ${plural(faults.length, 'fault')} to put right.`;
  const rest = faults.filter(({ path }) => !shown.includes(path));
  useEffect(() => focusOn('[aria-invalid=true]'), [sending.trouble]);
  useEffect(() => void (sent && focusOn('[name=box]')), [sent]);
  return (
    <div className="stack">
      {sent && <Taken election={id} taken={sent.taken} box={sent.upload.results[0].box} />}
      <Form ref={form} className="card stack" onSubmit={() => sending.run(askOrSend, proceed)}>
        <h2>Report one box</h2>
        <BoxFields
          draft={draft}
          districts={districts.map((it) => it.id)}
          boxes={boxes}
          box={box}
          faultAt={faultAt}
          onChange={change}
        />
        {contests.map((contest, at) => (
          <ReportFigures
            key={keys[at]}
            contest={contest}
            named={contests.length > 1}
            typed={typed[at]}
            faultAt={faultAt}
            onChange={(next) => change({ typed: { ...store.get().typed, [keys[at]]: next } })}
          />
        ))}
        <TroubleNotice
          trouble={trouble && faults.length > 0 ? { ...trouble, detail: detailed, errors: rest } : trouble}
        />
        <div className="buttons end">
          <button className="primary large" aria-busy={sending.busy}>
            Send the report
          </button>
        </div>
      </Form>
      {question && (
        <Dialog
          title="Send this report?"
          confirm="Send"
          action={sending}
          onConfirm={() => sending.run(() => send(question.upload), proceed)}
          onClose={() => setQuestion(null)}
        >
          <Changes preview={question.preview} />
        </Dialog>
      )}
    </div>
  );
}
