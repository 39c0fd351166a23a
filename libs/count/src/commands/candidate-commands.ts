import { LIMITS, ok, unknownName } from '#election';
import { refuse, refuseInput } from '#protocol';
import type { ContestCount } from '../contest/contest-count';
import { nameKey } from '../custody/names';
import type { Commanded } from '../events';
import type { Effect } from './effects';

// What a supervisor does to a contest's list of candidates.

type Command<Action> = Commanded & { readonly action: Action };

export const TOO_MANY = refuse(
  'too_large',
  `A contest has at most ${LIMITS.candidatesPerDistrict} candidates.`,
);

/** Listing a name answers the desks that have reported it. */
function answerDesks(contest: ContestCount, name: string): void {
  for (const box of [...contest.heldUp]) {
    const answered = contest.unlistedIn(box).filter((it) => nameKey(it.name ?? '') === nameKey(name));
    contest.custody.change(box, (ledger) => ledger.answer((it) => answered.includes(it)));
  }
}

/** The name's place, on the list or at its end. */
export function enlist(contest: ContestCount, name: string, party = name): number {
  const listed = contest.places.get(name);
  if (listed !== undefined) return listed;
  const { threshold = contest.candidates[0].threshold } = contest;
  const place = contest.addCandidate({ name, party, threshold, pool: false });
  answerDesks(contest, name);
  return place;
}

/** Who has or had a name, in any spelling. A second one would get a line of its own, and share out their votes. */
function bearerOf({ places }: ContestCount, name: string): number | undefined {
  return [...places].find(([it]) => nameKey(it) === nameKey(name))?.[1];
}

function addCandidate(contest: ContestCount, { name, party }: Command<'add-candidate'>): Effect {
  const listed = bearerOf(contest, name);
  if (listed !== undefined)
    return refuse(
      'conflict',
      `${JSON.stringify(contest.candidates[listed].name)} is a candidate already. If a desk reported that name, dismiss its report with found.`,
    );
  return contest.candidates.length < LIMITS.candidatesPerDistrict
    ? ok(() => enlist(contest, name, party))
    : TOO_MANY;
}

function rename(contest: ContestCount, j: number, { to, keepsParty }: Command<'rename-candidate'>): Effect {
  const bearer = bearerOf(contest, to) ?? j;
  if (bearer !== j)
    return refuse(
      'conflict',
      `That name is, or was, that of the candidate ${JSON.stringify(contest.candidates[bearer].name)}. Figures on their way could be taken for the wrong one.`,
    );
  return ok(() => {
    contest.rename(j, to, keepsParty);
    answerDesks(contest, to);
  });
}

function withdraw(contest: ContestCount, j: number): Effect {
  const { candidates, withdrawn = [] } = contest;
  const { name, pool } = candidates[j];
  if (pool) return refuse('conflict', `${name} is a pool. Split it, and withdraw a name that was in it.`);
  if (withdrawn.includes(j)) return refuse('conflict', `${name} has withdrawn already.`);
  if (candidates.every((it, k) => k === j || it.pool || withdrawn.includes(k)))
    return refuse('conflict', `${name} is the last candidate, and the contest needs one.`);
  return ok(() => (contest.withdrawn = [...withdrawn, j].sort((a, b) => a - b)));
}

function reinstate(contest: ContestCount, j: number): Effect {
  const { candidates, withdrawn = [] } = contest;
  if (!withdrawn.includes(j)) return refuse('conflict', `${candidates[j].name} has not withdrawn.`);
  return ok(() => (contest.withdrawn = withdrawn.length > 1 ? withdrawn.filter((k) => k !== j) : undefined));
}

export function editCandidates(
  contest: ContestCount,
  command: Command<'add-candidate' | 'rename-candidate' | 'set-party' | 'withdraw' | 'reinstate'>,
): Effect {
  if (command.action === 'add-candidate') return addCandidate(contest, command);
  const { candidates, places } = contest;
  const j = places.get(command.name);
  if (j === undefined)
    return refuseInput([{ path: 'name', message: unknownName('candidate', command.name, places.keys()) }]);
  switch (command.action) {
    case 'rename-candidate':
      return rename(contest, j, command);
    case 'set-party':
      return ok(() => (candidates[j] = { ...candidates[j], party: command.party }));
    case 'withdraw':
      return withdraw(contest, j);
    case 'reinstate':
      return reinstate(contest, j);
  }
}
