import { sumOf } from '#election';
import { PUBLIC_ELECTIONS, publicFolder } from '../ballots/public-elections';
import { electionOf, recount } from '../ballots/recount';
import { countThroughRedis } from '../service/count';
import { Rig } from '../service/processes';
import { electionFrom } from '../service/source';
import { printTable } from '../table';

/** What 64 stations would take over the whole count. As in `replay`, a box takes as long as it has ballots. */
const FULL_SECONDS = 40;

export async function run(): Promise<void> {
  const folder = publicFolder();
  if (!folder) return;
  const rows: string[][] = [];
  for (const name of PUBLIC_ELECTIONS.keys()) {
    const election = { folder, name };
    const past = await electionFrom(election);
    const { districts } = electionOf(past);
    if (districts.length === 1) continue;
    const all = sumOf(
      districts.flatMap(({ boxes }) => boxes),
      (it) => it.ballots,
    );
    const row = [name];
    for (const stations of [1, 64]) {
      const secondsABallot = stations > 1 ? (stations * FULL_SECONDS) / all : undefined;
      const task = {
        election,
        stopAt: 'national',
        over: 'Redis',
        stations,
        secondsABallot,
        coordinators: 2,
      } as const;
      const { status } = await Rig.run((rig) => countThroughRedis(rig, task));
      const simulated = recount(past, { stopAt: 'national' }, stations).percent;
      row.push(simulated.toFixed(2), ((100 * status.ballots.inspected) / all).toFixed(2));
    }
    rows.push(row);
  }
  printTable(['Election', '1: in process', '1: through Redis', '64: in process', '64: through Redis'], rows);
}
