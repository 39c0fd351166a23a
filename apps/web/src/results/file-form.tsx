import { useEffect, useRef, useState, type FormEvent, type ReactElement } from 'react';
import { grouped, LIMITS, ok } from '#election';
import type {
  ResultsImport,
  ResultsPreview,
  ResultsTaken,
  ResultsUpload,
  TableHints,
  TableMapping,
} from '#protocol';
import { call, type Answer } from '../api/client';
import { useAction } from '../api/use-action';
import { electionPath } from '../routes';
import { Figure } from '../ui/figure';
import { Field, Form } from '../ui/form';
import { optionalText } from '../ui/form-data';
import { TroubleNotice } from '../ui/notice';
import { troubleForForm } from '../upload/controls';
import { HintFields, namesHint } from '../upload/hint-fields';
import { hintsToShow, tablesOf } from '../upload/import-request';
import { Remarks } from '../upload/remarks';
import { TableEditor } from '../upload/table-editor';
import { Changes, Taken } from './changes';
import { sendResults, tryResults } from './send-results';

interface Checked extends Omit<ResultsImport, 'document'> {
  readonly upload: ResultsUpload;
  readonly preview: ResultsPreview;
}

async function check(election: string, data: FormData, mended?: TableMapping): Promise<Answer<Checked>> {
  const tables = await tablesOf(data, mended ? [mended] : []);
  if (!tables.ok) return tables;
  const { files, hints } = tables.value;
  const body = { file: files.file, final: data.has('final'), hints };
  const path = `${electionPath(election)}/imports`;
  const read = await call<ResultsImport>('POST', path, { body, dryRun: true, seconds: null });
  if (!read.ok) return read;
  const document = read.value.document as ResultsUpload | null;
  const source = optionalText(data, 'source') ?? document?.source ?? files.file.name;
  const upload = { ...document, source } as ResultsUpload;
  const preview = await tryResults(election, upload);
  return preview.ok ? ok({ ...read.value, upload, preview: preview.value }) : preview;
}

function Preview({ election, checked }: { election: string; checked: Checked }): ReactElement {
  const { upload, preview, notes, warnings } = checked;
  const sending = useAction();
  const [taken, setTaken] = useState<ResultsTaken | null>(null);
  if (taken) return <Taken election={election} taken={taken} />;
  return (
    <section className="card stack" aria-label="Preview">
      <h2>What {upload.source} would change</h2>
      <dl className="figures">
        <Figure label="Boxes added" value={grouped(preview.added)} />
        <Figure label="Changed" value={grouped(preview.changed)} />
        <Figure label="Unchanged" value={grouped(preview.unchanged)} />
        <Figure label="Would wait" value={grouped(preview.held)} />
      </dl>
      <Changes preview={preview} />
      <Remarks tone="warn" title="Check before you send" lines={warnings} />
      <Remarks tone="info" title="How the file was read" lines={notes} />
      <TroubleNotice trouble={sending.trouble} />
      <div className="buttons end">
        <button
          className="primary large"
          aria-busy={sending.busy}
          onClick={() => sending.run(() => sendResults(election, upload), setTaken)}
        >
          Send the results
        </button>
      </div>
    </section>
  );
}

export function FileForm({ election }: { election: string }): ReactElement {
  const checking = useAction();
  const [form, setForm] = useState<FormData | null>(null);
  const [mended, setMended] = useState<TableMapping>();
  const [shownWith, setShownWith] = useState<TableHints | null>(null);
  // A preview stands only for the form as it was checked.
  const [last, setLast] = useState<{ form: FormData | null; checked: Checked } | null>(null);
  const checked = last?.form === form && !shownWith ? last.checked : null;
  const file = form?.get('file');
  const table = file instanceof File && file.name !== '' && !/\.json$/i.test(file.name) ? file : null;

  const change = ({ currentTarget, target }: FormEvent<HTMLFormElement>): void => {
    setForm(new FormData(currentTarget));
    setShownWith(null);
    if ((target as HTMLInputElement).name === 'file') setMended(undefined);
  };
  const submit = (data: FormData): void => {
    setLast(null);
    setShownWith(null);
    checking.run(
      () => check(election, data, mended),
      (it) => setLast({ form, checked: it }),
    );
  };
  const { trouble } = checking;
  const [hintsWanted, setHintsWanted] = useState(false);
  if (!hintsWanted && namesHint(JSON.stringify(trouble))) setHintsWanted(true);
  const answer = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (checked || trouble) answer.current?.focus();
  }, [checked, trouble]);
  return (
    <div className="stack">
      <Form className="card stack" onSubmit={submit} onChange={change}>
        <h2>Report from a file</h2>
        <div className="fields">
          <Field label="Results" hint="A table (CSV, TSV, xlsx, xls, ods), or a results document as JSON.">
            <input name="file" type="file" required />
          </Field>
          <Field label="Source (optional)" hint="Keep it the same if each export has a new name.">
            <input name="source" maxLength={LIMITS.nameLength} placeholder="The file’s name" />
          </Field>
        </div>
        <label className="choice">
          <input name="final" type="checkbox" /> Every box that has figures in it is fully counted
        </label>
        <HintFields open={hintsWanted} />
        <div className="buttons end">
          {form && table && (
            <button type="button" onClick={() => void hintsToShow(form).then(setShownWith)}>
              Show how it is read
            </button>
          )}
          <button className={checked ? 'large' : 'primary large'} aria-busy={checking.busy}>
            Show what would change
          </button>
        </div>
      </Form>
      {form && table && shownWith && (
        <TableEditor
          file={table}
          purpose="results"
          hints={shownWith}
          mapping={mended}
          onChange={setMended}
          onClose={() => submit(form)}
        />
      )}
      <div ref={answer} hidden={shownWith !== null} tabIndex={-1}>
        <TroubleNotice trouble={troubleForForm(trouble)} />
        {checked && <Preview election={election} checked={checked} />}
      </div>
    </div>
  );
}
