import type { BallotForm, Fault } from '#election';
import { flagOf, type TableHints, type TableMapping, type TablePurpose } from '#protocol';
import { applyMapping, type Applied } from './apply/apply';
import { readSlates } from './apply/candidates';
import { fitColumns, Layout } from './apply/layout';
import { readSeats, type Seats } from './apply/seats';
import { checkHints } from './check-hints';
import { askForSheet, misfit, savedLayout, sheetsOfContest, tableOf, titleOfSheet } from './choose-table';
import type { InputFile, Told } from './input';
import type { Listing } from './listing';
import { Draft } from './propose/draft';
import { applyFlags } from './propose/flags';
import { outline, type Outline } from './propose/outline';
import { propose, proposeList } from './propose/propose';
import { isRankedTable, readRankedTable } from './ranked-table';
import { Report, type Remarks } from './report';
import { Unreadable, type Sheet } from './sheet/grid';
import { readSheets } from './sheet/read-sheets';
import type { Slate } from './standing';
import { matching } from './text/names';
import { listed, quoted } from './text/wording';

/** How far the reading of one file came. */
export interface Reading {
  sheets: readonly Sheet[];
  contests: readonly string[];
  layout?: Layout;
  applied?: Applied | null;
  /** `null` after any fault. */
  listing: Listing | null;
}

function layoutOf({ source, mapping }: Draft): Layout {
  return new Layout(source, mapping, fitColumns(source, mapping.columns!).mapped);
}

/** Reads the tables of one command or upload, which share their flags and one report: proposes, applies, checks. */
export class Reader {
  readonly report = new Report();
  private readonly hints: TableHints;
  private readonly hintFaults: readonly Fault[];
  private readonly tables: TableMapping[] = [];
  /** A flag is a fault only if no file had a use for it: `null` once one had. */
  private readonly complaints = new Map<keyof TableHints, (() => void) | null>();
  private isClosed = false;

  constructor(hints: TableHints = {}) {
    this.hintFaults = checkHints(hints);
    this.hints = this.hintFaults.length > 0 ? {} : hints;
  }

  get told(): Told {
    const { notes, warnings } = this.report;
    return { mapping: { format: 1, tables: this.tables }, notes, warnings };
  }

  async read(file: InputFile, purpose: TablePurpose, form?: BallotForm): Promise<Reading> {
    const before = this.report.faultCount;
    const reading: Reading = { sheets: [], contests: [], listing: null };
    await this.withSheets(file, (sheets, remarksOf, remarks) => {
      reading.sheets = sheets;
      const [first, second] = this.named(sheets, this.hints.sheet, remarks);
      if (!second && isRankedTable(first.grid)) {
        const listing = readRankedTable(first.grid, remarksOf(first));
        if (this.report.faultCount === before) reading.listing = listing;
        return;
      }
      const layout = (reading.layout =
        this.saved(sheets, remarksOf, remarks) ?? this.proposed(reading, remarksOf, remarks, purpose));
      if (!layout || this.report.faultCount > before) return;
      const { shape, table } = layout;
      const reason = misfit(table, shape, purpose, layout.of('name').length > 0);
      if (reason) return table.remarks.fault(reason);
      this.tables.push(layout.mapping);
      reading.applied = applyMapping(layout, shape!, this.hints.acceptDifferences ?? false, form === 'marks');
      if (this.report.faultCount === before) reading.listing = reading.applied?.listing ?? null;
    });
    return reading;
  }

  async listing(file: InputFile, purpose: TablePurpose, form?: BallotForm): Promise<Listing | null> {
    return (await this.read(file, purpose, form)).listing;
  }

  seats(file: InputFile): Promise<readonly Seats[] | null> {
    return this.list(file, 'seats', readSeats);
  }

  slates(file: InputFile): Promise<readonly Slate[] | null> {
    return this.list(file, 'candidates', readSlates);
  }

  /** Call it after the last file. */
  faults(): readonly Fault[] {
    if (this.hintFaults.length > 0) return this.hintFaults;
    if (this.isClosed) return this.report.faults;
    this.isClosed = true;
    for (const complain of this.complaints.values()) complain?.();
    for (const hint of ['contest', 'sheet'] as const) {
      if (this.hints[hint] !== undefined && !this.complaints.has(hint))
        this.report
          .about(flagOf(hint))
          .warn(
            `has no effect, as ${this.complaints.get('mapping') === null ? 'the mapping says which' : `no file names its ${hint}s`}`,
          );
    }
    return this.report.faults;
  }

  private settle(hint: keyof TableHints, problem: string | null, complain: (message: string) => void): void {
    if (problem === null) this.complaints.set(hint, null);
    else if (!this.complaints.has(hint)) this.complaints.set(hint, () => complain(problem));
  }

  private async withSheets<T>(
    file: InputFile,
    read: (sheets: readonly Sheet[], remarksOf: (sheet: Sheet) => Remarks, remarks: Remarks) => T,
  ): Promise<T | null> {
    const remarks = this.report.about(file.name);
    const sheets = await readSheets(file, remarks, this.hints.encoding);
    const remarksOf = (sheet: Sheet): Remarks =>
      sheets!.length > 1 ? this.report.about(`${file.name}, sheet ${quoted(sheet.name ?? '')}`) : remarks;
    try {
      return sheets && read(sheets, remarksOf, remarks);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      remarks.fault(error.message, error.line);
      return null;
    }
  }

