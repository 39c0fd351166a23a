import type { Choice, Contest, Marking, Verdict } from './model';

export type Spoilt = 'blank' | 'invalid' | 'disputed';

/** The names that a ballot votes for, or ranks in order. */
export type Ballot = readonly string[] | Spoilt;

/** How a contest's ballots are read. */
export interface Form {
  readonly marks: number;
  readonly ranked: boolean;
  /** Applies the contest's rule to marks of which the tabulator says that it has not. */
  readonly countUnallocated: boolean;
}

export interface Figures {
  readonly votes?: Readonly<Record<string, number>>;
  readonly rankings?: readonly { readonly ranking: readonly string[]; readonly count: number }[];
  readonly blank: number;
  readonly invalid: number;
  readonly disputed: number;
  readonly ballots: number;
}

type Judged = readonly Choice[] | Spoilt;

export function isUnresolved({ selection }: Choice, contest: Contest): boolean {
  return contest.selections.get(selection ?? '')?.writeIn ?? true;
}

/** Two lines of one candidate are one choice, and two write-ins are two. */
function distinct(choices: readonly Choice[], contest: Contest): Choice[] {
  const who = (it: Choice): unknown =>
    isUnresolved(it, contest) ? it : contest.selections.get(it.selection ?? '')?.who;
  return choices.filter((it, place) => choices.findIndex((other) => who(other) === who(it)) === place);
}

/** Follows the tabulator where it has decided, and leaves to a person whatever it has not, or says two ways. */
function votesOf({ choices, flag }: Marking, contest: Contest, { marks, countUnallocated }: Form): Judged {
  const having = (...verdicts: Verdict[]): Choice[] =>
    distinct(
      choices.filter((it) => verdicts.includes(it.verdict)),
      contest,
    );
  if (!countUnallocated && having('unallocated').length > 0) return 'disputed';
  const counted = having('counts').length;
  if (flag === 'overvoted' || flag === 'void' || having('overvote').length > 0)
    return counted > 0 && counted <= marks ? 'disputed' : 'invalid';
  const votes = having('counts', 'implied', 'unallocated');
  if (votes.length > marks) return counted === 0 ? 'invalid' : 'disputed';
  if (votes.length > 0) return votes.length === marks && flag === 'undervoted' ? 'disputed' : votes;
  if (having('void').length > 0) return 'invalid';
  if (flag === 'undervoted') return 'blank';
  if (having('unexplained', 'passed').length > marks) return 'invalid';
  return having('unexplained').length > 0 ? 'disputed' : 'blank';
}

/** Closes up a skipped rank, drops a repeat, and ends at an overvote. Which mark is a vote depends on the round. */
function rankingOf({ choices, flag }: Marking, contest: Contest): Judged {
  if (flag === 'void') return 'invalid';
  const ranking: Choice[] = [];
  let overvoted = flag === 'overvoted';
  for (const rank of [...new Set(choices.map((it) => it.rank))].sort((a, b) => a - b)) {
    const [choice, ...rivals] = distinct(
      choices.filter((it) => it.rank === rank),
      contest,
    );
    if (rivals.length > 0 || choice.verdict === 'overvote') {
      overvoted = true;
      break;
    }
    if (choice.verdict !== 'void') ranking.push(choice);
  }
  if (ranking.length > 0) return distinct(ranking, contest);
  return overvoted || choices.length > 0 ? 'invalid' : 'blank';
}

/** The choices that count, in their order if the contest is ranked. */
export function judge(marking: Marking, contest: Contest, form: Form): Judged {
  if (marking.flag === 'disputed' || marking.choices.some((it) => it.verdict === 'unclear'))
    return 'disputed';
  return form.ranked ? rankingOf(marking, contest) : votesOf(marking, contest, form);
}

/** Adds up ballots, each with how often it was cast. */
export function figuresOf(ballots: Iterable<readonly [Ballot, number]>, ranked: boolean): Figures {
  const sums = new Map<string, number>();
  const others = { blank: 0, invalid: 0, disputed: 0, ballots: 0 };
  for (const [ballot, count] of ballots) {
    others.ballots += count;
    if (typeof ballot === 'string') others[ballot] += count;
    else
      for (const key of ranked ? [JSON.stringify(ballot)] : ballot)
        sums.set(key, (sums.get(key) ?? 0) + count);
  }
  if (!ranked) return { votes: Object.fromEntries(sums), ...others };
  const rankings = [...sums].map(([key, count]) => ({ ranking: JSON.parse(key) as string[], count }));
  return { rankings: rankings.sort((a, b) => b.count - a.count), ...others };
}
