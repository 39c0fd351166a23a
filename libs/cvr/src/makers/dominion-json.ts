import { children, isElement, number, referred, text, texts, values, words, type Element } from '../element';
import type { Choice, Export, Marking } from '../model';
import { ContestBook, selectionNamed } from './contest-book';
import { DominionBatches } from './dominion-batches';
import type { DocumentReader, Intake, Sheet } from './intake';

/** Of Dominion's "outstack conditions". */
const [OVERVOTE, INVALID_CONTEST] = ['5', '7'];

const is = (element: Element, field: string): boolean => words(element, field)[0] === 'true';

function markingOf(contest: Element): Marking {
  const id = text(contest, 'Id') ?? '';
  // An office writes words in the place of marks that could tell a voter.
  if (!values(contest, 'Marks').every(isElement)) return { contest: id, choices: [], flag: 'disputed' };
  const marks = children(contest, 'Marks');
  const conditions = [contest, ...marks].flatMap((it) => texts(it, 'OutstackConditionIds'));
  // Some versions give `IsVote` to the first rank only, so a clear mark is kept without it.
  const choices = marks
    .filter((it) => is(it, 'IsVote') || !is(it, 'IsAmbiguous'))
    .map((mark): Choice => ({
      selection: text(mark, 'CandidateId') ?? '',
      written: null,
      rank: number(mark, 'Rank') || 1,
      verdict: is(mark, 'IsVote') ? 'counts' : mark.IsVote === undefined ? 'implied' : 'passed',
    }));
  const overvoted = conditions.includes(OVERVOTE) || (number(contest, 'Overvotes') ?? 0) > 0;
  const flag = conditions.includes(INVALID_CONTEST) ? 'void' : overvoted ? 'overvoted' : undefined;
  return { contest: id, choices, flag };
}

interface Definitions {
  readonly book: ContestBook;
  readonly precincts: ReadonlyMap<string, string>;
}

function namesIn(manifest: Element): Map<string, string> {
  return new Map(
    children(manifest, 'List').map((it) => [text(it, 'Id') ?? '', text(it, 'Description') ?? '']),
  );
}

function bookOf(contests: Element, candidates: Element, parties: Element): ContestBook {
  const book = new ContestBook();
  const partyNames = namesIn(parties);
  for (const it of children(contests, 'List')) {
    book.contest(text(it, 'Id') ?? '', {
      name: text(it, 'Description'),
      codes: texts(it, 'ExternalId'),
      marks: number(it, 'VoteFor') || 1,
      marksStated: true,
      seats: number(it, 'VoteFor') || 1,
      ranked: (number(it, 'NumOfRanks') ?? 0) > 1,
    });
  }
  book.closed = book.contests.size > 0;
  for (const it of children(candidates, 'List')) {
    const [id, contest] = [text(it, 'Id') ?? '', book.contest(text(it, 'ContestId') ?? '')];
    contest.closed = true;
    const selection = selectionNamed(text(it, 'Description') ?? id, {
      who: id,
      codes: [...texts(it, 'ExternalId'), id],
      parties: referred(it, 'Affiliations', partyNames),
      writeIn: words(it, 'Type')[0] === 'writein',
    });
    contest.selections.set(id, selection);
  }
  return book;
}

/** Democracy Suite's `CvrExport*.json`. Its names are in the manifests beside it. */
export class DominionJsonReader implements DocumentReader {
  private readonly sheets: Sheet[] = [];
  private readonly seen = new Map<Marking, string>();
  private readonly batches = new DominionBatches();

  constructor(private readonly intake: Intake) {}

  add(session: Element): void {
    const path = `record ${this.sheets.length + 1}`;
    const blocks = [...children(session, 'Modified'), ...children(session, 'Original')];
    const current = blocks.find((it) => is(it, 'IsCurrent'));
    if (blocks.length === 0) this.intake.read.note(path, 'has neither an Original nor a Modified block');
    const block = current ?? blocks[0] ?? {};
    // Version 5.2 has no cards.
    const markings = [block, ...children(block, 'Cards')]
      .flatMap((card) => children(card, 'Contests').map(markingOf))
      .map((it) => this.intake.shared.kept<Marking>(current ? it : { ...it, flag: 'disputed' }));
    for (const it of markings) if (!this.seen.has(it)) this.seen.set(it, path);
    const [tabulator, batch, record] = ['TabulatorId', 'BatchId', 'RecordId'].map((it) => text(session, it));
    const place = this.batches.place(tabulator, batch, record, String(this.sheets.length));
    this.sheets.push({ ...place, precinct: text(block, 'PrecinctPortionId'), markings });
  }

  async finish(document: Element): Promise<Export[]> {
    const { intake } = this;
    const [contests, candidates, parties, portions] = await Promise.all(
      ['Contest', 'Candidate', 'Party', 'PrecinctPortion'].map((it) =>
        intake.companion(`${it}Manifest.json`),
      ),
    );
    const name = text(document, 'ElectionId');
    const define = (): Definitions => ({
      book: bookOf(contests, candidates, parties),
      precincts: namesIn(portions),
    });
    const { book, precincts } =
      contests.List === undefined && candidates.List === undefined
        ? intake.shared.once(`dominion ${name}`, define)
        : intake.shared.of(intake.file.companions, define);
    book.admit(intake.read, this.seen);
    const election = { id: name ?? '', name, codes: [] };
    const source = intake.source({ election, contests: book.contests, aliases: this.batches.aliases });
    const records = this.sheets.map((it) =>
      intake.record(source, { ...it, precinct: precincts.get(it.precinct ?? '') ?? it.precinct }),
    );
    return [{ source, records }];
  }
}
