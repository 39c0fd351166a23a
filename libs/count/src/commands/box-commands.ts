import { ok, type Result } from '#election';
import { refuse, refuseInput, type DistrictCommand, type Refusal } from '#protocol';
import type { ContestCount } from '../contest/contest-count';
import { ballotsIn } from '../contest/marks';
import type { BoxLedger, Piece, Statement } from '../custody/box-ledger';
import { nameKey } from '../custody/names';
import type { DistrictCount } from '../district-count';
import type { Commanded } from '../events';
import { dropPieces, withdrawAll } from '../pieces';
import { choose, confirm, correct, recount, rule } from './figure-commands';

type BoxCommand = Extract<DistrictCommand, { box: string }> & Pick<Commanded, 'by' | 'reason' | 'sheet'>;
export type Command<Action> = Extract<BoxCommand, { action: Action }>;
/** A checked command, ready to run within `Custody.change`. */
export type Edit = Result<(ledger: BoxLedger) => void, Refusal>;

function hasAllFigures({ custody, contests }: DistrictCount, box: number): boolean {
  return contests.every((it) => !it.carries(box) || ballotsIn(it.boxTally(box).marks) === custody.most(box));
}

function missing(count: DistrictCount, box: number, { by, reason }: Command<'missing'>): Edit {
  const { writtenOff } = count.custody.ledger(box);
  if (writtenOff) return refuse('conflict', 'The box is written off. If it has turned up, use found.');
  if (hasAllFigures(count, box))
    return refuse(
      'conflict',
      'The box has no ballots left to inspect. To take its figures back, use recount.',
    );
  return ok((ledger) => {
    ledger.state({ problem: 'missing', note: reason, by });
    withdrawAll(count, ledger);
  });
}

/** It answers one kind of statement at a time, so that finding a box never takes back a size. */
function found({ custody }: DistrictCount, box: number, command: Command<'found'>): Edit {
  const known = custody.ledger(box);
  const { name, contest } = command;
  if (name === undefined ? contest !== undefined : command.problem !== 'unlisted')
    return refuseInput([
      { path: 'name', message: 'picks a report of the problem "unlisted", and a contest needs it' },
    ]);
  if (known.annulled) return ok((ledger) => (ledger.annulled = null));
  if (!known.barred) return refuse('conflict', 'The box is not missing, in doubt or written off.');
  const isLost = known.writtenOff || known.says('missing');
  const { problem = isLost ? 'missing' : known.says('unlisted') ? 'unlisted' : 'size' } = command;
  if (problem === 'missing' && isLost) return ok((ledger) => ledger.turnUp());
  const isMeant = (it: Statement): boolean =>
    it.problem === problem &&
    (name === undefined || (nameKey(it.name ?? '') === nameKey(name) && it.contest === contest));
  return known.statements.some(isMeant)
    ? ok((ledger) => ledger.answer(isMeant))
    : refuse('conflict', "No such report stands for the box. See the supervisor's list for those that do.");
}

function writeOff(count: DistrictCount, box: number): Edit {
  const { writtenOff } = count.custody.ledger(box);
  if (writtenOff) return refuse('conflict', 'The box is written off already.');
  if (hasAllFigures(count, box) && count.contests.every((it) => it.boxTally(box).marks.disputed === 0))
    return refuse(
      'conflict',
      'The box has nothing to write off. To take its figures back, use recount first.',
    );
  return ok((ledger) => {
    ledger.answer(({ problem }) => problem === 'missing');
    ledger.writtenOff = true;
    withdrawAll(count, ledger);
  });
}

function resize(count: DistrictCount, box: number, { ballots }: Command<'resize'>): Edit {
  const { custody } = count;
  const { pieces } = custody.ledger(box);
  const { ballots: before, most } = custody.boxes[box];
  const end = (piece: Piece): number => piece.first - 1 + piece.ballots;
  // A piece that ended the box is cut anew, so that a whole box stays one job. An empty one would share its
  // first ballot with the next.
  const isStale = (piece: Piece): boolean =>
    piece.ballots === 0 || (piece.state !== 'counted' && (end(piece) > ballots || end(piece) === before));
  // Entries that were made under a bound may be of any size.
  const isSame = ballots === before && most === undefined;
  const kept = isSame ? pieces.length : pieces.findLastIndex((it) => !isStale(it)) + 1;
  if (kept > 0 && end(pieces[kept - 1]) > ballots) {
    return refuse(
      'conflict',
      `More than ${ballots} of its ballots are counted: correct or recount the box first.`,
    );
  }
  return ok((ledger) => {
    const isRecount = dropPieces(count, ledger, kept);
    ledger.turnUp();
    ledger.answer(({ problem }) => problem === 'size');
    custody.setSize(box, ballots, true);
    while (isRecount && ledger.cut < ballots)
      custody.recounts.add(ledger.cutPiece(box, Math.min(ballots - ledger.cut, custody.jobSize ?? ballots)));
  });
}

function annul(count: DistrictCount, box: number): Edit {
  const { annulled, reportsSinceAnnulled, isReported, pieces } = count.custody.ledger(box);
  if (annulled && reportsSinceAnnulled.length === 0)
    return refuse('conflict', 'The box is annulled already.');
  if (!isReported && !pieces.some(({ accepted, entries }) => accepted ?? entries.length > 0) && !annulled)
    return refuse('conflict', 'The box has no figures to annul. If it will never be counted, write it off.');
  return ok((ledger) => {
    if (!annulled) for (const contest of count.contests) contest.takenBack++;
    ledger.annulled = { reports: ledger.reports };
    withdrawAll(count, ledger);
  });
}

function rename({ custody }: DistrictCount, box: number, { to }: Command<'rename-box'>): Edit {
  return (custody.places.get(to) ?? box) === box
    ? ok(() => custody.rename(box, to))
    : refuse(
        'conflict',
        'That id is, or was, that of another box. Figures on their way could be taken for the wrong one.',
      );
}

/** A station that has the box in hand may still send its result. */
function move(count: DistrictCount, box: number, { site }: Command<'move'>): Edit {
  return ok((ledger) => {
    if (site === count.custody.boxes[box].site) return;
    withdrawAll(count, ledger);
    count.custody.setSite(box, site);
  });
}

function fitsAnnulled(command: BoxCommand): boolean {
  return command.action === 'found'
    ? command.problem === undefined
    : ['annul', 'rename-box', 'move'].includes(command.action);
}

/** Checks what a supervisor asks of one box. */
export function editBox(count: DistrictCount, contest: ContestCount, box: number, command: BoxCommand): Edit {
  if (count.custody.ledger(box).annulled && !fitsAnnulled(command))
    return refuse(
      'conflict',
      'The box is annulled. To bring it back into the count, use found with no problem.',
    );
  switch (command.action) {
    case 'annul':
      return annul(count, box);
    case 'rename-box':
      return rename(count, box, command);
    case 'move':
      return move(count, box, command);
    case 'missing':
      return missing(count, box, command);
    case 'found':
      return found(count, box, command);
    case 'write-off':
      return writeOff(count, box);
    case 'resize':
      return resize(count, box, command);
    case 'rule':
      return rule(contest, box, command);
    case 'recount':
      return recount(count, box, command);
    case 'correct':
      return correct(count, box, command);
    case 'choose':
      return choose(count, box, command);
    case 'confirm':
      return confirm(count, box);
  }
}
