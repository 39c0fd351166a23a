import { rankingKey, ruleOf, type Race, type Rankings } from '#election';

/** Valid ballots: in the order of the candidates, or by name. */
export type Votes = readonly number[] | Readonly<Record<string, number>>;

/** The valid ballots of a ranked contest: each ranking by name, best first, and how many have it. */
export type RankedVotes = readonly { readonly ranking: readonly string[]; readonly count: number }[];

export interface JobFigures {
  readonly votes: readonly number[];
  readonly valid: number;
  readonly rankings?: Rankings;
}

function placeOf({ candidates }: Race, name: string): number {
  const j = candidates.findIndex((candidate) => candidate.name === name);
  if (j < 0) throw new RangeError(`No candidate is named "${name}"`);
  return j;
}

function checkCount(count: number): void {
  if (!Number.isInteger(count) || count < 0) throw new RangeError(`${count} is not a number of votes`);
}

function inOrder(race: Race, votes: Votes): readonly number[] {
  if (Array.isArray(votes)) return votes as readonly number[];
  const counts = race.candidates.map(() => 0);
  for (const [name, count] of Object.entries(votes)) counts[placeOf(race, name)] = count;
  return counts;
}

/** Checks the votes on a job of `ballots`. `spoiled` is needed only where a ballot can have several votes. */
export function readVotes(race: Race, ballots: number, given: Votes, spoiled: number): JobFigures {
  const { candidates, marks = 1 } = race;
  const { form } = ruleOf(race);
  if (form === 'ranking') throw new RangeError('This contest is ranked: use recordRankings');
  const votes = inOrder(race, given);
  if (votes.length !== candidates.length)
    throw new RangeError(`${votes.length} counts for ${candidates.length} candidates`);
  votes.forEach(checkCount);
  checkCount(spoiled);
  const [all, rest] = [votes.reduce((sum, count) => sum + count, 0), ballots - spoiled];
  if (all > marks * rest) throw new RangeError(`${all} votes on ${rest} ballots`);
  const tooMany = votes.find((count) => count > rest);
  if (tooMany) throw new RangeError(`${tooMany} votes for one candidate on ${rest} ballots`);
  return { votes, valid: form === 'marks' ? rest : all };
}

export function readRankings(race: Race, ballots: number, given: RankedVotes): JobFigures {
  if (ruleOf(race).form !== 'ranking') throw new RangeError('This contest is not ranked: use record');
  const [votes, rankings] = [race.candidates.map(() => 0), new Map<string, number>()];
  let valid = 0;
  for (const { ranking, count } of given) {
    checkCount(count);
    const places = ranking.map((name) => placeOf(race, name));
    if (places.length === 0 || new Set(places).size < places.length)
      throw new RangeError(`${JSON.stringify(ranking)} must name somebody, and nobody twice`);
    const key = rankingKey(places);
    rankings.set(key, (rankings.get(key) ?? 0) + count);
    votes[places[0]] += count;
    valid += count;
  }
  if (valid > ballots) throw new RangeError(`${valid} rankings on ${ballots} ballots`);
  return { votes, valid, rankings };
}
