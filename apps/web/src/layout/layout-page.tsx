import { useState, type ReactElement } from 'react';
import { ok } from '#election';
import type { DraftLayout, UploadedFile } from '#protocol';
import { call, type Answer } from '../api/client';
import { readUpload } from '../api/files';
import { useAction } from '../api/use-action';
import { Field, Form } from '../ui/form';
import { TroubleNotice } from '../ui/notice';
import { PageTitle } from '../ui/page-title';
import { Editor } from './editor';
import { SCAN_TYPES } from './trial';
import './layout-page.css';

interface Opened {
  readonly draft: DraftLayout;
  readonly blanks: readonly UploadedFile[];
}

async function uploadsIn(data: FormData, name: string): Promise<Answer<UploadedFile[]>> {
  const uploads: UploadedFile[] = [];
  for (const file of (data.getAll(name) as File[]).filter((it) => it.name !== '')) {
    const upload = await readUpload(file);
    if (!upload.ok) return upload;
    uploads.push(upload.value);
  }
  return ok(uploads);
}

async function open(data: FormData): Promise<Answer<Opened>> {
  const [blanks, saved] = [await uploadsIn(data, 'blanks'), await uploadsIn(data, 'layout')];
  if (!blanks.ok) return blanks;
  if (!saved.ok) return saved;
  const body = { blanks: blanks.value, layout: saved.value[0] };
  const draft = await call<DraftLayout>('POST', 'layouts/targets', { body, seconds: null });
  return draft.ok ? ok({ draft: draft.value, blanks: blanks.value }) : draft;
}

export function LayoutPage(): ReactElement {
  const opening = useAction();
  const [opened, setOpened] = useState<Opened | null>(null);
  if (opened) {
    return (
      <div className="stack layout-page">
        <PageTitle>Ballot layout</PageTitle>
        <p className="quiet">
          Nothing is stored here. Save the layout beside {opened.blanks.map(({ name }) => name).join(', ')}{' '}
          before you leave this page.
        </p>
        <Editor opened={opened.draft} blanks={opened.blanks} />
      </div>
    );
  }
  return (
    <div className="medium stack">
      <PageTitle>Ballot layout</PageTitle>
      <Form className="card stack" onSubmit={(data) => opening.run(() => open(data), setOpened)}>
        <p>
          A layout tells a scanner station where the ovals or boxes of your own ballot are, and whose they
          are.
        </p>
        <Field
          label="Blank pages"
          hint="Scans or a PDF of an unmarked ballot, with both sides if it has two."
        >
          <input type="file" name="blanks" accept={SCAN_TYPES} multiple required />
        </Field>
        <Field
          label="Layout file"
          hint="Only to go on with one that was saved. Without it, the targets are searched for."
        >
          <input type="file" name="layout" accept=".json" />
        </Field>
        <div className="buttons end">
          <button className="primary large" aria-busy={opening.busy}>
            {opening.busy ? 'Opening…' : 'Open'}
          </button>
        </div>
      </Form>
      <TroubleNotice trouble={opening.trouble} />
    </div>
  );
}
