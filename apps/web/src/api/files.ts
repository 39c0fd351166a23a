import { fail, ok } from '#election';
import type { UploadedFile } from '#protocol';
import { loadBlob, type Answer } from './client';

/** Long enough for a tab to load it, or for a "Save as" dialog. */
const KEEP_MILLISECONDS = 10 * 60 * 1000;

function addressOf(blob: Blob): string {
  const url = URL.createObjectURL(blob);
  setTimeout(() => URL.revokeObjectURL(url), KEEP_MILLISECONDS);
  return url;
}

export function save(blob: Blob, name: string): void {
  Object.assign(document.createElement('a'), { href: addressOf(blob), download: name }).click();
}

export async function download(path: string, name: string): Promise<Answer<unknown>> {
  const answer = await loadBlob(path);
  if (answer.ok) save(answer.value, name);
  return answer;
}

/** Shows a printable page in a new tab, or saves it where the browser allows none. */
export async function openPage(path: string, name: string): Promise<Answer<unknown>> {
  // A browser opens a tab only during the click, so that comes before the request.
  const page = window.open();
  if (!page) return download(path, name);
  const answer = await loadBlob(path);
  if (answer.ok) page.location.replace(addressOf(answer.value));
  else page.close();
  return answer;
}

export function readUpload(file: File): Promise<Answer<UploadedFile>> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => {
      const url = reader.result as string;
      const comma = url.indexOf(',');
      resolve(ok({ name: file.name, base64: comma < 0 ? '' : url.slice(comma + 1) }));
    };
    reader.onerror = () => {
      const detail = `${file.name} cannot be read. If it has changed since you chose it, choose it again.`;
      resolve(fail({ code: 'bad_request', detail }));
    };
    reader.readAsDataURL(file);
  });
}
