import { annul, restore, withdrawal } from './amendments';
import type { Hall } from './hall';
import { isName, POOL } from './paper';
import { isOverlooked, type Sorted } from './piles';
import type { Repair, Repairs } from './repairs';

/** What is still wrong or outstanding though no list shows it, each with its repair. A full canvass finds all of it. */
export function findings(hall: Hall, repairs: Repairs): (() => Repair)[] {
  const { minutes } = repairs;
  const found: (() => Repair)[] = [];
  const note = (repair: () => Repair, other = repair) =>
    found.push(() => (hall.chance.oneIn(2) ? repair : other)());
  for (const box of minutes.district.boxes) {
    const said = minutes.boxes.get(box);
    if (!said) {
      note(() => repairs.addBox(box));
      continue;
    }
    if (said.isAnnulled !== box.isVoid && (said.isAnnulled || said.figures().length > 0))
      note(() => (box.isVoid ? annul : restore)(box));
    if (said.isAnnulled) continue;
    const isWrong = (sorted: readonly Sorted[], first = 1) =>
      sorted.some(
        (it, k) =>
          it.ballot !== box.ballots[first - 1 + k] ||
          (isOverlooked(it) && minutes.lines.includes(it.ballot.for)),
      );
    const { inForce } = said;
    if (
      inForce &&
      (isWrong(inForce.sorted) || (inForce.isWhole && inForce.sorted.length !== box.ballots.length))
    )
      note(() => repairs.overrule(box));
    if (said.isWrittenOff)
      note(
        () => repairs.found(box),
        () => repairs.resize(box),
      );
    const more = box.ballots.length - said.size;
    if (more !== 0 && (said.bound === undefined || said.runs.get(1)?.accepted))
      note(() => repairs.resize(box));
    for (const { first, ballots, accepted } of said.runs.values()) {
      if (!accepted) continue;
      if (more > 0 && first - 1 + ballots === said.size)
        note(() => repairs.correct(box, { first, ballots: ballots + more }));
      if (isWrong(accepted, first))
        note(
          () => repairs.correct(box, { first, ballots }),
          () => repairs.recount(box, first),
        );
    }
    const stranger = box.ballots.find((it) => isName(it.for) && !minutes.lines.includes(it.for));
    if (stranger && !box.isVoid) note(() => repairs.addCandidate(stranger.for));
  }
  for (const name of minutes.names) {
    const quits = name === minutes.district.quits;
    if (minutes.withdrawn.has(name) !== quits) note(() => withdrawal(name, quits));
  }
  const shares = minutes.lines.includes(POOL) ? repairs.pooled() : [];
  if (shares.length > 0) note(() => repairs.split(hall.isCalm ? shares : hall.chance.some(shares)));
  return found;
}

/** What a supervisor may do on a rumour or a candidate's demand, though nothing need be wrong. */
export function precaution(hall: Hall, repairs: Repairs): Repair | null {
  const { chance } = hall;
  const [box, said] = chance.pick([...repairs.minutes.boxes]);
  const run = chance.pick([...said.runs.values()]);
  return chance.pick<() => Repair | null>([
    () => repairs.missing(box),
    () => (hall.mislaid.has(box) ? repairs.writeOff(box) : null),
    () => (said.bound === undefined ? null : repairs.resize(box)),
    () => (said.reports.length > 0 ? repairs.overrule(box) : null),
    () => repairs.reserve(chance.between(0, 6)),
    () => run && repairs.recount(box, chance.pick([run.first, undefined])),
    () => run && repairs.correct(box, run),
    () => (run && !run.accepted ? repairs.choose(box, run.first, 1) : null),
  ])();
}
