import { LIMITS, pathTo, rankingKey, ruleOf, unknownName, type FieldReader, type Race } from '#election';
import type { ContestFigures } from '#protocol';
import type { Marks } from './marks';

export const FIGURE_FIELDS = ['votes', 'rankings', 'blank', 'invalid', 'disputed', 'ballots'] as const;

interface Contest extends Race {
  readonly id: string;
  readonly places: ReadonlyMap<string, number>;
}

type Votes = Pick<Marks, 'votes' | 'rankings' | 'blank'>;

const whole = (read: FieldReader, path: string, value: unknown = 0): number =>
  read.whole(path, value, 0, LIMITS.ballotsPerBox);

function readVotes(read: FieldReader, path: string, contest: Contest, value: unknown = {}): Votes {
  const { places, candidates } = contest;
  const named = read.object(path, value) ?? {};
  const votes = new Array<number>(candidates.length).fill(0);
  for (const name of Object.keys(named)) {
    const place = places.get(name);
    if (place === undefined) read.note(pathTo(path, name), unknownName('candidate', name, places.keys()));
    else if (votes[place] > 0)
      read.note(pathTo(path, name), `is ${candidates[place].name}, whose votes are given twice`);
    else votes[place] = whole(read, pathTo(path, name), named[name]);
  }
  return { votes, blank: 0 };
}

function readRankings(
  read: FieldReader,
  path: string,
  { places, candidates }: Contest,
  value: unknown = [],
): Votes {
  const [votes, rankings] = [new Array<number>(candidates.length).fill(0), new Map<string, number>()];
  let blank = 0;
  read.list(path, value, 0, LIMITS.ballotsPerBox).forEach((item, index) => {
    const at = `${path}[${index}]`;
    const fields = read.object(at, item, ['ranking', 'count']);
    if (!fields) return;
    const count = read.whole(`${at}.count`, fields.count, 0, LIMITS.ballotsPerBox);
    const ranking = new Set<number>();
    read.list(`${at}.ranking`, fields.ranking, 0, LIMITS.candidatesPerDistrict).forEach((name, rank) => {
      const place = typeof name === 'string' ? places.get(name) : undefined;
      if (place === undefined)
        read.note(`${at}.ranking[${rank}]`, 'unknown candidate; close up a skipped rank');
      else if (ranking.has(place))
        read.note(`${at}.ranking[${rank}]`, `${JSON.stringify(name)} is ranked twice; drop the repeat`);
      else ranking.add(place);
    });
    const [first] = ranking;
    if (first === undefined) blank += count;
    else if (count > 0) {
      const key = rankingKey([...ranking]);
      votes[first] += count;
      rankings.set(key, (rankings.get(key) ?? 0) + count);
    }
  });
  return { votes, rankings, blank };
}

/** Offices publish no more of such a contest than this can check. */
function checkSeveralMarks(read: FieldReader, path: string, contest: Contest, { votes, valid }: Marks): void {
  const { id, marks = 1, candidates } = contest;
  const ballots = `${valid} valid ballots in ${JSON.stringify(id)}`;
  candidates.forEach(({ name, pool }, j) => {
    if (!pool && votes[j] > valid)
      read.note(pathTo(path, name), `has ${votes[j]} votes, but there are only ${ballots}`);
  });
  const sum = votes.reduce((a, b) => a + b);
  if (sum > marks * valid) read.note(path, `add up to ${sum}, but the ${ballots} have at most ${marks} each`);
}

/** Whether a caller has put something there. An empty list or object is how some say that they have not. */
export function isGiven(value: unknown): boolean {
  return (
    value !== undefined && (typeof value !== 'object' || value === null || Object.keys(value).length > 0)
  );
}

/**
 * Reads one contest's figures as they were sent, and notes every fault in them. `ballots` is how many they
 * cover unless they say otherwise. The caller checks that they add up to it.
 */
export function readMarks(
  read: FieldReader,
  path: string,
  contest: Contest,
  figures: ContestFigures,
  ballots?: number,
): Marks {
  const { form } = ruleOf(contest);
  const at = (key: string): string => pathTo(path, key);
  const [field, other] =
    form === 'ranking' ? (['rankings', 'votes'] as const) : (['votes', 'rankings'] as const);
  if (isGiven(figures[other]))
    read.note(at(other), `${JSON.stringify(contest.id)} is counted by ${contest.rule}, which takes ${field}`);
  const given = (form === 'ranking' ? readRankings : readVotes)(read, at(field), contest, figures[field]);
  const [invalid, disputed] = [
    whole(read, at('invalid'), figures.invalid),
    whole(read, at('disputed'), figures.disputed),
  ];
  const blank = given.blank + whole(read, at('blank'), figures.blank);
  const covered = figures.ballots === undefined ? ballots : whole(read, at('ballots'), figures.ballots);
  const { votes, rankings } = given;
  const marks = {
    votes,
    rankings,
    valid: votes.reduce((a, b) => a + b),
    blank,
    invalid,
    disputed,
    absent: 0,
  };
  if (form !== 'marks') return marks;
  if (covered === undefined)
    read.note(
      at('ballots'),
      `must be stated: a ballot can have several votes in ${JSON.stringify(contest.id)}`,
    );
  const several = { ...marks, valid: Math.max(0, (covered ?? 0) - blank - invalid - disputed) };
  if (covered !== undefined) checkSeveralMarks(read, at('votes'), contest, several);
  return several;
}
