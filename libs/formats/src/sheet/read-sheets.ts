import { LIMITS } from '#election';
import type { InputFile } from '../input';
import type { Remarks } from '../report';
import { asBuffer, decodeFile, guessWarning } from '../text/decode-text';
import { readDelimited } from './delimited';
import { Unreadable, type Sheet } from './grid';

const SAVE_AGAIN = 'save the table as xlsx or CSV';
const OTHER_FORMATS = [
  ['d0cf11e0', `is an old Excel file (xls) or has a password; ${SAVE_AGAIN}`],
  ['25504446', `is a PDF, not a table; ${SAVE_AGAIN}`],
  ['89504e47', 'is an image, not a table'],
  ['ffd8ff', 'is an image, not a table'],
  ['1f8b', 'is compressed; unpack it first'],
];

async function split(buffer: Buffer, remarks: Remarks): Promise<Sheet[]> {
  if (buffer.length > LIMITS.tableBytes) {
    throw new Unreadable(`has ${buffer.length} bytes; the limit is ${LIMITS.tableBytes}`);
  }
  const start = buffer.toString('hex', 0, 4);
  if (start === '504b0304') return (await import('./xlsx.js')).readXlsx(buffer);
  const other = OTHER_FORMATS.find(([mark]) => start.startsWith(mark));
  if (other) throw new Unreadable(other[1]);
  const { text, guess } = decodeFile(buffer);
  const sample = text.slice(0, 1000).trimStart();
  if (/^(\{\s*"|\[\s*[{[])/.test(sample))
    throw new Unreadable('is JSON, where a table (CSV, TSV or xlsx) is needed');
  if (/^<(\?xml|!doctype|html|table)/i.test(sample)) throw new Unreadable(`is HTML or XML; ${SAVE_AGAIN}`);
  if (sample.replace(/[\P{Cc}\s\0]/gu, '').length * 20 > sample.length + 100) {
    throw new Unreadable(`is not text; ${SAVE_AGAIN}`);
  }
  if (guess) remarks.warn(guessWarning(guess));
  return [{ grid: readDelimited(text) }];
}

/** The sheets that hold anything. A file's bytes say what it is, not its name. `null` after a fault. */
export async function readSheets(file: InputFile, remarks: Remarks): Promise<Sheet[] | null> {
  try {
    const sheets = (await split(asBuffer(file.bytes), remarks)).filter(({ grid }) => grid.height > 0);
    if (sheets.length === 0) throw new Unreadable('is empty');
    return sheets;
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    remarks.fault(error.message, error.line);
    return null;
  }
}
