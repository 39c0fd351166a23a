import { children, number, text, words, type Element } from './element';
import type { Mark } from './model';

const BLANK: Mark = { kind: 'blank' };
const INVALID: Mark = { kind: 'invalid' };
const DISPUTED: Mark = { kind: 'disputed' };

/** A place on the ballot where the tabulator saw, or may have seen, a mark. */
interface Indication {
  readonly vote: Mark;
  /** `implied` is a mark of which the tabulator does not say whether it counts. */
  readonly verdict: 'counts' | 'implied' | 'void' | 'dismissed' | 'unexplained' | 'unclear';
}

function verdictOf(selection: Element, position: Element): Indication['verdict'] | null {
  const [seen] = words(position, 'HasIndication');
  const [allocable] = words(position, 'IsAllocable');
  const status = [...words(selection, 'Status'), ...words(position, 'Status')];
  const ruled = status.includes('adjudicated') || status.includes('generated-rules');
  if (status.includes('needs-adjudication')) return 'unclear';
  if (seen === 'no' && allocable !== 'yes') return null;
  if (status.includes('invalidated-rules')) return allocable === 'yes' ? 'unclear' : 'void';
  if (allocable === 'no' && ruled) return 'dismissed';
  if (seen !== 'yes' && !(ruled && allocable === 'yes')) return 'unclear';
  if (allocable === 'no') return 'unexplained';
  const amounts = [number(position, 'NumberVotes'), number(position, 'Rank'), number(selection, 'Rank')];
  const total = number(selection, 'TotalNumberVotes');
  if (allocable === undefined && (amounts[0] === 0 || total === 0)) return 'unexplained';
  const oneVote =
    [...amounts, total].every((it) => (it ?? 1) === 1) && text(position, 'FractionalVotes') === null;
  if (!oneVote) return 'unclear';
  return allocable === 'yes' ? 'counts' : allocable === undefined ? 'implied' : 'unclear';
}

function indications(contest: Element): Indication[] {
  return children(contest, 'CVRContestSelection').flatMap((element) => {
    const selection = text(element, 'ContestSelectionId');
    const positions = children(element, 'SelectionPosition');
    if (positions.length === 0) return [{ vote: DISPUTED, verdict: 'unclear' }];
    return positions.flatMap((position): Indication[] => {
      const verdict = verdictOf(element, position);
      const [writeIn] = children(position, 'CVRWriteIn');
      const written = writeIn ? (text(writeIn, 'Text') ?? '') : null;
      const vote: Mark =
        selection === null && written === null ? DISPUTED : { kind: 'vote', selection, written };
      return verdict === null ? [] : [{ vote, verdict }];
    });
  });
}

/** Follows the tabulator where it has decided, and leaves to a person whatever it has not, or says two ways. */
function markOf(contest: Element): Mark {
  const status = words(contest, 'Status');
  const overvoted = status.includes('overvoted') || (number(contest, 'Overvotes') ?? 0) > 0;
  const undervoted = status.includes('undervoted') || (number(contest, 'Undervotes') ?? 0) > 0;
  const seen = indications(contest);
  const withVerdict = (...verdicts: Indication['verdict'][]): Indication[] =>
    seen.filter((it) => verdicts.includes(it.verdict));
  if (withVerdict('unclear').length > 0) return DISPUTED;
  const counted = withVerdict('counts');
  if (overvoted || status.includes('invalidated-rules')) return counted.length === 1 ? DISPUTED : INVALID;
  if (counted.length > 1) return DISPUTED;
  const votes = withVerdict('counts', 'implied');
  if (votes.length === 1) return undervoted ? DISPUTED : votes[0].vote;
  if (votes.length > 1) return counted.length === 0 ? INVALID : DISPUTED;
  const unexplained = withVerdict('unexplained').length;
  if (withVerdict('void').length > 0) return INVALID;
  if (undervoted) return BLANK;
  if (unexplained > 0) return unexplained > 1 ? INVALID : DISPUTED;
  // A write-in that is counted but not shown is not a blank ballot.
  const unlisted = seen.length === 0 && (number(contest, 'WriteIns') ?? 0) > 0;
  return unlisted ? DISPUTED : BLANK;
}

/** What a snapshot shows, by contest id. */
export function marksOf(snapshot: Element): Map<string, Mark> {
  const awaitsPerson = words(snapshot, 'Status').includes('needs-adjudication');
  const marks = new Map<string, Mark>();
  for (const contest of children(snapshot, 'CVRContest')) {
    const id = text(contest, 'ContestId') ?? '';
    const mark = markOf(contest);
    marks.set(id, marks.has(id) || (awaitsPerson && mark === INVALID) ? DISPUTED : mark);
  }
  // The flag does not name a contest. Unless one is plainly the cause, it could be any.
  if (awaitsPerson && ![...marks.values()].includes(DISPUTED))
    for (const id of marks.keys()) marks.set(id, DISPUTED);
  return marks;
}

/** The contests in which any snapshot has a rank above 1. Many files show in no other way that a contest is ranked. */
export function rankedIn(record: Element): string[] {
  const isLater = (it: Element): boolean => (number(it, 'Rank') ?? 1) > 1;
  return children(record, 'CVRSnapshot')
    .flatMap((it) => children(it, 'CVRContest'))
    .filter((contest) =>
      children(contest, 'CVRContestSelection').some(
        (it) => isLater(it) || children(it, 'SelectionPosition').some(isLater),
      ),
    )
    .map((it) => text(it, 'ContestId') ?? '');
}
