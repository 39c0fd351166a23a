import type { FieldReader } from '#election';
import { children, number, referred, text, texts, words, type Element } from './element';
import type { Contest, Named, Selection } from './model';
import { titleOf } from './names';

const NOT_ONE_VOTE = ['approval', 'borda', 'cumulative', 'range', 'rcv'];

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
  const writeIn =
    ticket.length === 0 && words(element, 'IsWriteIn').some((it) => it === 'true' || it === '1');
  return {
    label: writeIn ? 'Write-in' : (names[0] ?? codes[0]),
    who: JSON.stringify((members.length > 0 ? members : [own]).map((it) => it.id)),
    names,
    codes,
    parties: ticket.flatMap((it) => it.parties).flatMap((it) => [titleOf(it), ...it.codes]),
    writeIn,
  };
}

function unsupported(contest: Element, ranked: ReadonlySet<string>): string | null {
  if (ranked.has(text(contest, '@id') ?? '')) return 'it is ranked';
  const [variation] = words(contest, 'VoteVariation');
  if (NOT_ONE_VOTE.includes(variation)) return `its vote variation is ${variation}`;
  const allowed = number(contest, 'VotesAllowed') ?? 1;
  return allowed > 1 ? `it allows ${allowed} votes a ballot` : null;
}

export interface Definitions {
  readonly elections: ReadonlyMap<string, { election: Named; contests: ReadonlyMap<string, Contest> }>;
  /** What each device is known by outside this file. */
  readonly devices: ReadonlyMap<string, string>;
}

export function readDefinitions(
  read: FieldReader,
  report: Element,
  ranked: ReadonlySet<string>,
): Definitions {
  const parties = byId(read, report, 'Party', named);
  const elections = byId(read, report, 'Election', (election) => {
    const candidates = byId(read, election, 'Candidate', (it) => ({
      ...named(it),
      parties: referred(it, 'PartyId', parties),
    }));
    const contests = byId(read, election, 'Contest', (contest) => ({
      ...named(contest),
      selections: byId(read, contest, 'ContestSelection', (it) => selectionOf(it, candidates, parties)),
      unsupported: unsupported(contest, ranked),
    }));
    return { election: named(election), contests };
  });
  const devices = byId(
    read,
    report,
    'ReportingDevice',
    (it) => text(it, 'SerialNumber') ?? titleOf(named(it)),
  );
  return { elections, devices };
}
