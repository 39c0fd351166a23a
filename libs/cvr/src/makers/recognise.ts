import { children, text } from '../element';
import { readCsv, type OnRow } from '../input/csv';
import { readJson } from '../input/json';
import { peek } from '../input/text';
import { NoRecords, Unreadable } from '../input/unreadable';
import { readXml } from '../input/xml';
import type { Export } from '../model';
import { clearBallot } from './clear-ballot';
import { dominionCsv } from './dominion-csv';
import { DominionJsonReader } from './dominion-json';
import { ess } from './ess';
import { readHart } from './hart';
import type { DocumentReader, Intake } from './intake';
import { fitted, rejoined } from './loose-commas';
import { NistReader } from './nist';
import type { Row, TableReader } from './table';
import { isVotingWorksLines, readVotingWorksLines } from './votingworks-lines';

const TABLE_FORMATS = [dominionCsv, clearBallot, ess];
const ROWS_TO_HEADER = 12;
const MAKERS =
  'cast vote records of Clear Ballot, Dominion, ES&S, Hart or VotingWorks, nor of NIST SP 1500-103';
const OLD_EXCEL = /\.xls$/i;

/** A line of words below the table is no ballot. */
function isRemark(row: Row): boolean {
  return /\D/.test(row[0]) && row.every((it, column) => column === 0 || it === '');
}

/** Reads the rows that `feed` gives by the format whose header is among the first of them. */
export async function readTable(feed: (onRow: OnRow) => Promise<void>, intake: Intake): Promise<Export[]> {
  let above: Row[] = [];
  let reader = null as TableReader | null;
  /** The header with its loose commas taken for text, until a row has shown whether they are. */
  let joined: Row | null = null;
  const unknown = new NoRecords(`holds no ${MAKERS}`);
  const open = (rows: Row[]): void => {
    [above, reader] = [rows, null];
    for (const format of TABLE_FORMATS) reader ??= format(above, intake);
  };
  await feed((row, line, loose) => {
    if (!reader) {
      if (above.length === ROWS_TO_HEADER) throw unknown;
      joined = loose?.length ? rejoined(row, loose) : null;
      return open([...above, row]);
    }
    if (isRemark(row)) return;
    if (joined && [row.length, row.length - (loose?.length ?? 0)].includes(joined.length))
      open(above.with(-1, joined));
    joined = null;
    const cells = loose ? fitted(row, loose, reader.width) : row;
    if (cells) reader.add(cells, line);
    else
      intake.read.note(
        `row ${line}`,
        'has more cells than the header: put a name with a comma in quotation marks',
      );
  });
  if (!reader) throw unknown;
  return [reader.export];
}

async function fromJson(pieces: AsyncIterable<string>, intake: Intake): Promise<Export[]> {
  const [nist, dominion] = [new NistReader(intake), new DominionJsonReader(intake)];
  const into =
    (reader: DocumentReader): DocumentReader['add'] =>
    (record) => {
      intake.recognised = true;
      reader.add(record);
    };
  const document = await readJson(pieces, { CVR: into(nist), Sessions: into(dominion) });
  // What was not in a list is still there.
  children(document, 'CVR').forEach(into(nist));
  if (document.Sessions !== undefined) return dominion.finish(document);
  if (document.CVR !== undefined || text(document, '@type')?.endsWith('CastVoteRecordReport'))
    return nist.finish(document);
  throw new NoRecords(`is JSON, but holds no ${MAKERS}`);
}

async function fromXml(pieces: AsyncIterable<string>, intake: Intake): Promise<Export[]> {
  const nist = new NistReader(intake);
  let isHart = false;
  const document = await readXml(pieces, {
    attributes: { ObjectId: '@id' },
    root(name) {
      isHart = name === 'Cvr';
      if (!isHart && name !== 'CastVoteRecordReport')
        throw new NoRecords(`holds <${name.slice(0, 60)}>, and no ${MAKERS}`);
      intake.recognised = true;
    },
    take(name, record, depth) {
      if (depth !== 1 || name !== 'CVR') return false;
      nist.add(record);
      return true;
    },
  });
  return isHart ? readHart(document, intake) : nist.finish(document);
}

/** Tells the format of a text by its content, and reads it. */
export async function readText(pieces: AsyncIterable<string>, intake: Intake): Promise<Export[]> {
  const [head = '', all] = await peek(pieces);
  const [first] = head.trimStart();
  if (first === undefined) throw new Unreadable('is empty');
  if (first === '<') return fromXml(all, intake);
  if (isVotingWorksLines(head)) return readVotingWorksLines(all, intake);
  if (first === '{' || first === '[') return fromJson(all, intake);
  if (head.includes('\0')) {
    const advice = OLD_EXCEL.test(intake.file.name) ? ': save it as xlsx or CSV' : '';
    throw new Unreadable(`is neither text, a zip archive nor an xlsx workbook${advice}`);
  }
  if (/\.(json|xml)$/i.test(intake.file.name) && !head.includes(','))
    throw new Unreadable('is neither JSON, XML nor a table');
  return readTable((onRow) => readCsv(all, onRow), intake);
}
