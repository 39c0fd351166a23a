import { useState, type ReactElement } from 'react';
import type { PageLayout, TrialPage, UploadedFile } from '#protocol';
import { call, type Answer } from '../api/client';
import { readUpload } from '../api/files';
import { useAction } from '../api/use-action';
import { Field, Form } from '../ui/form';
import { Notice, TroubleNotice } from '../ui/notice';
import { layoutOf, type Draft } from './draft';
import { frameOf, PageImage, type Picture } from './page-view';

export const SCAN_TYPES = '.png,.jpg,.jpeg,.tif,.tiff,.pdf';
const TONES = { vote: 'good', blank: '', overvote: 'bad', unclear: 'warn' };

function TriedPage({
  tried,
  layout,
  pictures,
}: {
  tried: TrialPage;
  layout: PageLayout;
  pictures: readonly Picture[];
}): ReactElement {
  if (tried.result === 'unreadable')
    return (
      <Notice tone="warn" title="Unreadable">
        This page would go to a person: {tried.reason}.
      </Notice>
    );
  const { width, height } = pictures[tried.page - 1];
  return (
    <div className="layout-editor">
      <svg
        className="ballot-page"
        viewBox={`0 0 ${width} ${height}`}
        role="img"
        aria-label={`The scan of page ${tried.page}`}
      >
        <PageImage image={tried.image} width={width} height={height} />
        {layout.pages[tried.page - 1].targets.map((target, at) => (
          <rect key={at} {...frameOf(target)} className={`target ${tried.targets[at]}`} />
        ))}
      </svg>
      <table>
        <thead>
          <tr>
            <th>Contest on page {tried.page}</th>
            <th>Read as</th>
          </tr>
        </thead>
        <tbody>
          {Object.entries(tried.contests).map(([id, { result, candidates, reason }]) => (
            <tr key={id}>
              <th scope="row">{id}</th>
              <td>
                <span className={`badge ${TONES[result]}`}>{result}</span> {reason ?? candidates.join('; ')}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Trial({
  draft,
  blanks,
  pictures,
}: {
  draft: Draft;
  blanks: readonly UploadedFile[];
  pictures: readonly Picture[];
}): ReactElement {
  const reading = useAction();
  const [tried, setTried] = useState<{ draft: Draft; pages: TrialPage[] } | null>(null);
  const layout = layoutOf(draft);
  const read = async (data: FormData): Promise<Answer<TrialPage[]>> => {
    const sheet = await readUpload(data.get('sheet') as File);
    return sheet.ok
      ? call('POST', 'layouts/trial', { body: { blanks, layout, sheet: sheet.value }, seconds: null })
      : sheet;
  };
  return (
    <section className="card stack" aria-label="Trial">
      <h2>Try it on a marked sheet</h2>
      <Form
        className="enrol"
        onSubmit={(data) =>
          reading.run(
            () => read(data),
            (pages) => setTried({ draft, pages }),
          )
        }
      >
        <Field label="Marked sheet">
          <input type="file" name="sheet" accept={SCAN_TYPES} required />
        </Field>
        <button aria-busy={reading.busy}>{reading.busy ? 'Reading…' : 'Read it'}</button>
      </Form>
      <TroubleNotice trouble={reading.trouble} />
      {/* A reading stands only for the layout that it was made with. */}
      {tried?.draft === draft &&
        tried.pages.map((page, at) => (
          <TriedPage key={at} tried={page} layout={layout} pictures={pictures} />
        ))}
    </section>
  );
}
