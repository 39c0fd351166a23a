import type { Fault } from '#election';
import type { TableHints } from '#protocol';
import { readBoxes } from './boxes/read-boxes';
import { readSeats, type Seats } from './boxes/seats';
import { shapeOf, type Shape } from './boxes/shape';
import { readSlates } from './boxes/slates';
import { unexplainedCounts } from './boxes/vote-columns';
import type { InputFile } from './input';
import type { Listing } from './listing';
import { Report, type Remarks } from './report';
import { readSheets } from './sheet/read-sheets';
import type { Slate } from './standing';
import { chooseContest } from './table/contest';
import { findTable } from './table/find-table';
import { Hints } from './table/hints';
import { looksNumeric } from './table/numbers';
import { titlesOf, type Table } from './table/table';
import { listed, quoted } from './text/wording';

/** A file is given as results (an election's or an earlier one's), or as the list of boxes to count. */
export type Purpose = 'results' | 'boxes';

/** Why a table cannot serve the purpose, or `null`. */
function misfit(table: Table, shape: Shape | null, purpose: Purpose): string | null {
  if (table.rows.length === 0) return 'has a header and no rows';
  if (
    table.columns.every(({ role }) => role === null) &&
    table.columns.some(({ name }) => looksNumeric(name))
  ) {
    return 'has no header; add a first row that names the columns, such as district,precinct,candidate,votes or box,ballots';
  }
  const header = `the header has ${titlesOf(
    table.columns.filter(({ name }) => name !== ''),
    20,
  )}`;
  const noBallots = `no column gives the ballots of a box; head it "ballots", or "weight" in a voter list (${header})`;
  if (shape === 'seats') return 'is a table of seats; give it as --seats';
  if (purpose === 'boxes') {
    if (shape === null || (shape === 'columns' && unexplainedCounts(table).length === 1)) return noBallots;
    const advice = 'give it as --earlier beside a manifest, or recount it with clinch replay';
    return shape === 'rows' || shape === 'columns'
      ? `holds results, not a manifest of boxes; ${advice}`
      : null;
  }
  if (shape === null) return `no column holds votes; add --candidate-columns with those that do (${header})`;
  const unexplained = unexplainedCounts(table);
  const advice =
    unexplained.length > 0
      ? `if ${titlesOf(unexplained)} are votes, add --candidate-columns`
      : 'clinch import takes it';
  if (shape === 'manifest') return `is a manifest (boxes and their sizes), not results; ${advice}`;
  const hasChoices = table.having('candidate', 'familyName', 'party').length > 0;
  return shape === 'voters' && !hasChoices ? `is a voter list without choices, not results; ${advice}` : null;
}

/** Reads the tables of one command or upload, which share their flags and one report. */
export class Reader {
  readonly report = new Report();
  private readonly hints: Hints;

  constructor(hints?: TableHints) {
    this.hints = new Hints(hints);
  }

  /** `null` after a fault. */
  async listing(file: InputFile, purpose: Purpose): Promise<Listing | null> {
    const before = this.report.faultCount;
    const remarks = this.report.about(file.name);
    const tables = await this.tables(file, remarks);
    const serves = (table: Table): boolean => misfit(table, shapeOf(table), purpose) === null;
    const serving = tables.length > 1 ? tables.filter(serves) : tables;
    if (serving.length === 0) {
      for (const table of tables) table.remarks.fault(misfit(table, shapeOf(table), purpose)!);
      return null;
    }
    const contest = chooseContest(serving, this.hints, (message) => remarks.fault(message));
    if (!contest) return null;
    const skipped = tables.filter(({ sheet }) => sheet !== contest.table.sheet);
    if (skipped.length > 0)
      remarks.note(`sheets left out: ${listed(skipped, ({ sheet }) => quoted(sheet.name ?? ''))}`);
    const shape = shapeOf(contest.table);
    const reason = misfit(contest.table, shape, purpose);
    if (reason) contest.table.remarks.fault(reason);
    if (reason || shape === null || shape === 'seats') return null;
    const listing = readBoxes(contest, shape, this.hints.given.districtColumns !== undefined);
    return this.report.faultCount === before ? listing : null;
  }

  async seats(file: InputFile): Promise<readonly Seats[] | null> {
    const tables = await this.tables(file, this.report.about(file.name));
    const table = tables.find((it) => it.having('seats').length > 0) ?? tables[0];
    return table ? readSeats(table) : null;
  }

  async slates(file: InputFile): Promise<readonly Slate[] | null> {
    const tables = await this.tables(file, this.report.about(file.name));
    const table = tables.find((it) => it.having('candidate', 'familyName').length > 0) ?? tables[0];
    return table ? readSlates(table) : null;
  }

  /** Call it once, after the last file. */
  faults(): readonly Fault[] {
    this.hints.reportUnused(this.report);
    return this.report.faults;
  }

  private async tables(file: InputFile, remarks: Remarks): Promise<Table[]> {
    const sheets = (await readSheets(file, remarks)) ?? [];
    return sheets.flatMap((sheet) => {
      const own =
        sheets.length > 1 ? this.report.about(`${file.name}, sheet ${quoted(sheet.name ?? '')}`) : remarks;
      return findTable(sheet, this.hints, own) ?? [];
    });
  }
}
