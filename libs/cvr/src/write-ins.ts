import type { Ballot } from './ballots';

/** Stands for every unresolved write-in in a ranking. No candidate can have this name. */
export const UNRESOLVED = '';

type Rankings = readonly (readonly [readonly string[], number])[];

/** Sets of standing candidates to look at before giving up. Only ties make for more than one a round. */
const MOST_ROUNDS = 2_000;

/** Everybody who wins the run-off under some way of breaking its ties; `null` if there are too many ways. */
function possibleWinners(rankings: Rankings, candidates: readonly string[]): Set<string> | null {
  const winners = new Set<string>();
  const rounds = new Map([[JSON.stringify(candidates), candidates]]);
  for (const standing of rounds.values()) {
    if (rounds.size > MOST_ROUNDS) return null;
    const tally = new Map(standing.map((it) => [it, 0]));
    for (const [ranking, count] of rankings) {
      const first = ranking.find((it) => tally.has(it));
      if (first !== undefined) tally.set(first, tally.get(first)! + count);
    }
    const order = [...tally].sort((a, b) => a[1] - b[1]);
    // Those who together trail the next candidate all go out, in whatever order.
    let [below, hopeless] = [0, 0];
    order.forEach(([, votes], place) => {
      if (place > 0 && below < votes) hopeless = place;
      below += votes;
    });
    const outs =
      hopeless > 0
        ? [order.slice(0, hopeless)]
        : order.filter((it) => it[1] === order[0][1]).map((it) => [it]);
    if (standing.length === 1) winners.add(standing[0]);
    for (const out of standing.length > 1 ? outs : []) {
      const rest = standing.filter((name) => !out.some(([it]) => it === name));
      rounds.set(JSON.stringify(rest), rest);
    }
  }
  return winners;
}

/**
 * Whether the unresolved write-ins, taken as one name, could win the run-off or change its winner: as the ballots
 * stand, or with the `unseen` ones, if those would not keep it open by themselves.
 */
export function writeInsMatter(ballots: readonly (readonly [Ballot, number])[], unseen: number = 0): boolean {
  const rankings = ballots.filter((it): it is Rankings[number] => typeof it[0] !== 'string');
  const names = [...new Set(rankings.flatMap(([it]) => it))];
  if (!names.includes(UNRESOLVED)) return false;
  const without = possibleWinners(
    rankings,
    names.filter((it) => it !== UNRESOLVED),
  );
  const changes = (all: Rankings): boolean => {
    const winners = possibleWinners(all, names);
    return (
      !winners || !without || winners.size !== without.size || [...winners].some((it) => !without.has(it))
    );
  };
  if (changes(rankings)) return true;
  const more = [[UNRESOLVED], unseen] as const;
  const skipped = rankings.map(([it, count]) => [it.filter((name) => name !== UNRESOLVED), count] as const);
  return unseen > 0 && changes([...rankings, more]) && !changes([...skipped, more]);
}

/** A ranking as it goes into figures. */
export function withoutWriteIns(ballot: Ballot, matter: boolean): Ballot {
  if (typeof ballot === 'string' || !ballot.includes(UNRESOLVED)) return ballot;
  const rest = ballot.filter((it) => it !== UNRESOLVED);
  return matter ? 'disputed' : rest.length > 0 ? rest : 'blank';
}
