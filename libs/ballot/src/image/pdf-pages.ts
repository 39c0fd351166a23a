import type { PDFiumDocument, PDFiumLibrary } from '@hyzyla/pdfium' with { 'resolution-mode': 'import' };
import type { Grey } from './grey';
import { LONGEST_SIDE } from './transform';

let library: Promise<PDFiumLibrary> | undefined;

export async function openPdf(bytes: Uint8Array): Promise<PDFiumDocument> {
  library ??= import('@hyzyla/pdfium').then((pdfium) => pdfium.PDFiumLibrary.init());
  return (await library).loadDocument(bytes);
}

export async function* pdfPages(bytes: Buffer): AsyncGenerator<Grey> {
  // PDFium would repair a file that is cut short, and show only some of its pages.
  if (!bytes.subarray(-2048).includes('%%EOF')) throw new Error('the PDF is cut short');
  const pdf = await openPdf(bytes);
  try {
    for (const page of pdf.pages()) {
      const { originalWidth, originalHeight } = page.getOriginalSize();
      const scale = LONGEST_SIDE / Math.max(originalWidth, originalHeight);
      const { width, height, data } = await page.render({ scale, colorSpace: 'Gray', render: 'bitmap' });
      yield { width, height, data };
    }
  } finally {
    pdf.destroy();
  }
}
