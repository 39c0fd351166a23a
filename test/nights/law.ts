import { isName, POOL, sharesSeats, type Question } from './paper';

/** Valid votes for people of whom none matters. */
export const SCATTERED = 'scattered';

/** The ballots of one contest. Each has its names in order, or is `blank` or `invalid`. */
export class Totals {
  readonly ballots: { marks: readonly string[]; weight: number }[] = [];
  readonly names: Set<string>;
  readonly hasPool: boolean;

  constructor(
    readonly question: Question,
    lines: readonly string[],
    readonly withdrawn: ReadonlySet<string | undefined> = new Set(),
  ) {
    this.names = new Set(lines.filter((name) => name !== POOL));
    this.hasPool = lines.includes(POOL);
  }

  add(marks: readonly string[], weight: number) {
    this.ballots.push({ marks, weight });
    for (const mark of marks) if (isName(mark) && mark !== SCATTERED) this.names.add(mark);
  }

  weigh(counts: (marks: readonly string[]) => boolean) {
    return this.ballots.reduce((sum, it) => sum + (counts(it.marks) ? it.weight : 0), 0);
  }

  /** In a run-off, first preferences. */
  votes(mark: string) {
    return this.weigh((marks) =>
      this.question.rule === 'at-large' ? marks.includes(mark) : marks[0] === mark,
    );
  }
}

/** A name for each seat that is filled; under the rules that do not share seats, one name for all. */
type Ending = readonly string[];

function seatBySeat(
  names: string[],
  seats: number,
  bid: (name: string, has: number) => number,
  given: Ending = [],
): Ending[] {
  const bids = names.map((name) => bid(name, given.filter((it) => it === name).length));
  const best = Math.max(...bids);
  if (given.length === seats || best < 0) return [given];
  return names.flatMap((name, at) =>
    bids[at] === best ? seatBySeat(names, seats, bid, [...given, name]) : [],
  );
}

function lastStanding(totals: Totals, standing: string[]): Ending[] {
  if (standing.length === 1) return [standing];
  const votes = standing.map((name) =>
    totals.weigh((marks) => marks.find((it) => standing.includes(it)) === name),
  );
  const weakest = standing.filter((_, at) => votes[at] === Math.min(...votes));
  return weakest.flatMap((out) =>
    lastStanding(
      totals,
      standing.filter((name) => name !== out),
    ),
  );
}

/** Every way in which the seats can end, over all lots and run-offs; and whether it takes a run-off. */
function endingsOf(totals: Totals): [Ending[], isRunOff?: boolean] {
  const {
    rule,
    threshold = rule === 'majority' ? '>1/2' : '>=0/1',
    seats,
    quorum,
    minimum,
  } = totals.question;
  const names = [...totals.names].filter((name) => !totals.withdrawn.has(name));
  const valid = totals.weigh(([first]) => isName(first));
  const base = totals.question.base === 'cast' ? totals.weigh(() => true) : valid;
  const votes = new Map(names.map((name) => [name, totals.votes(name)]));
  const [, sign, over, under] = /(>=?)(\d+)\/(\d+)/.exec(threshold)!;
  const qualifies = (name: string) => {
    const [has, spare] = [votes.get(name)!, votes.get(name)! * Number(under) - base * Number(over)];
    return has > 0 && has >= (minimum ?? 0) && (sign === '>' ? spare > 0 : spare >= 0);
  };
  if (base < (quorum ?? 0)) return [[[]]];
  switch (rule) {
    case 'plurality': {
      const asksVotes = quorum !== undefined || minimum !== undefined;
      // Beside a write-in line nobody is unopposed, so it takes a vote to win outright.
      if (!asksVotes && totals.hasPool && names.length === 1 && !qualifies(names[0])) return [[names], true];
      return [seatBySeat(names, 1, (name) => (qualifies(name) || !asksVotes ? votes.get(name)! : -1))];
    }
    case 'majority':
      return names.some(qualifies) ? [[names.filter(qualifies)]] : [names.map((name) => [name]), true];
    case 'instant-runoff': {
      // A ballot that ranks only those who have withdrawn is valid, but nobody gets a seat with no votes.
      const live = totals.weigh((marks) => marks.some((it) => isName(it) && !totals.withdrawn.has(it)));
      return [live === 0 ? [[]] : lastStanding(totals, names)];
    }
    case 'at-large':
      return [
        seatBySeat(names, seats, (name, has) => (qualifies(name) && has === 0 ? votes.get(name)! : -1)),
      ];
    default: {
      const step = rule === 'dhondt' ? 1 : 2;
      return [
        seatBySeat(names, seats, (name, has) => (qualifies(name) ? votes.get(name)! / (1 + step * has) : -1)),
      ];
    }
  }
}

export interface Outcome {
  readonly winner?: string | null;
  readonly seats?: Readonly<Record<string, number>>;
  readonly tied?: readonly string[];
}

/** The same text for the same outcome. */
export const textOf = ({ winner, seats, tied = [] }: Outcome) =>
  seats ? JSON.stringify([Object.entries(seats).sort(), tied.toSorted()]) : String(winner);

/** What a full count gives. `among` are those from whom a lot or run-off then chooses. */
export function decide(totals: Totals) {
  const [endings, isRunOff = false] = endingsOf(totals);
  const seatsOf = (name: string) => endings.map((it) => it.filter((holder) => holder === name).length);
  const range = (name: string) => [isRunOff ? 0 : Math.min(...seatsOf(name)), Math.max(...seatsOf(name))];
  const sure = [...totals.names].filter((name) => range(name)[0] > 0);
  const among = [...totals.names].filter((name) => range(name)[0] < range(name)[1]);
  const outcome: Outcome = sharesSeats(totals.question)
    ? { seats: Object.fromEntries(sure.map((name) => [name, range(name)[0]])), tied: among }
    : { winner: sure[0] ?? null };
  return { text: textOf(outcome), among, endings, range, isRunOff };
}
