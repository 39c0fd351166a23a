export type DecimalMark = '.' | ',';

/** A number that is not negative, in digits. */
export interface Digits {
  readonly whole: string;
  /** As written, so that 12.0 has one. */
  readonly fraction: string;
  /** Written with an exponent, which is how a spreadsheet shows a number that it has rounded. */
  readonly scientific: boolean;
}

const LONGEST = 120;
const SCIENTIFIC = /^(\d+)(?:[.,](\d+))?e([+-]?\d{1,2})$/i;
const GROUPED = /^[1-9]\d{0,2}([.,' ])(?:\d{3}\1|\d{2}\1)*\d{3}(?:(?!\1)[.,](\d+))?$/;
const UNGROUPED = /^(\d*)(?:[.,](\d+))?$/;
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;

const plain = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/^[+'’] ?/, '')
    .replace(/[’‘`]/g, "'");

/** `1,204` and `1.204` may be either; `decimal` is the mark that their column shows to be the decimal one. */
export function readDigits(cell: string, decimal?: DecimalMark): Digits | null {
  if (cell.length > LONGEST) return null;
  const text = plain(cell);
  const scientific = SCIENTIFIC.exec(text);
  if (scientific) {
    const [, whole, fraction = '', exponent] = scientific;
    const point = whole.length + Number(exponent);
    const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
    return {
      whole: digits.slice(0, Math.max(0, point)),
      fraction: digits.slice(Math.max(0, point)),
      scientific: true,
    };
  }
  const grouped = decimal && isAmbiguous(text) && text.includes(decimal) ? null : GROUPED.exec(text);
  if (grouped) {
    const fraction = grouped[2] ?? '';
    const digits = text.replace(/\D/g, '');
    return { whole: digits.slice(0, digits.length - fraction.length), fraction, scientific: false };
  }
  const ungrouped = text === '' ? null : UNGROUPED.exec(text);
  return ungrouped && { whole: ungrouped[1], fraction: ungrouped[2] ?? '', scientific: false };
}

export const isAmbiguous = (text: string): boolean => AMBIGUOUS.test(text);
export const isWhole = ({ fraction }: Digits): boolean => !/[1-9]/.test(fraction);

/** The decimal mark that a cell shows beyond doubt. */
export function decimalMarkOf(text: string): DecimalMark | undefined {
  if (!/[.,]/.test(text) || isAmbiguous(text)) return undefined;
  const digits = readDigits(text);
  if (!digits || digits.scientific || digits.fraction === '') return undefined;
  return text.lastIndexOf(',') > text.lastIndexOf('.') ? ',' : '.';
}

/** `null` for anything but a whole number that is not negative. */
export function readCount(text: string, decimal?: DecimalMark): number | null {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  const digits = readDigits(text, decimal);
  return digits && isWhole(digits) ? Number(digits.whole) : null;
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Also a negative number or a percentage: whatever shows that a cell is a figure and not a name. */
export function looksNumeric(text: string): boolean {
  return /\p{Nd}/u.test(text) && readDigits(text.replace(/^[-−]| ?%$/g, '')) !== null;
}
