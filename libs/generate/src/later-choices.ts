import { rankingKey, ruleOf, type BoxContents, type Race } from '#election';

/** Shares out ballots at random, in proportion to `strengths`, of which some are above 0. */
export type Share = (ballots: number, strengths: readonly number[]) => number[];

/** After each choice, four voters in five make another if they may. */
const [GO_ON, STOP] = [4, 1];
const RANKS = 3;

/**
 * Turns first choices into the ballots that a rule takes. A later choice goes by the same strengths as the
 * first, among those whom the voter has not chosen yet.
 */
export function withLaterChoices(
  race: Pick<Race, 'rule' | 'marks'>,
  firsts: BoxContents,
  strengths: readonly number[],
  share: Share,
): BoxContents {
  const { form } = ruleOf(race);
  if (form === 'one') return firsts;
  const most = form === 'ranking' ? RANKS : (race.marks ?? 1);
  const rankings = new Map<string, number>();
  const marks = strengths.map(() => 0);
  const heaps = firsts.votes.flatMap((count, j) => (count > 0 ? [{ chosen: [j], count }] : []));
  for (let heap; (heap = heaps.pop());) {
    const { chosen, count } = heap;
    const rest = strengths.map((strength, j) => (chosen.includes(j) ? 0 : strength));
    const [going] = chosen.length < most && rest.some((it) => it > 0) ? share(count, [GO_ON, STOP]) : [0];
    marks[chosen[chosen.length - 1]] += count;
    if (going < count && form === 'ranking') rankings.set(rankingKey(chosen), count - going);
    if (going === 0) continue;
    share(going, rest).forEach((count, j) => count > 0 && heaps.push({ chosen: [...chosen, j], count }));
  }
  return form === 'ranking'
    ? { ...firsts, rankings }
    : { ...firsts, votes: marks, valid: firsts.votes.reduce((a, b) => a + b) };
}
