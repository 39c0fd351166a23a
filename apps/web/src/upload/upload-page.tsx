import { useEffect, useRef, useState, type ReactElement } from 'react';
import type { ImportPreview } from '#protocol';
import { call, type Answer } from '../api/client';
import { useAction } from '../api/use-action';
import { Form } from '../ui/form';
import { TroubleNotice } from '../ui/notice';
import { PageTitle } from '../ui/page-title';
import { importRequest } from './import-request';
import { Preview } from './preview';
import { FileFields, SettingFields } from './upload-fields';

async function check(data: FormData): Promise<Answer<ImportPreview>> {
  const request = await importRequest(data);
  return request.ok ? call('POST', 'imports', { body: request.value, seconds: null }) : request;
}

export function UploadPage(): ReactElement {
  const checking = useAction();
  // A preview stands only for the form as it was checked, so each edit takes it away.
  const [edits, setEdits] = useState(0);
  const [checked, setChecked] = useState<{ edits: number; preview: ImportPreview } | null>(null);
  const preview = checked?.edits === edits ? checked.preview : null;

  const { trouble } = checking;
  const [hintsWanted, setHintsWanted] = useState(false);
  if (!hintsWanted && /--(contest|\w+-columns)/.test(JSON.stringify(trouble))) setHintsWanted(true);

  const answer = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (preview || trouble) answer.current?.focus();
  }, [preview, trouble]);

  const submit = (data: FormData): void => {
    setChecked(null);
    checking.run(
      () => check(data),
      (result) => setChecked({ edits, preview: result }),
    );
  };
  return (
    <div className="medium stack">
      <PageTitle>New count</PageTitle>
      <Form className="stack" onSubmit={submit} onChange={() => setEdits((n) => n + 1)}>
        <FileFields />
        <SettingFields hintsWanted={hintsWanted} />
        <div className="buttons end">
          <span className="quiet">Nothing is stored until you start the count.</span>
          <button className={preview ? 'large' : 'primary large'} aria-busy={checking.busy}>
            {checking.busy ? 'Checking…' : 'Check the files'}
          </button>
        </div>
      </Form>
      <div ref={answer} tabIndex={-1}>
        <TroubleNotice trouble={trouble} />
        {preview && <Preview preview={preview} />}
      </div>
    </div>
  );
}
