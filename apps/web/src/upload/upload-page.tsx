import { useEffect, useRef, useState, type FormEvent, type ReactElement } from 'react';
import type { ImportPreview, TableHints, TableMapping, TablePurpose } from '#protocol';
import { call, type Answer } from '../api/client';
import { useAction } from '../api/use-action';
import { Form } from '../ui/form';
import { TroubleNotice } from '../ui/notice';
import { PageTitle } from '../ui/page-title';
import { troubleForForm } from './controls';
import { namesHint } from './hint-fields';
import { hintsToShow, importRequest } from './import-request';
import { Preview } from './preview';
import { TableEditor } from './table-editor';
import { FileFields, SettingFields } from './upload-fields';

/** The fields whose table can be shown and mended. */
const TABLES = { file: 'boxes', earlier: 'results' } as const satisfies Record<string, TablePurpose>;
type TableField = keyof typeof TABLES;

interface Shown {
  readonly field: TableField;
  readonly file: File;
  readonly hints: TableHints;
}

function tablesIn(data: FormData | null): [TableField, File][] {
  return (Object.keys(TABLES) as TableField[]).flatMap((field) => {
    const file = data?.get(field);
    return file instanceof File && file.name !== '' && !/\.json$/i.test(file.name) ? [[field, file]] : [];
  });
}

async function check(data: FormData, mended: readonly TableMapping[]): Promise<Answer<ImportPreview>> {
  const request = await importRequest(data, mended);
  return request.ok ? call('POST', 'imports', { body: request.value, seconds: null }) : request;
}

export function UploadPage(): ReactElement {
  const checking = useAction();
  // A preview stands only for the form as it was checked, so each edit takes it away.
  const [edits, setEdits] = useState(0);
  const [checked, setChecked] = useState<{ edits: number; preview: ImportPreview } | null>(null);
  const preview = checked?.edits === edits ? checked.preview : null;

  const [form, setForm] = useState<FormData | null>(null);
  const [mended, setMended] = useState<{ [Field in TableField]?: TableMapping }>({});
  const [shown, setShown] = useState<Shown | null>(null);
  const mend = (field: TableField, mapping: TableMapping | undefined): void => {
    setMended((before) => ({ ...before, [field]: mapping }));
    setEdits((n) => n + 1);
  };
  const change = ({ currentTarget, target }: FormEvent<HTMLFormElement>): void => {
    const { name } = target as HTMLInputElement;
    setForm(new FormData(currentTarget));
    setEdits((n) => n + 1);
    // What is shown was read with the form as it was.
    setShown(null);
    if (name in TABLES) mend(name as TableField, undefined);
  };
  const show = async (field: TableField, file: File): Promise<void> =>
    setShown({ field, file, hints: await hintsToShow(form!) });

  const { trouble } = checking;
  const [hintsWanted, setHintsWanted] = useState(false);
  if (!hintsWanted && namesHint(JSON.stringify(trouble))) setHintsWanted(true);

  const answer = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (preview || trouble) answer.current?.focus();
  }, [preview, trouble]);

  const submit = (data: FormData): void => {
    setChecked(null);
    setShown(null);
    checking.run(
      () =>
        check(
          data,
          Object.values(mended).filter((it) => it !== undefined),
        ),
      (result) => setChecked({ edits, preview: result }),
    );
  };
  return (
    <div className="medium stack">
      <PageTitle>New count</PageTitle>
      <Form className="stack" onSubmit={submit} onChange={change}>
        <FileFields />
        <SettingFields hintsWanted={hintsWanted} />
        <div className="buttons tables-to-show">
          {tablesIn(form).map(([field, file]) => (
            <button key={field} type="button" onClick={() => void show(field, file)}>
              Show how {file.name} is read
            </button>
          ))}
        </div>
        <div className="buttons end">
          <span className="quiet">Nothing is stored until you start the count.</span>
          <button className={preview ? 'large' : 'primary large'} aria-busy={checking.busy}>
            {checking.busy ? 'Checking…' : 'Check the files'}
          </button>
        </div>
      </Form>
      {shown && (
        <TableEditor
          key={shown.field}
          file={shown.file}
          purpose={TABLES[shown.field]}
          hints={shown.hints}
          mapping={mended[shown.field]}
          onChange={(mapping) => mend(shown.field, mapping)}
          onClose={() => submit(form!)}
        />
      )}
      <div ref={answer} hidden={shown !== null} tabIndex={-1}>
        <TroubleNotice trouble={troubleForForm(trouble)} />
        {preview && <Preview preview={preview} />}
      </div>
    </div>
  );
}
