import { readContest, type Finding, type Reading } from '#ballot';
import { likeness, type Asked, type Fit } from './layout-fit';

/** What one sheet comes to in one contest. It is `absent` if its ballot does not have that contest. */
export type Vote =
  | { readonly result: 'vote'; readonly candidates: readonly string[] }
  | { readonly result: 'blank' | 'overvote' | 'absent' }
  | { readonly result: 'disputed'; readonly reason: string };

/** One for each contest of the claim, the district's own first. */
export type SheetVotes = readonly Vote[];

/** A layout that has every side of a sheet, and what was found at its targets. */
export interface Match {
  readonly fit: Fit;
  readonly findings: readonly Finding[];
}

const ABSENT: Vote = { result: 'absent' };

const disputed = (reason: string): Vote => ({ result: 'disputed', reason });

function voteFor(printed: readonly string[], { candidates, renamed = [] }: Asked): Vote {
  const names = printed.map((name) => renamed.find(({ from }) => from === name)?.to ?? name);
  const stranger = names.find((name) => !candidates.includes(name));
  return stranger === undefined
    ? { result: 'vote', candidates: names }
    : disputed(`it is marked for ${stranger}, who is no candidate in this count`);
}

/** Only a person can read a write-in. Beside a full vote it is no sure overvote either: it may repeat the name. */
function voteAmong(findings: readonly Finding[], question: Asked): Vote {
  const { result, candidates, reason = '' } = readContest(findings, question.marks);
  if (result === 'unclear') return disputed(reason);
  if (findings.some(({ target, mark }) => target.writeIn && mark.state === 'marked'))
    return disputed('a write-in, whose name must be read');
  return result === 'vote' ? voteFor(candidates, question) : { result };
}

/** A contest with the same choices under another id may be this one, misnamed in the layout. */
function voteWithout(matches: readonly Match[], question: Asked): Vote {
  const [twin] = matches.flatMap(({ fit: { reader, spare } }) =>
    spare.filter((id) => likeness(reader.layout, id, question) > 0),
  );
  return twin === undefined ? ABSENT : disputed(`its layout lacks this contest, and has "${twin}" instead`);
}

/** A ballot with one more contest has all the print of the one without, and so matches both layouts. */
export function laidVotes(asked: readonly Asked[], matches: readonly Match[]): SheetVotes {
  return asked.map((question, place) => {
    const votes = matches.flatMap(({ fit, findings }) => {
      const own = findings.filter(({ target }) => target.contest === fit.ids[place]);
      return own.length === 0 ? [] : [voteAmong(own, question)];
    });
    if (votes.length === 0) return voteWithout(matches, question);
    const isAgreed = new Set(votes.map((vote) => JSON.stringify(vote))).size === 1;
    return isAgreed ? votes[0] : disputed('it fits several layouts');
  });
}

/** Nothing on such a sheet is counted, since it may be another ballot. */
export function unreadableVotes(asked: readonly Asked[], reason: string): SheetVotes {
  return asked.map(() => disputed(reason));
}

/** A ballot with a code has the district's own contest alone. */
export function codedVotes(asked: readonly Asked[], reading: Reading): SheetVotes {
  if (reading.result === 'unreadable') return unreadableVotes(asked, reading.reason);
  const further = asked.slice(1).map(() => ABSENT);
  if ('reason' in reading) return [disputed(reading.reason), ...further];
  return [
    reading.result === 'vote' ? voteFor([reading.candidate], asked[0]) : { result: reading.result },
    ...further,
  ];
}

export function needsPerson(sheet: SheetVotes): boolean {
  return sheet.some(({ result }) => result === 'disputed');
}
