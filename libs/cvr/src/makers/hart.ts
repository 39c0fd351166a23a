import { children, number, text, words, type Element } from '../element';
import type { Choice, Export, Marking } from '../model';
import { WRITE_IN_LABEL } from '../names';
import { ContestBook, selectionNamed } from './contest-book';
import type { Intake } from './intake';

const within = (parent: Element, list: string, item: string): Element[] =>
  children(parent, list).flatMap((it) => children(it, item));

function markingOf(book: ContestBook, element: Element): Marking {
  const name = text(element, 'Name');
  const contest = book.contest(text(element, 'Id') ?? name ?? '', { name });
  const options = within(element, 'Options', 'Option');
  const choices = options.flatMap((option): Choice[] => {
    const [writeIn] = children(option, 'WriteInData');
    const [status] = writeIn ? words(writeIn, 'WriteInDataStatus') : [];
    if (status === 'rejected') return [];
    const resolved = status === 'resolved' ? (text(writeIn, 'Text') ?? text(option, 'Name')) : null;
    const id = text(option, 'Id');
    const label = writeIn ? (resolved ?? WRITE_IN_LABEL) : (text(option, 'Name') ?? id ?? WRITE_IN_LABEL);
    // One write-in line is resolved to many names.
    const selection = writeIn ? label : (id ?? label);
    const own = writeIn || id === null ? {} : { who: id, codes: [id] };
    if (!contest.selections.has(selection)) contest.selections.set(selection, selectionNamed(label, own));
    // `1` is a plain vote, and `010` the second of three ranks.
    const bits = text(option, 'Value') ?? '';
    if (!/^[01]+$/.test(bits)) return [{ selection, written: null, rank: 1, verdict: 'unclear' }];
    contest.ranked ||= bits.length > 1;
    return [...bits].flatMap((bit, at) =>
      bit === '1' ? { selection, written: resolved, rank: at + 1, verdict: 'implied' } : [],
    );
  });
  const has = (field: string): boolean =>
    element[field] !== undefined && words(element, field)[0] !== 'false';
  const flag =
    has('InvalidVote') || has('InvalidStraightPartyVote')
      ? 'void'
      : has('Overvoted')
        ? 'overvoted'
        : undefined;
  if (flag === undefined)
    contest.marks = Math.max(contest.marks, choices.length + (number(element, 'Undervotes') || 0));
  return { contest: contest.id, choices, flag };
}

/** Hart Verity's XML: a file for each sheet, which names neither its election nor the candidates that it leaves unmarked. */
export function readHart(sheet: Element, intake: Intake): Export[] {
  const { shared } = intake;
  const book = shared.once('hart', () => new ContestBook());
  const source = intake.source({ contests: book.contests });
  const guid = text(sheet, 'CvrGuid');
  if (guid === null) intake.read.note('CvrGuid', 'is missing');
  const precinct = children(sheet, 'PrecinctSplit').map((it) => text(it, 'Name'))[0] ?? null;
  const record = intake.record(source, {
    batch: text(sheet, 'BatchNumber') ?? precinct,
    precinct,
    sequence: number(sheet, 'BatchSequence'),
    id: [guid?.toLowerCase() ?? null, text(sheet, 'SheetNumber')],
    universal: true,
    // In an open primary, `NoVote` marks the contests of the parties that the voter did not choose.
    markings: within(sheet, 'Contests', 'Contest')
      .filter((it) => it.NoVote === undefined)
      .map((it) => shared.kept(markingOf(book, it))),
  });
  return [{ source, records: [record] }];
}
