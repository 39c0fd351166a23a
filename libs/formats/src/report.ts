import { LIMITS, type Fault } from '#election';
import { columnLetters } from './sheet/grid';
import { harmless } from './text/wording';

interface Placed extends Fault {
  readonly source: number;
  readonly line: number;
}

/** What one file or sheet has to say for itself. */
export interface Remarks {
  fault(message: string, line?: number, column?: number): void;
  note(message: string): void;
  warn(message: string): void;
}

/** Gathers the faults, notes and warnings of all files, so that one pass reports everything. */
export class Report {
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  private readonly placed: Placed[] = [];
  private sources = 0;
  private found = 0;

  get faultCount(): number {
    return this.found;
  }

  /** File by file, and row by row. */
  get faults(): readonly Fault[] {
    const faults = this.placed
      .toSorted((a, b) => a.source - b.source || a.line - b.line)
      .map(({ path, message }) => ({ path, message }));
    const more = this.found - faults.length;
    return more > 0 ? [...faults, { path: '', message: `and ${more} more faults` }] : faults;
  }

  about(subject: string): Remarks {
    const source = this.sources++;
    const name = harmless(subject);
    return {
      fault: (message, line, column) => {
        if (this.found++ >= LIMITS.faultsReported) return;
        const row = line === undefined ? '' : `, row ${line}`;
        const path = `${name}${row}${column === undefined ? '' : `, column ${columnLetters(column)}`}`;
        this.placed.push({ source, line: line ?? 0, path, message });
      },
      note: (message) => void this.notes.push(`${name}: ${message}`),
      warn: (message) => void this.warnings.push(`${name}: ${message}`),
    };
  }
}
