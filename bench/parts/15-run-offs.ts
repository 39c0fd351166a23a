import { certify, isProved, ownRace, ProfileSum, seatRanges, type PastElection } from '#election';
import { RANKED_ELECTIONS, readRankedElection, publicFolder } from '../ballots/public-elections';
import { electionOf, recount } from '../ballots/recount';
import { withTruePriors } from '../ballots/variations';
import { printTable } from '../table';

/** In milliseconds of CPU. */
const MOST_FOR_A_RESULT = 100;

/** What the certificate and the seat ranges take after each box, in listed order, up to the proof. */
function certificateTimes(past: PastElection): number[] {
  const election = electionOf(past);
  const [district] = election.districts;
  const [race, ranked] = [ownRace(election, district), new ProfileSum()];
  let [tally, spoiled] = [district.candidates.map(() => 0n), 0n];
  let left = district.boxes.reduce((sum, { ballots }) => sum + BigInt(ballots), 0n);
  const times: number[] = [];
  for (const [box, { votes, blank, invalid, rankings }] of past.contents[0].entries()) {
    if (rankings) ranked.add(rankings, 1n);
    tally = tally.map((sum, j) => sum + BigInt(votes[j]));
    spoiled += BigInt(blank + invalid);
    left -= BigInt(district.boxes[box].ballots);
    const start = process.cpuUsage();
    const standing = { tally, spoiled, left, rankings: ranked.profile };
    const verdict = certify(race, standing);
    seatRanges(race, standing, verdict);
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1000);
    if (isProved(verdict)) break;
  }
  return times;
}

export async function run(): Promise<void> {
  const folder = publicFolder();
  if (!folder) return;
  const rows: string[][] = [];
  let worst = 0;
  for (const name of RANKED_ELECTIONS) {
    const past = await readRankedElection(folder, name);
    const times = certificateTimes(past);
    const counts = [
      recount(past, { strategy: 'as-listed' }),
      recount(past, {}),
      recount(withTruePriors(past), {}),
    ];
    const [mean, most] = [times.reduce((a, b) => a + b) / times.length, Math.max(...times)];
    rows.push([name, ...counts.map(({ percent }) => percent.toFixed(2)), mean.toFixed(1), most.toFixed(1)]);
    worst = Math.max(worst, most);
  }
  console.log(
    'Percent of the ballots until the winner is proved, and the CPU time of the certificate for a result\n',
  );
  printTable(
    ['Election', 'as-listed', 'guided, no priors', 'guided, true priors', 'Mean, ms', 'Most, ms'],
    rows,
  );
  if (worst > MOST_FOR_A_RESULT) throw new Error(`A certificate took more than ${MOST_FOR_A_RESULT} ms`);
}
