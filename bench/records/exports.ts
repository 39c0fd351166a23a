import { dominionJson, hart, nist } from './documents';
import { clearBallot, csv, dominionCsv, essRows, workbook } from './tables';
import type { Writer } from './writing';

/** Writes generated ballots as each maker's tabulator would. */
export const WRITERS: Readonly<Record<string, Writer>> = {
  'Clear Ballot CSV': clearBallot,
  'Dominion CSV': dominionCsv,
  'Dominion JSON': dominionJson,
  'ES&S CSV': (races, papers) => ({ 'export.csv': csv(essRows(races, papers)) }),
  'ES&S xlsx': (races, papers) => ({ 'export.xlsx': workbook(essRows(races, papers)) }),
  'Hart XML': hart,
  'NIST JSON': nist,
};
