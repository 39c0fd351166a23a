import { isElement, text, texts, type Element } from '../element';
import { readJsonLines } from '../input/json';
import type { Choice, Export, Marking } from '../model';
import { WRITE_IN_LABEL } from '../names';
import { ContestBook, selectionNamed } from './contest-book';
import type { Intake, Sheet } from './intake';

/** Its versions spell the id of a write-in line in several ways, and some add the written name. */
const WRITE_IN = /^(?:__)?write-?in(?:-\d+|__(.*)|-\((.*)\)|.*)$/s;

export function isVotingWorksLines(head: string): boolean {
  return /^\s*\{[^\n]*"_(ballotStyleId|precinctId)"\s*:/.test(head);
}

function markingOf(book: ContestBook, id: string, options: readonly string[]): Marking {
  const contest = book.contest(id);
  contest.marks = Math.max(contest.marks, options.length);
  const choices = options.map((option): Choice => {
    const writeIn = WRITE_IN.exec(option);
    const selection = writeIn ? WRITE_IN_LABEL : option;
    if (!contest.selections.has(selection)) contest.selections.set(selection, selectionNamed(selection));
    return { selection, written: writeIn?.[1] ?? writeIn?.[2] ?? null, rank: 1, verdict: 'implied' };
  });
  return { contest: id, choices };
}

/**
 * VotingWorks' export before it took up NIST's: a JSON object on each line, with the ids of the marked options under
 * each contest's id. The names of its other fields begin with an underscore.
 */
export async function readVotingWorksLines(pieces: AsyncIterable<string>, intake: Intake): Promise<Export[]> {
  const { read, shared } = intake;
  intake.recognised = true;
  const book = shared.once('votingworks', () => new ContestBook());
  const [sheets, aliases] = [[] as Sheet[], new Map<string, string>()];
  let test = false;
  const kept = (record: Element, field: string): string | null => {
    const value = text(record, field);
    return value && shared.kept(value);
  };
  await readJsonLines(pieces, (record, path) => {
    if (!isElement(record) || (record._precinctId ?? record._ballotStyleId) === undefined)
      return read.note(path, 'is no record of a ballot, as it has no _precinctId');
    const markings = Object.entries(record).flatMap(([id, options]) => {
      if (id.startsWith('_')) return [];
      if (!Array.isArray(options) || options.some((it) => typeof it !== 'string'))
        return read.expected(`${path}, ${id}`, 'a list of the marked options', options, []);
      return shared.kept(markingOf(book, id, options));
    });
    const [batch, label, precinct] = ['_batchId', '_batchLabel', '_precinctId'].map((it) => kept(record, it));
    if (batch !== null && label !== null) aliases.set(batch, label);
    test ||= record._testBallot === true;
    const ballot = text(record, '_ballotId');
    const pages = [...texts(record, '_pageNumber'), ...texts(record, '_pageNumbers')];
    const id = ballot === null ? null : [kept(record, '_scannerId'), ballot, ...pages];
    sheets.push({ batch: batch ?? precinct, precinct, sequence: null, id, markings });
  });
  const source = intake.source({ contests: book.contests, test, aliases });
  return [{ source, records: sheets.map((it) => intake.record(source, it)) }];
}
