import type { PDFiumDocument, PDFiumLibrary } from '@hyzyla/pdfium' with { 'resolution-mode': 'import' };
import type { Page } from './grey';
import { workingScale } from './transform';

let library: Promise<PDFiumLibrary> | undefined;

export async function openPdf(bytes: Uint8Array): Promise<PDFiumDocument> {
  library ??= import('@hyzyla/pdfium').then((pdfium) => pdfium.PDFiumLibrary.init());
  return (await library).loadDocument(bytes);
}

export async function* pdfPages(bytes: Buffer): AsyncGenerator<Page> {
  // PDFium would repair a file that is cut short, and show only some of its pages.
  if (!bytes.subarray(-2048).includes('%%EOF')) throw new Error('the PDF is cut short');
  const pdf = await openPdf(bytes);
  try {
    for (const page of pdf.pages()) {
      const { originalWidth, originalHeight } = page.getOriginalSize();
      const original = { width: originalWidth, height: originalHeight };
      const scale = workingScale(original);
      const { width, height, data } = await page.render({ scale, colorSpace: 'Gray', render: 'bitmap' });
      yield { width, height, data, original, bitonal: false };
    }
  } finally {
    pdf.destroy();
  }
}
