import { ok, type Result } from '#election';
import { refuse, type DistrictCommand, type Refusal } from '#protocol';
import type { BoxLedger, Piece } from './box-ledger';
import type { DistrictCount } from './district-count';
import type { Commanded } from './events';
import { addMarks, ballotsIn, NO_MARKS, readMarks, refuseMismatch, takeMarks } from './marks';
import { accept, clear, withdrawAll } from './pieces';

export type BoxCommand = Extract<DistrictCommand, { box: string }> &
  Pick<Commanded, 'by' | 'reason' | 'sheet'>;
type Command<Action> = Extract<BoxCommand, { action: Action }>;
/** A checked command, ready to run within `DistrictCount.change`. */
type Edit = Result<(ledger: BoxLedger) => void, Refusal>;

function enteredPieces(count: DistrictCount, box: number, first: number | undefined): Piece[] {
  const entered = count.ledger(box).pieces.filter(({ state }) => state === 'counted' || state === 'differs');
  return entered.filter((piece) => first === undefined || piece.first === first);
}

function onePiece(pieces: readonly Piece[], what: string): Result<Piece, Refusal> {
  if (pieces.length === 0) return refuse('conflict', `The box has no ${what}.`);
  if (pieces.length === 1) return ok(pieces[0]);
  return refuse('conflict', 'The box was counted in several inspections: name one by its "first" ballot.');
}

function setSize(count: DistrictCount, box: number, ballots: number): void {
  count.boxes[box] = { ...count.boxes[box], ballots };
}

function resize(count: DistrictCount, box: number, { ballots }: Command<'resize'>): Edit {
  const { pieces } = count.ledger(box);
  const end = (piece: Piece): number => piece.first - 1 + piece.ballots;
  // A piece that ended the box is cut anew, so that a whole box stays one job.
  const isStale = (piece: Piece): boolean =>
    piece.state !== 'counted' && (end(piece) > ballots || end(piece) === count.boxes[box].ballots);
  const kept =
    ballots === count.boxes[box].ballots ? pieces.length : pieces.findLastIndex((it) => !isStale(it)) + 1;
  if (kept > 0 && end(pieces[kept - 1]) > ballots) {
    return refuse(
      'conflict',
      `More than ${ballots} of its ballots are counted: correct or recount the box first.`,
    );
  }
  const isRecount = pieces.slice(kept).some((piece) => piece.recount);
  return ok((ledger) => {
    while (ledger.pieces.length > kept) {
      clear(count, ledger, ledger.pieces[ledger.pieces.length - 1]);
      ledger.dropLastPiece();
    }
    ledger.problem = null;
    setSize(count, box, ballots);
    while (isRecount && ledger.cut < ballots) {
      ledger.cutPiece(box, Math.min(ballots - ledger.cut, count.jobSize ?? ballots)).recount = true;
    }
  });
}

function rule(count: DistrictCount, box: number, command: Command<'rule'>): Edit {
  const marks = readMarks(command, count.places);
  if (!marks.ok) return marks;
  const { sheet } = command;
  const pieces = sheet ? [count.inspection(sheet.inspection).piece] : count.ledger(box).pieces;
  const disputed = pieces.reduce(
    (sum, piece) => sum + (piece.box === box ? (piece.accepted?.disputed ?? 0) : 0),
    0,
  );
  const ruled = ballotsIn(marks.value);
  if (disputed === 0 || count.ledger(box).writtenOff)
    return refuse('conflict', 'The box has no disputed ballots.');
  if (ruled === 0 || ruled > disputed) return refuseMismatch(ruled, disputed);
  return ok((ledger) => {
    let rest = marks.value;
    for (const piece of pieces) {
      if (!piece.accepted?.disputed) continue;
      const part = takeMarks(rest, piece.accepted.disputed);
      const ruling = addMarks(part, { ...NO_MARKS, disputed: ballotsIn(part) }, -1);
      piece.accepted = addMarks(piece.accepted, ruling);
      count.tallyMarks(ledger, piece, ruling, 1);
      if (sheet) piece.sheetsRead = [...(piece.sheetsRead ?? []), sheet.sheet];
      rest = addMarks(rest, part, -1);
    }
  });
}

function recount(count: DistrictCount, box: number, { first }: Command<'recount'>): Edit {
  const pieces = enteredPieces(count, box, first);
  if (pieces.length === 0) return refuse('conflict', 'The box has no counted ballots to count again.');
  return ok((ledger) => {
    ledger.writtenOff = false;
    for (const piece of pieces) {
      clear(count, ledger, piece);
      piece.recount = true;
    }
  });
}

function correct(count: DistrictCount, box: number, command: Command<'correct'>): Edit {
  const found = onePiece(enteredPieces(count, box, command.first), 'figures to correct');
  if (!found.ok) return found;
  const marks = readMarks(command, count.places);
  if (!marks.ok) return marks;
  const piece = found.value;
  const { ballots = piece.ballots } = command;
  if (ballotsIn(marks.value) !== ballots) return refuseMismatch(ballotsIn(marks.value), ballots);
  const growth = ballots - piece.ballots;
  if (growth !== 0 && piece !== count.ledger(box).pieces.at(-1)) {
    return refuse('conflict', "Only a box's last inspection can change its size.");
  }
  return ok((ledger) => {
    clear(count, ledger, piece);
    ledger.book(piece, -1);
    piece.ballots = ballots;
    ledger.book(piece, 1);
    ledger.cut += growth;
    setSize(count, box, count.boxes[box].ballots + growth);
    accept(count, ledger, piece, marks.value);
  });
}

function choose(count: DistrictCount, box: number, { first, entry }: Command<'choose'>): Edit {
  const differing = enteredPieces(count, box, first).filter(({ state }) => state === 'differs');
  const found = onePiece(differing, 'entries that differ');
  if (!found.ok) return found;
  const piece = found.value;
  const chosen = piece.entries[entry - 1];
  return ok((ledger) => {
    piece.entries = [chosen];
    accept(count, ledger, piece, chosen.entered ?? NO_MARKS);
  });
}

/** Checks what a supervisor asks of one box. */
export function editBox(count: DistrictCount, box: number, command: BoxCommand): Edit {
  const { barred, writtenOff, inspected } = count.ledger(box);
  const { ballots } = count.boxes[box];
  switch (command.action) {
    case 'missing':
      if (writtenOff || inspected === ballots)
        return refuse('conflict', 'The box has no ballots left to inspect.');
      return ok((ledger) => {
        ledger.problem = { problem: 'missing', note: command.reason, by: command.by };
        withdrawAll(count, ledger);
      });
    case 'found':
      if (!barred) return refuse('conflict', 'The box is not missing, in doubt or written off.');
      return ok((ledger) => Object.assign(ledger, { problem: null, writtenOff: false }));
    case 'write-off':
      if (writtenOff || count.counted(box) === ballots)
        return refuse('conflict', 'The box has nothing to write off.');
      return ok((ledger) => {
        Object.assign(ledger, { problem: null, writtenOff: true });
        withdrawAll(count, ledger);
      });
    case 'resize':
      return resize(count, box, command);
    case 'rule':
      return rule(count, box, command);
    case 'recount':
      return recount(count, box, command);
    case 'correct':
      return correct(count, box, command);
    case 'choose':
      return choose(count, box, command);
  }
}
