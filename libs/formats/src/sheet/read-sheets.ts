import { LIMITS } from '#election';
import type { InputFile } from '../input';
import type { Remarks } from '../report';
import { asBuffer, decodeFile, guessWarning } from '../text/decode-text';
import { readDelimited } from './delimited';
import { Unreadable, type Sheet } from './grid';

const SAVE_AGAIN = 'save the table as xlsx or CSV';
const OTHER_FORMATS = [
  ['25504446', `is a PDF, not a table; ${SAVE_AGAIN}`],
  ['89504e47', 'is an image, not a table'],
  ['ffd8ff', 'is an image, not a table'],
  ['1f8b', 'is compressed; unpack it first'],
];

async function split(buffer: Buffer, remarks: Remarks, encoding?: string): Promise<Sheet[]> {
  if (buffer.length > LIMITS.tableBytes) {
    throw new Unreadable(`has ${buffer.length} bytes; the limit is ${LIMITS.tableBytes}`);
  }
  const start = buffer.toString('hex', 0, 4);
  if (start === '504b0304') {
    const archive = await (await import('./zip.js')).unzip(buffer);
    const content = archive.get('content.xml');
    return content
      ? (await import('./other-workbooks.js')).readOds(buffer, content)
      : (await import('./xlsx.js')).readXlsx(archive);
  }
  if (start === 'd0cf11e0') return (await import('./other-workbooks.js')).readWorkbook(buffer);
  const other = OTHER_FORMATS.find(([mark]) => start.startsWith(mark));
  if (other) throw new Unreadable(other[1]);
  const { text, guess } = decodeFile(buffer, encoding);
  const sample = text.slice(0, 1000).trimStart();
  if (/^(\{\s*"|\[\s*[{[])/.test(sample))
    throw new Unreadable('is JSON, where a table (CSV or a workbook) is needed');
  if (sample.replace(/[\P{Cc}\s\0]/gu, '').length * 20 > sample.length + 100) {
    throw new Unreadable(`is not text; ${SAVE_AGAIN}`);
  }
  if (guess) remarks.warn(guessWarning(guess));
  if (!/^<(\?xml|!doctype|!--|html|table|ElectionResult|(\w+:)?Workbook)/i.test(sample))
    return [{ grid: readDelimited(text) }];
  if (/<ElectionResult[\s>]/.test(sample)) return [(await import('./clarity.js')).readClarity(text)];
  // Clarity's "xls" is Excel's XML of 2003.
  if (/<(\w+:)?Workbook\s/.test(sample)) return (await import('./other-workbooks.js')).readWorkbook(text);
  throw new Unreadable(`is HTML, or XML that is not Clarity's; ${SAVE_AGAIN}`);
}

/** The sheets that hold anything. A file's bytes say what it is, not its name. `null` after a fault. */
export async function readSheets(
  file: InputFile,
  remarks: Remarks,
  encoding?: string,
): Promise<Sheet[] | null> {
  try {
    const sheets = (await split(asBuffer(file.bytes), remarks, encoding)).filter(
      ({ grid }) => grid.height > 0,
    );
    if (sheets.length === 0) throw new Unreadable('is empty');
    return sheets;
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    remarks.fault(error.message, error.line);
    return null;
  }
}
