import { useState, type ReactElement } from 'react';
import type { SheetReading, WaitingSheet } from '#protocol';
import { call, loadBlob, type Trouble } from '../api/client';
import { untilAnswered } from '../api/retry';
import { useAction } from '../api/use-action';
import type { Resource } from '../api/use-resource';
import { useTask } from '../api/use-task';
import { plural } from '../format';
import { TroubleNotice } from '../ui/notice';
import { OneVote, SeveralMarks } from './sheet-reading';

function SheetImage({ path }: { path: string }): ReactElement {
  const [url, setUrl] = useState<string | null>(null);
  const [trouble, setTrouble] = useState<Trouble | null>(null);
  const [enlarged, setEnlarged] = useState(false);
  useTask(
    async (signal) => {
      const answer = await untilAnswered(() => loadBlob(`${path}/image`, signal), signal, setTrouble);
      if (!answer) return;
      if (!answer.ok) return setTrouble(answer.error);
      const address = URL.createObjectURL(answer.value);
      signal.addEventListener('abort', () => URL.revokeObjectURL(address));
      setUrl(address);
    },
    [path],
  );
  if (!url)
    return trouble ? <TroubleNotice trouble={trouble} /> : <p className="empty">Loading the image…</p>;
  return (
    <div className={enlarged ? 'sheet enlarged' : 'sheet'}>
      <button type="button" aria-pressed={enlarged} title="Enlarge" onClick={() => setEnlarged(!enlarged)}>
        <img src={url} alt="The scanned sheet" />
      </button>
    </div>
  );
}

function Sheet({ sheet, onRead }: { sheet: WaitingSheet; onRead(): void }): ReactElement {
  const action = useAction();
  const path = `sheets/${encodeURIComponent(sheet.id)}`;
  const contest = { ...sheet, id: sheet.contest ?? sheet.district, further: sheet.contest !== undefined };
  const Reading = sheet.form === 'one' ? OneVote : SeveralMarks;
  const send = (body: SheetReading): void =>
    action.run(() => call('POST', `${path}/reading`, { body }), onRead);
  return (
    <section className="card stack">
      <div>
        <h2>
          Sheet {sheet.sheet} of box {sheet.box}
          {contest.further && `: ${contest.id}`}
        </h2>
        <p className="quiet">
          District {sheet.district} · {sheet.electionName}
        </p>
      </div>
      <p>
        <span className="badge warn">Scanner</span> {sheet.reason}
      </p>
      <SheetImage path={path} />
      <Reading contest={contest} busy={action.busy} onRead={send} />
      <TroubleNotice trouble={action.trouble} />
    </section>
  );
}

export function Sheets({
  sheets,
  onLeave,
}: {
  sheets: Resource<WaitingSheet[]>;
  onLeave(): void;
}): ReactElement {
  const [passed, setPassed] = useState<readonly string[]>([]);
  const [sheet, setSheet] = useState<WaitingSheet | null>(null);
  const waiting = (sheets.value ?? []).filter((it) => !passed.includes(it.id));
  // The sheet in view stays, whatever the list does: a choice must not land on another image.
  if (!sheet && waiting.length > 0) setSheet(waiting[0]);
  const pass = (id: string): void => {
    setPassed([...passed, id]);
    setSheet(null);
    sheets.reload();
  };
  return (
    <>
      {sheet ? (
        <Sheet key={sheet.id} sheet={sheet} onRead={() => pass(sheet.id)} />
      ) : (
        <p className="card empty" role="status">
          {sheets.value ? 'No more sheets to read.' : (sheets.trouble?.detail ?? 'Loading…')}
        </p>
      )}
      <div className="buttons even">
        {sheet && (
          <button onClick={() => pass(sheet.id)}>Skip ({plural(waiting.length, 'sheet')} waiting)</button>
        )}
        <button key={String(!sheet)} autoFocus={!sheet} onClick={onLeave}>
          Back to boxes
        </button>
      </div>
    </>
  );
}
