import type { ContestReading, LayoutContest, LayoutTarget } from '#protocol';
import type { Mark } from './mark';

/** What was found at one target. */
export interface Finding {
  readonly target: Pick<LayoutTarget, 'contest' | 'candidate' | 'rank' | 'writeIn'>;
  readonly mark: Mark;
  /** There is handwriting in its row, away from the target. */
  readonly isWrittenBeside?: boolean;
}

/** A mark that is this much lighter than another may have been rubbed out. */
const ERASED = 0.6;

const namesOf = (findings: readonly Finding[]): string[] => findings.map(({ target }) => target.candidate);
const darknessOf = ({ mark }: Finding): number => (mark.state === 'marked' ? mark.darkness : 0);

/** A candidate of two parties has two targets and gets one vote. Each write-in line is a choice of its own. */
function markedAmong(findings: readonly Finding[]): Finding[] {
  const marked = findings.filter(({ mark }) => mark.state === 'marked');
  const names = namesOf(marked);
  return marked.filter(({ target }, at) => target.writeIn || names.indexOf(target.candidate) === at);
}

/** Why a person must say which of these targets, of which `most` may be marked, the voter meant. */
function doubtAmong(findings: readonly Finding[], most: number): string | undefined {
  for (const { mark, target } of findings) if ('why' in mark) return `${mark.why} beside ${target.candidate}`;
  const byDarkness = markedAmong(findings).sort((a, b) => darknessOf(b) - darknessOf(a));
  const [first, surplus] = [byDarkness[0], byDarkness[most]];
  return surplus && darknessOf(surplus) < ERASED * darknessOf(first)
    ? `a dark mark beside ${first.target.candidate} and a light one beside ${surplus.target.candidate}`
    : undefined;
}

/** Handwriting matters where it may be a vote that the marks lack, or may take one back. */
function doubtFromWriting(findings: readonly Finding[], hasRoom: boolean): string | undefined {
  const chosen = namesOf(markedAmong(findings));
  const written = findings.find(({ target, isWrittenBeside }) => {
    if (!isWrittenBeside) return false;
    return chosen.includes(target.candidate)
      ? !target.writeIn
      : chosen.length === 0 || (hasRoom && target.writeIn);
  });
  return written && `handwriting beside ${written.target.candidate}`;
}

function readMarks(findings: readonly Finding[], most: number): ContestReading {
  const candidates = namesOf(markedAmong(findings));
  const reason = doubtAmong(findings, most) ?? doubtFromWriting(findings, candidates.length < most);
  if (reason) return { result: 'unclear', candidates, reason };
  if (candidates.length === 0) return { result: 'blank', candidates };
  return { result: candidates.length > most ? 'overvote' : 'vote', candidates };
}

/** Closes up a skipped rank, drops a repeat, and ends at an overvote. With nothing before that, it is an overvote. */
function readRanking(findings: readonly Finding[]): ContestReading {
  const ranks = [...new Set(findings.map(({ target }) => target.rank ?? 0))].sort((a, b) => a - b);
  const ranking = new Set<string>();
  let reason: string | undefined;
  let isOvervoted = false;
  for (const rank of ranks) {
    const column = findings.filter(({ target }) => target.rank === rank);
    const names = namesOf(markedAmong(column));
    reason ??= doubtAmong(column, 1);
    isOvervoted = names.length > 1;
    if (isOvervoted) break;
    for (const name of names) ranking.add(name);
  }
  const candidates = [...ranking];
  reason ??= doubtFromWriting(findings, true);
  if (reason) return { result: 'unclear', candidates, reason };
  if (candidates.length > 0) return { result: 'vote', candidates };
  return { result: isOvervoted ? 'overvote' : 'blank', candidates };
}

/** `findings` are those of this contest, from one page or from both sides of a sheet. */
export function readContest(findings: readonly Finding[], marks: number): ContestReading {
  return findings.some(({ target }) => target.rank !== undefined)
    ? readRanking(findings)
    : readMarks(findings, marks);
}

/** By id, the contests that have a target among the findings. */
export function readContests(
  contests: readonly LayoutContest[],
  findings: readonly Finding[],
): Record<string, ContestReading> {
  return Object.fromEntries(
    contests.flatMap(({ id, marks }) => {
      const own = findings.filter(({ target }) => target.contest === id);
      return own.length === 0 ? [] : [[id, readContest(own, marks)]];
    }),
  );
}
