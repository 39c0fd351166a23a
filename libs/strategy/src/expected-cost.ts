import { certify, DEFAULT_SITE, isProved, talliesOf, type District, type StrategyName } from '#election';
import { chanceOf, jobOf, resultsOf, standingAfter } from './job-results';
import { MemoryContest, type ContestSettings } from './memory-contest';
import type { StrategyFactory } from './strategy';

/** The most courses that a count of the district can take, and so a bound on the work of `expectedCost`. */
export function coursesOf(
  settings: Pick<ContestSettings, 'jobSize'>,
  { candidates, boxes }: District,
): number {
  let courses = 1;
  for (const { ballots } of boxes) {
    if (ballots === 0) continue;
    const size = jobOf(settings, ballots);
    // A lone candidate has one course, but it must not pass for a short one.
    courses *= Math.max(2, talliesOf(size, candidates.length)) ** Math.floor(ballots / size);
    courses *= talliesOf(ballots % size, candidates.length);
  }
  return courses;
}

/** `null` unless at most one job is left. Most of a decision tree is at that depth, where there is no choice. */
function costOfLastJob(contest: MemoryContest): number | null {
  const [box, another] = [...contest.boxes.keys()].filter((box) => contest.open(box) > 0);
  if (box === undefined) return 0;
  const open = contest.open(box);
  return another === undefined && jobOf(contest, open) === open ? open * contest.boxes[box].cost : null;
}

/**
 * A strategy's exact expected cost if the priors are true, with one station and all boxes at one site.
 * It walks the whole decision tree, since a strategy's choice may depend on how it reached a tally.
 */
export function expectedCost(
  settings: ContestSettings,
  district: District,
  strategy: StrategyName | StrategyFactory,
): number {
  const site = district.boxes[0]?.site ?? DEFAULT_SITE;
  const path: { readonly box: number; readonly votes: readonly number[] }[] = [];
  // A strategy cannot be copied, so each further branch starts a new one and plays the path to it.
  const replay = (): MemoryContest => {
    const contest = new MemoryContest(settings, district, strategy);
    for (const { box, votes } of path) contest.record(contest.send(box), votes);
    return contest;
  };
  const costFrom = (contest: MemoryContest): number => {
    const job = contest.next(site);
    if (!job) return 0;
    const { cost, prior, weight } = district.boxes[job.box];
    const { standing } = contest;
    const lastJob = costOfLastJob(contest);
    let expected = cost * job.ballots;
    let used = false;
    for (const votes of resultsOf(job.ballots, prior.length)) {
      const chance = chanceOf(votes, prior);
      const after = standingAfter(standing, weight, job.ballots, votes);
      if (chance === 0 || isProved(certify(contest, after))) continue;
      if (lastJob !== null) {
        expected += chance * lastJob;
        continue;
      }
      path.push({ box: job.box, votes });
      if (!used) contest.record(job, votes);
      expected += chance * costFrom(used ? replay() : contest);
      used = true;
      path.pop();
    }
    return expected;
  };
  return costFrom(replay());
}
