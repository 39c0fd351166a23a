import { children, number, text, words, type Element } from '../element';
import type { Choice, Marking, Verdict } from '../model';

const UNCLEAR: Choice = { selection: null, written: null, rank: 1, verdict: 'unclear' };

/** `null` for a target with no mark, or with one that a person has dismissed. */
function verdictOf(selection: Element, position: Element): Verdict | null {
  const [seen] = words(position, 'HasIndication');
  const [allocable] = words(position, 'IsAllocable');
  const status = [...words(selection, 'Status'), ...words(position, 'Status')];
  const ruled = status.includes('adjudicated') || status.includes('generated-rules');
  if (status.includes('needs-adjudication')) {
    // Of a marked write-in, all that is still open is the name.
    const writeIn = seen === 'yes' && position.CVRWriteIn !== undefined && allocable !== 'no';
    return writeIn && !status.includes('invalidated-rules') ? 'implied' : 'unclear';
  }
  if (seen === 'no' && allocable !== 'yes') return null;
  if (status.includes('invalidated-rules')) return allocable === 'yes' ? 'unclear' : 'void';
  if (allocable === 'no' && ruled) return null;
  if (seen !== 'yes' && !(ruled && allocable === 'yes')) return 'unclear';
  if (allocable === 'no') return 'unexplained';
  const alone = children(selection, 'SelectionPosition').length === 1;
  const amounts = [number(position, 'NumberVotes'), alone ? number(selection, 'TotalNumberVotes') : null];
  if (allocable === undefined && amounts.includes(0)) return 'unexplained';
  if (amounts.some((it) => (it ?? 1) !== 1) || text(position, 'FractionalVotes') !== null) return 'unclear';
  if (allocable === 'yes') return 'counts';
  if (allocable === undefined) return 'implied';
  return allocable === 'unknown' ? 'unallocated' : 'unclear';
}

function choicesOf(element: Element): Choice[] {
  const selection = text(element, 'ContestSelectionId');
  const positions = children(element, 'SelectionPosition');
  if (positions.length === 0) return [{ ...UNCLEAR, selection }];
  return positions.flatMap((position) => {
    const verdict = verdictOf(element, position);
    const [writeIn] = children(position, 'CVRWriteIn');
    const written = writeIn ? (text(writeIn, 'Text') ?? '') : null;
    const rank = number(position, 'Rank') ?? number(element, 'Rank') ?? 1;
    const nameless = selection === null && written === null && verdict !== 'void';
    if (verdict === null) return [];
    return nameless || !Number.isInteger(rank) || rank < 1 ? UNCLEAR : { selection, written, rank, verdict };
  });
}

function flagOf(contest: Element): Marking['flag'] {
  const status = words(contest, 'Status');
  const has = (field: string): boolean => (number(contest, field) ?? 0) > 0;
  if (status.includes('overvoted') || has('Overvotes')) return 'overvoted';
  if (status.includes('invalidated-rules')) return 'void';
  if (status.includes('undervoted') || has('Undervotes')) return 'undervoted';
  // A write-in that is counted but not shown is not a blank ballot.
  return has('WriteIns') && children(contest, 'CVRContestSelection').length === 0 ? 'disputed' : undefined;
}

/** What a snapshot shows. Where it awaits a person and no contest is plainly the cause, it could be any. */
export function markingsOf(snapshot: Element): Marking[] {
  const markings = children(snapshot, 'CVRContest').map((contest) => ({
    contest: text(contest, 'ContestId') ?? '',
    choices: children(contest, 'CVRContestSelection').flatMap(choicesOf),
    flag: flagOf(contest),
  }));
  if (!words(snapshot, 'Status').includes('needs-adjudication')) return markings;
  const isCause = ({ choices, flag }: Marking): boolean =>
    (flag ?? 'undervoted') !== 'undervoted' ||
    choices.some((it) => ['unclear', 'unallocated', 'void'].includes(it.verdict));
  const explained = markings.some((it) => isCause(it) || it.choices.some(({ written }) => written !== null));
  return markings.map((it) => (isCause(it) || !explained ? { ...it, flag: 'disputed' } : it));
}