  private saved(
    sheets: readonly Sheet[],
    remarksOf: (sheet: Sheet) => Remarks,
    remarks: Remarks,
  ): Layout | undefined {
    const tried = (this.hints.mapping?.tables ?? [])
      .filter(({ columns }) => columns)
      .map((it) => savedLayout(sheets, it, remarksOf));
    const layout = tried.find((it) => typeof it !== 'string');
    if (tried.length === 0) return undefined;
    this.settle(
      'mapping',
      layout ? null : `--mapping does not fit it: ${tried.join('; and ')}`,
      remarks.fault,
    );
    // One table's mapping is expected not to fit a command's other file.
    if (!layout)
      remarks[tried.length > 1 ? 'warn' : 'note']('is read without --mapping, which does not fit it');
    return layout;
  }

  /** The sheets that `--sheet` names, or all of them if it is for another file. */
  private named(sheets: readonly Sheet[], wanted: string | undefined, remarks: Remarks): readonly Sheet[] {
    if (wanted === undefined || !sheets[0].name) return sheets;
    const found = matching(wanted, sheets, ({ name = '' }) => [name]);
    const problem = `has no sheet ${quoted(wanted)}; --sheet can name ${listed(sheets, ({ name = '' }) => quoted(name), 40)}`;
    this.settle('sheet', found.length > 0 ? null : problem, remarks.fault);
    return found.length > 0 ? found : sheets;
  }

  private proposed(
    reading: Reading,
    remarksOf: (sheet: Sheet) => Remarks,
    remarks: Remarks,
    purpose: TablePurpose,
  ): Layout | undefined {
    // A mapping without columns says only where the table is.
    const frame = this.hints.mapping?.tables.find(({ columns }) => !columns) ?? {};
    const {
      sheet = frame.sheet,
      contest = frame.contest,
      boxesInColumns = frame.boxesInColumns,
    } = this.hints;
    const hints = { ...this.hints, contest, boxesInColumns };
    const sheets = this.named(reading.sheets, sheet, remarks);
    const unread: string[] = [];
    const outlines = sheets.flatMap((it) => {
      try {
        return outline(tableOf(it, hints, remarksOf(it), frame.headerRows), hints, purpose);
      } catch (error) {
        if (sheets.length === 1 || !(error instanceof Unreadable)) throw error;
        unread.push(`${quoted(it.name ?? '')} ${error.message}`);
        return [];
      }
    });
    const reasonOf = ({ draft, shape }: Outline): string | null =>
      misfit(draft.source, shape, purpose, draft.having('candidate', 'familyName', 'party').length > 0);
    const able = outlines.filter((it) => reasonOf(it) === null);
    // A table of contents has one column of figures, and results have more.
    const plain = able.filter(
      ({ shape, draft }) =>
        shape !== 'wide' || draft.guesses.filter((it) => draft.content(it) === 'whole').length > 1,
    );
    const serving = plain.length > 0 ? plain : able;
    const fitting = contest === undefined || serving.length < 2 ? [] : sheetsOfContest(serving, contest);
    const choices = fitting.length > 0 ? fitting : serving;
    for (const it of sheet === undefined ? unread : [])
      remarks[choices.length > 0 ? 'warn' : 'fault'](`sheet ${it}`);
    if (choices.length === 0) for (const it of outlines) it.draft.source.remarks.fault(reasonOf(it)!);
    if (choices.length === 0 && outlines.length === 0 && sheet !== undefined)
      remarks.fault(`sheet ${unread[0]}`);
    if (choices.length > 1) remarks.fault(askForSheet(choices, fitting.length > 0 ? contest : undefined));
    if (choices.length !== 1) return outlines.length === 1 ? layoutOf(outlines[0].draft) : undefined;

    const [chosen] = choices;
    const { draft, fits, shape } = chosen;
    const { source } = draft;
    const skipped = reading.sheets.filter((it) => it !== source.frame.sheet);
    if (skipped.length > 0)
      remarks.note(`sheets left out: ${listed(skipped, ({ name = '' }) => quoted(name))}`);
    propose(chosen, shape as Exclude<Outline['shape'], 'seats' | null>, hints);
    const titles = [source.frame.sheet.name ?? '', source.frame.title];
    if (contest !== undefined && matching(contest, titles, (it) => [it]).length > 0)
      fits.set('contest', null);
    if (serving.length > 1 || sheet !== undefined)
      draft.settings.district =
        [titleOfSheet(chosen), draft.settings.district].filter(Boolean).join(' / ') || undefined;
    for (const [hint, problem] of fits)
      this.settle(hint, draft.question === problem ? null : problem, (it) => source.refuse(it));
    if (draft.question) source.refuse(draft.question);
    for (const warning of draft.warnings) source.remarks.warn(warning);
    reading.contests = draft.contests;
    return layoutOf(draft);
  }

  private list<T>(
    file: InputFile,
    kind: 'seats' | 'candidates',
    read: (layout: Layout) => T,
  ): Promise<T | null> {
    return this.withSheets(file, (sheets, remarksOf, remarks) => {
      const drafts = this.named(sheets, this.hints.sheet, remarks).map((sheet) => {
        const draft = new Draft(tableOf(sheet, this.hints, remarksOf(sheet)));
        const fits = applyFlags(draft, this.hints);
        for (const [hint, problem] of fits) if (problem === null) this.settle(hint, null, remarks.fault);
        proposeList(draft, kind);
        return draft;
      });
      const draft = drafts.find(({ question }) => !question) ?? drafts[0];
      return draft.question ? draft.source.refuse(draft.question) : read(layoutOf(draft));
    });
  }
}
