import type { Box } from '#election';
import {
  addMarks,
  ballotsBeyond,
  ballotsIn,
  hasMoreOfAny,
  NO_MARKS,
  sameMarks,
  type Marks,
} from '../contest/marks';
import type { BoxLedger, Readings } from './box-ledger';

/** Figures for a box from anybody but a station. A contest that it leaves out has `null`. */
export interface Report {
  readonly source: string;
  readonly readings: Readings;
  readonly ballots: number;
  readonly final: boolean;
  /** An earlier one of its source that it falls short of. */
  readonly takesBack?: Report;
  /** A supervisor has overruled it. It is kept so that a repeat is known for one. */
  readonly dismissed?: true;
}

/** What a box's reports come to, beside its stations' figures. */
export interface Weighed {
  /** Why they wait, if they do. The box is then uncounted. */
  readonly waits: string | null;
  /** The most that the box may hold, as far as they say. */
  readonly most: number | null;
  /** By contest: the report that is tallied, if any is. */
  readonly inForce: readonly (Report | null)[];
  /** The ballots that those cover. */
  readonly covered: number;
  /** Every contest has whole figures from them, so no station is needed. */
  readonly closed: boolean;
}

export const UNREPORTED: Weighed = { waits: null, most: null, inForce: [], covered: 0, closed: false };

/** One word on what the box holds. */
interface Voice {
  readonly marks: readonly (Marks | undefined)[];
  readonly ballots: number;
  readonly whole: boolean;
  readonly report?: Report;
}

export function isWhole({ final, ballots }: Report, box: Box): boolean {
  return final || ballots === (box.most ?? box.ballots);
}

export function fitsSize({ final, ballots }: Report, box: Box): boolean {
  return box.most === undefined && final ? ballots === box.ballots : ballots <= (box.most ?? box.ballots);
}

const marksOf = (readings: Readings): Voice['marks'] => readings.map((it) => it?.marks);

/** What stations have counted; or, while there is only that, their entries for the whole box. */
function stationVoices({ pieces, inspected }: Readonly<BoxLedger>, box: Box): Voice[] {
  const counted = pieces.flatMap(({ accepted }) => (accepted ? [marksOf(accepted)] : []));
  if (counted.length > 0) {
    const marks = counted.reduce((a, b) => a.map((it, place) => it && addMarks(it, b[place] ?? NO_MARKS)));
    return [{ marks, ballots: inspected, whole: inspected === box.ballots }];
  }
  const entries = pieces.length === 1 && pieces[0].ballots === box.ballots ? pieces[0].entries : [];
  return entries.map(({ entered }) => {
    const marks = marksOf(entered ?? []);
    return { marks, ballots: ballotsIn(marks[0] ?? NO_MARKS), whole: true };
  });
}

/** Whether `other` says something that the `whole` figures rule out. */
function contradicts(whole: Voice, other: Voice): boolean {
  if (other.whole ? other.ballots !== whole.ballots : other.ballots > whole.ballots) return true;
  return whole.marks.some((marks, place) => {
    const theirs = other.marks[place];
    return marks && theirs && (other.whole ? !sameMarks(marks, theirs) : hasMoreOfAny(theirs, marks));
  });
}

/** Whether the box is too small to hold both what stations have counted of it and a report's figures. */
function overflow(counted: Voice, other: Voice, box: Box): boolean {
  return counted.marks.some((marks, place) => {
    const theirs = other.marks[place];
    return marks && theirs && counted.ballots + ballotsBeyond(theirs, marks) > box.ballots;
  });
}

function whyWaiting(ledger: Readonly<BoxLedger>, box: Box, voices: readonly Voice[]): string | null {
  const reports = voices.flatMap(({ report }) => report ?? []);
  if (!reports.every((it) => fitsSize(it, box))) return 'A report does not fit the size of the box.';
  if (ledger.says('size')) return 'The size of the box is in question.';
  if (reports.some(({ takesBack }) => takesBack)) return 'A source has taken back some of what it reported.';
  const clash = (a: Voice): boolean =>
    voices.some((b) =>
      a.whole ? (a.report ?? b.report) && contradicts(a, b) : !a.report && overflow(a, b, box),
    );
  return voices.some(clash) ? 'The figures for the box do not agree.' : null;
}

/** A function of what is known now, so reports stop waiting as soon as they agree. `entries` whole figures count a box. */
export function weigh(ledger: Readonly<BoxLedger>, box: Box, entries: number): Weighed {
  if (ledger.annulled)
    return ledger.reportsSinceAnnulled.length > 0
      ? { ...UNREPORTED, waits: 'The box is annulled.' }
      : UNREPORTED;
  const live = ledger.liveReports;
  if (live.length === 0) return UNREPORTED;
  const stations = stationVoices(ledger, box);
  const reported = live.map((report) => ({
    marks: marksOf(report.readings),
    ballots: report.ballots,
    whole: isWhole(report, box),
    report,
  }));
  const voices: Voice[] = [...stations, ...reported];
  const waits = whyWaiting(ledger, box, voices);
  if (waits)
    return { ...UNREPORTED, waits, most: Math.max(box.most ?? box.ballots, ...live.map((it) => it.ballots)) };
  if (ledger.pieces.some(({ accepted }) => accepted) && stations[0].whole) return UNREPORTED;

  const last = live[live.length - 1];
  const wholes = last.readings.map((_, place) => {
    const agreeing = voices.filter(({ whole, marks }) => whole && marks[place]);
    return agreeing.length >= entries ? (agreeing.findLast(({ report }) => report)?.report ?? null) : null;
  });
  const whole = wholes.find((it) => it);
  const part = entries === 1 && !isWhole(last, box) && last.ballots > ledger.inspected ? last : null;
  const inForce = wholes.map((it, place) => it ?? (part?.readings[place] ? part : null));
  return {
    waits: null,
    most: whole?.ballots ?? null,
    inForce,
    covered: Math.max(...inForce.map((it) => it?.ballots ?? 0)),
    closed: wholes.every((it, place) => it || box.further?.[place - 1] === null),
  };
}
