import type { FieldReader } from '#election';
import { children, number, referred, text, texts, words, type Element } from '../element';
import type { Named, Selection } from '../model';
import { isWriteIn, titleOf, WRITE_IN_LABEL } from '../names';
import { ContestBook } from './contest-book';
import { UNNAMED } from './intake';

const WEIGHTED = ['borda', 'cumulative', 'range'];

function named(element: Element): Named {
  const codes = children(element, 'Code').flatMap((code) => texts(code, 'Value'));
  return {
    id: text(element, '@id') ?? '',
    name: text(element, 'Name'),
    codes: [...codes, ...texts(element, 'Abbreviation')],
  };
}

/** An id that stands for two things would give one's votes to the other. */
function byId<T>(
  read: FieldReader,
  parent: Element,
  field: string,
  make: (it: Element) => T,
): Map<string, T> {
  const made = new Map<string, T>();
  const seen = new Set<string>();
  for (const element of children(parent, field)) {
    const id = text(element, '@id') ?? '';
    read.unique(`id of a ${field}`, id, seen);
    made.set(id, make(element));
  }
  return made;
}

interface Candidate extends Named {
  readonly parties: readonly Named[];
}

function selectionOf(
  element: Element,
  candidates: ReadonlyMap<string, Candidate>,
  parties: ReadonlyMap<string, Named>,
): Selection {
  const own = named(element);
  const ticket = referred(element, 'CandidateIds', candidates);
  const lists = referred(element, 'PartyIds', parties);
  const members = [...ticket, ...lists];
  const each = members.flatMap((it) => it.name ?? []);
  const together = each.length > 1 ? [' and ', ' / ', '/', ' & '].map((between) => each.join(between)) : [];
  const names = [...texts(element, 'Selection'), ...together, ...each];
  const codes = [...members.flatMap((it) => it.codes), ...own.codes, ...members.map((it) => it.id), own.id];
  const flagged = words(element, 'IsWriteIn').some((it) => it === 'true' || it === '1');
  const writeIn =
    (flagged && ticket.every((it) => it.name === null && it.codes.length === 0)) || isWriteIn(names[0] ?? '');
  return {
    label: writeIn ? WRITE_IN_LABEL : (names[0] ?? codes[0]),
    who: JSON.stringify((members.length > 0 ? members : [own]).map((it) => it.id)),
    names,
    codes,
    parties: ticket.flatMap((it) => it.parties).flatMap((it) => [titleOf(it), ...it.codes]),
    writeIn,
  };
}

function bookOf(read: FieldReader, election: Element, parties: ReadonlyMap<string, Named>): ContestBook {
  const candidates = byId(read, election, 'Candidate', (it) => ({
    ...named(it),
    parties: referred(it, 'PartyId', parties),
  }));
  const book = new ContestBook();
  for (const [id, contest] of byId(read, election, 'Contest', (it) => it)) {
    const selections = byId(read, contest, 'ContestSelection', (it) => selectionOf(it, candidates, parties));
    const [variation] = words(contest, 'VoteVariation');
    const seats = number(contest, 'NumberElected') || 1;
    const usual = variation === 'approval' ? selections.size : seats;
    const allowed = number(contest, 'VotesAllowed') || usual;
    book.contest(id, {
      ...named(contest),
      selections,
      closed: selections.size > 0,
      marks: Math.max(allowed, 1),
      marksStated: text(contest, 'VotesAllowed') !== null,
      ranked: variation === 'rcv',
      seats,
      unsupported: WEIGHTED.includes(variation) ? `its vote variation is ${variation}` : null,
    });
  }
  book.closed = book.contests.size > 0;
  return book;
}

export type Elections = ReadonlyMap<string, { readonly election: Named; readonly book: ContestBook }>;

/** A report that defines no election has one without a name. */
export function electionsOf(read: FieldReader, report: Element): Elections {
  const parties = byId(read, report, 'Party', named);
  const elections = byId(read, report, 'Election', (it) => ({
    election: named(it),
    book: bookOf(read, it, parties),
  }));
  return elections.size > 0 ? elections : new Map([['', { election: UNNAMED, book: new ContestBook() }]]);
}

/** What each device is known by outside this file. */
export function devicesOf(read: FieldReader, report: Element): ReadonlyMap<string, string> {
  return byId(read, report, 'ReportingDevice', (it) => text(it, 'SerialNumber') ?? titleOf(named(it)));
}

export function precinctsOf(report: Element): ReadonlyMap<string, string> {
  return new Map(
    children(report, 'GpUnit')
      .map(named)
      .map((it) => [it.id, titleOf(it)]),
  );
}
