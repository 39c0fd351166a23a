import { LIMITS } from '#election';
import type { ListedBox } from '../listing';
import { labelsOf } from '../table/labels';
import { decimalMarkOf, isAmbiguous, isWhole, readDigits } from '../table/numbers';
import { titleOf, type Column, type Table } from '../table/table';
import { saysYes } from '../table/vocabulary';
import { quoted } from '../text/wording';
import { decimalMarkOfCounts } from './figures';
import type { Layout } from './layout';

export type Details = ListedBox['details'];

/** Gives the value of a row's cell, or else what the cell must be. */
type CellReader<T> = (text: string, row: number) => { readonly value: T } | string;

const CURRENCY = /^(?:\p{Sc}|EUR|USD|GBP|CHF|PLN) ?| ?(?:\p{Sc}|EUR|USD|GBP|CHF|PLN|zł)$/gu;

export function weightReader(table: Table, column: Column): CellReader<string> {
  const decimal = decimalMarkOfCounts(table, column);
  return (text) => {
    const digits = readDigits(text, decimal);
    if (!digits || !isWhole(digits))
      return 'a whole number that is not negative (multiply all weights to be rid of fractions)';
    const value = BigInt(digits.whole).toString();
    if (digits.scientific && !Number.isSafeInteger(Number(value))) {
      return 'written in full: a spreadsheet rounds long numbers, so keep the column as text';
    }
    return value.length <= LIMITS.weightDigits ? { value } : `at most ${LIMITS.weightDigits} digits long`;
  };
}

function costReader(table: Table, column: Column): CellReader<number> {
  const cells = table.examples(column).map((text) => text.replace(CURRENCY, ''));
  const shown = cells.map(decimalMarkOf).find(Boolean);
  const doubtful = shown ? undefined : cells.find(isAmbiguous);
  if (doubtful)
    table.remarks.warn(
      `in ${titleOf(column)}, ${doubtful} is read as a decimal; if it means thousands, write it without the mark`,
    );
  return (text) => {
    const digits = readDigits(text.replace(CURRENCY, ''), shown ?? (text.includes(',') ? ',' : '.'));
    const value = digits ? Number(`0${digits.whole}.${digits.fraction}`) : NaN;
    return value <= LIMITS.costPerBallot ? { value } : `a number from 0 to ${LIMITS.costPerBallot}`;
  };
}

function siteReader(table: Table, column: Column): CellReader<string> {
  const sites = labelsOf(table, column);
  return (text, row) =>
    text.length <= LIMITS.nameLength ? { value: sites(row) } : `at most ${LIMITS.nameLength} characters long`;
}

const readNumbered: CellReader<boolean> = (text) => {
  const value = saysYes(text);
  return value === null ? 'yes or no' : { value };
};

/** Reads what a row says of its box besides its ballots. */
export function detailsReader(layout: Layout): (row: number) => Details {
  const { table } = layout;
  const [[cost], [site], [numbered], [weight]] = (['cost', 'site', 'numbered', 'weight'] as const).map(
    (role) => layout.of(role),
  );
  const readers: [keyof Details, Column, CellReader<unknown>][] = [];
  if (cost) readers.push(['cost', cost, costReader(table, cost)]);
  if (weight) readers.push(['weight', weight, weightReader(table, weight)]);
  if (numbered) readers.push(['numbered', numbered, readNumbered]);
  if (site) readers.push(['site', site, siteReader(table, site)]);
  const warned = new Set<Column>();
  return (row) => {
    const details: Record<string, unknown> = {};
    for (const [field, column, read] of readers) {
      const text = table.text(row, column);
      if (text === '' && field !== 'weight') {
        if (field !== 'numbered' && !warned.has(column)) {
          table.remarks.warn(
            `where ${titleOf(column)} is empty, first in ${table.lines([row])}, the default ${field} holds`,
          );
        }
        warned.add(column);
        continue;
      }
      const cell = read(text, row);
      if (typeof cell === 'string')
        table.fault(row, column, `${titleOf(column)} must be ${cell}; got ${quoted(text)}`);
      else details[field] = cell.value;
    }
    return details;
  };
}
