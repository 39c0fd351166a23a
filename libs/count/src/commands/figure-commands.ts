import { FieldReader, ok, type Result } from '#election';
import { refuse, refuseInput, type Refusal } from '#protocol';
import type { ContestCount } from '../contest/contest-count';
import { ballotsIn } from '../contest/marks';
import { readMarks } from '../contest/read-marks';
import type { Piece } from '../custody/box-ledger';
import { isWhole } from '../custody/reports';
import type { DistrictCount } from '../district-count';
import { readFigures, readSized, refuseMismatch, sizeOf } from '../figures';
import { accept, clear, wholePiece } from '../pieces';
import type { Command, Edit } from './box-commands';

// What a supervisor does to a box's figures. New figures show that a box is there, and undo its write-off.

/** Those in one of `states`; failing that, those with a first entry and no second. */
function enteredPieces(
  { custody }: DistrictCount,
  box: number,
  first: number | undefined,
  ...states: Piece['state'][]
): Piece[] {
  const named = custody.ledger(box).pieces.filter((piece) => first === undefined || piece.first === first);
  const entered = named.filter(({ state }) => states.includes(state));
  return entered.length > 0
    ? entered
    : named.filter(({ entries, accepted }) => entries.length > 0 && !accepted);
}

function onePiece(pieces: readonly Piece[], otherwise: string): Result<Piece, Refusal> {
  if (pieces.length === 0) return refuse('conflict', otherwise);
  if (pieces.length === 1) return ok(pieces[0]);
  return refuse('conflict', 'The box was counted in several inspections: name one by its "first" ballot.');
}

export function rule(contest: ContestCount, box: number, command: Command<'rule'>): Edit {
  const { custody, place } = contest;
  const read = new FieldReader();
  const marks = readMarks(read, '', contest, command);
  if (read.faults.length > 0) return refuseInput(read.faults);
  const { writtenOff, pieces, weighed } = custody.ledger(box);
  const isOnReport = Boolean(weighed.inForce[place]);
  const { disputed } = contest.boxTally(box).marks;
  if (writtenOff)
    return refuse('conflict', 'The box is written off, with its disputed ballots. Use found first.');
  const among = command.sheet ? [custody.inspection(command.sheet.inspection).piece] : pieces;
  const grounds = among.filter(
    (piece) => !isOnReport && piece.box === box && piece.accepted?.[place]?.marks.disputed,
  );
  if (disputed === 0 || (grounds.length === 0 && (!isOnReport || command.sheet)))
    return refuse('conflict', 'The box has no disputed ballots. To change its figures, use correct.');
  const ruled = ballotsIn(marks);
  if (ruled !== (command.ballots ?? ruled)) return refuseMismatch(ruled, command.ballots ?? 0, contest);
  if (ruled === 0 || ruled > disputed) return refuseMismatch(ruled, disputed, contest);
  return ok(() => contest.addRuling(box, { marks, grounds, sheet: command.sheet?.sheet }));
}

export function recount(count: DistrictCount, box: number, { first }: Command<'recount'>): Edit {
  const overrules = first === undefined && count.custody.ledger(box).isReported;
  const pieces = enteredPieces(count, box, first, 'counted', 'differs');
  if (pieces.length === 0 && !overrules)
    return refuse('conflict', 'The box has no counted ballots to count again.');
  return ok((ledger) => {
    ledger.writtenOff = false;
    if (first === undefined) ledger.checked = count.contests.map((it) => it.boxTally(box).marks);
    for (const piece of overrules ? [wholePiece(count, ledger, box)] : pieces) {
      clear(count, ledger, piece);
      if (piece.ballots > 0) count.custody.recounts.add(piece);
    }
  });
}

/** With no `first`, figures for a box that has reports are for all of it, and take their place. */
export function correct(count: DistrictCount, box: number, command: Command<'correct'>): Edit {
  const { custody } = count;
  const { ballots: listed, most } = custody.boxes[box];
  const { pieces, isReported, liveReports } = custody.ledger(box);
  const found =
    command.first === undefined && isReported
      ? ok(null)
      : onePiece(
          enteredPieces(count, box, command.first, 'counted', 'differs'),
          'The box has no figures to correct: a station has to count it first.',
        );
  if (!found.ok) return found;
  const part = found.value;
  const before = part?.ballots ?? listed;
  const kept = (part ?? pieces.find((it) => it.ballots === listed))?.accepted;
  const hasWhole =
    pieces.some((it) => it.accepted ?? it.entries[0]) ||
    liveReports.some((it) => isWhole(it, custody.boxes[box]));
  if (most !== undefined && command.ballots === undefined && !hasWhole)
    return refuseInput([
      {
        path: 'ballots',
        message: 'must say how many the whole box holds: a correction closes it, and only a part is reported',
      },
    ]);
  const read = command.ballots !== undefined || part?.accepted ? readFigures : readSized;
  const readings = read(count, command, { box, ballots: command.ballots ?? before, kept });
  if (!readings.ok) return readings;
  const growth = sizeOf(readings.value) - before;
  if (growth !== 0 && part && part !== pieces.at(-1))
    return refuse(
      'conflict',
      "Only a box's last inspection can change its size. Recount the box, and resize it.",
    );
  const size = listed + growth;
  // Only a new size for the whole box overrules a desk. Otherwise `ballots` just says what the figures cover.
  const statesSize = command.ballots === size && (growth !== 0 || (most !== undefined && !kept));
  return ok((ledger) => {
    const piece = part ?? wholePiece(count, ledger, box);
    piece.entries = [];
    if (part) ledger.writtenOff = false;
    else ledger.turnUp();
    ledger.answer(({ problem, found }) => problem === 'size' && (statesSize || found === size));
    accept(count, ledger, piece, readings.value);
  });
}

export function choose(count: DistrictCount, box: number, { first, entry }: Command<'choose'>): Edit {
  const found = onePiece(
    enteredPieces(count, box, first, 'differs'),
    'The box has no entries to choose from. To change figures that are counted, use correct.',
  );
  if (!found.ok) return found;
  const piece = found.value;
  const chosen = piece.entries.at(entry - 1);
  const reading = chosen?.entered;
  if (!reading) return refuse('conflict', 'The box has only its first entry: choose entry 1, or recount it.');
  return ok((ledger) => {
    piece.entries = [chosen];
    ledger.writtenOff = false;
    accept(count, ledger, piece, reading);
  });
}

export function confirm({ contests }: DistrictCount, box: number): Edit {
  return ok((ledger) => {
    // Figures that wait to be confirmed are not judged, so nobody has seen what is surprising in them.
    if (!contests.some((it) => it.isUnconfirmed(box)))
      ledger.checked = contests.map((it) => it.boxTally(box).marks);
    contests.forEach((it) => it.confirm(box));
  });
}
