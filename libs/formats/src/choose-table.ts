import type { TableHints, TableMapping, TablePurpose } from '#protocol';
import { fitColumns, Layout } from './apply/layout';
import { flaggedNames } from './propose/flags';
import type { Outline } from './propose/outline';
import { rowContests } from './propose/propose';
import type { Remarks } from './report';
import { Unreadable, type Sheet } from './sheet/grid';
import { frameTable, turnTable } from './table/frame';
import { findHeader } from './table/header';
import { titlesOf, type Table } from './table/table';
import { fold, matching } from './text/names';
import { CHOICES_LISTED, listed, quoted } from './text/wording';

/** The table of a sheet, under the header that is given or else found. */
export function tableOf(sheet: Sheet, hints: TableHints, remarks: Remarks, lines?: readonly number[]): Table {
  const { grid } = sheet;
  const rows = lines && Array.from({ length: Math.min(grid.height, Math.max(...lines)) }, (_, row) => row);
  const header =
    rows?.filter((row) => lines!.includes(grid.line(row))) ?? findHeader(grid, flaggedNames(hints));
  if (header.length > 0) return frameTable(sheet, header, remarks);
  throw new Unreadable(
    'has no header; add a first row that names the columns, such as district,precinct,candidate,votes or box,ballots',
  );
}

/** The table that a saved mapping is for, or why this file does not have it. */
export function savedLayout(
  sheets: readonly Sheet[],
  mapping: TableMapping,
  remarksOf: (sheet: Sheet) => Remarks,
): Layout | string {
  const sheet =
    sheets.length === 1
      ? sheets[0]
      : sheets.find(({ name = '' }) => fold(name) === fold(mapping.sheet ?? ''));
  if (!sheet) return `it has no sheet ${quoted(mapping.sheet ?? '')}`;
  let misfit = '';
  // The next file may have a line of title more.
  for (const lines of [mapping.headerRows, undefined]) {
    try {
      const upright = tableOf(sheet, {}, remarksOf(sheet), lines);
      const table = mapping.boxesInColumns ? turnTable(upright) : upright;
      const { mapped, missing, unknown } = fitColumns(table, mapping.columns ?? []);
      if (missing.length > 0) misfit ||= `it lacks ${listed(missing, ({ header }) => quoted(header))}`;
      else if (unknown.length > 0) misfit ||= `the mapping says nothing of ${titlesOf(unknown)}`;
      else return new Layout(table, mapping, mapped);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      misfit ||= `it ${error.message}`;
    }
  }
  return misfit;
}

/** Why a table of this shape cannot serve the purpose, or `null`. */
export function misfit(
  table: Table,
  shape: Outline['shape'],
  purpose: TablePurpose,
  hasChoices: boolean,
): string | null {
  if (table.rows.length === 0) return 'has a header and no rows';
  const header = `the header has ${titlesOf(
    table.frame.columns.filter((it) => it.header !== ''),
    20,
  )}`;
  if (shape === 'seats') return 'is a table of seats; give it as --seats';
  if (purpose === 'boxes') {
    if (shape === null)
      return `no column gives the ballots of a box; head it "ballots", or "weight" in a voter list (${header})`;
    const advice =
      'give it as --earlier beside a manifest, recount it with clinch replay, or add --ballots-columns with the column of its sizes';
    return shape === 'long' || shape === 'wide' ? `holds results, not a manifest of boxes; ${advice}` : null;
  }
  const advice = `clinch import takes it, and if it has votes after all, add --candidate-columns (${header})`;
  if (shape === null) return `no column holds votes; add --candidate-columns with those that do (${header})`;
  if (shape === 'manifest') return `is a manifest (boxes and their sizes), not results; ${advice}`;
  return shape === 'voters' && !hasChoices ? `is a voter list without choices, not results; ${advice}` : null;
}

const nameOf = ({ draft }: Outline): string => draft.source.frame.sheet.name ?? '';

/** Clarity numbers its sheets, and has the contest in their titles. */
export const titleOfSheet = (it: Outline): string =>
  (/^\d*$/.test(nameOf(it)) && it.draft.source.frame.title) || nameOf(it);

/** The sheets that `--contest` names: by their name or title, or by a contest that they hold. */
export function sheetsOfContest(outlines: readonly Outline[], wanted: string): Outline[] {
  const options = outlines.flatMap((outline) => {
    const { draft } = outline;
    const own = [nameOf(outline), draft.source.frame.title];
    const inRows = rowContests(draft).contests.map(({ labels }) => labels);
    const inHeader = new Set(draft.guesses.flatMap(({ labels }) => labels.slice(0, -1)));
    return [own, ...inRows, ...inRows.map((it) => [own[0], ...it]), ...[...inHeader].map((it) => [it])].map(
      (labels) => ({
        outline,
        labels: labels.filter(Boolean),
      }),
    );
  });
  return [...new Set(matching(wanted, options, ({ labels }) => labels).map(({ outline }) => outline))];
}

export function askForSheet(outlines: readonly Outline[], contest?: string): string {
  const names = listed(
    outlines,
    (it) => quoted(nameOf(it)) + (titleOfSheet(it) === nameOf(it) ? '' : ` (${titleOfSheet(it)})`),
    CHOICES_LISTED,
  );
  return `has ${outlines.length} sheets that could be read${contest === undefined ? '' : ` for ${quoted(contest)}`}; add --sheet with one of ${names}, or --contest. A contest that is spread over sheets must be put into one first`;
}
