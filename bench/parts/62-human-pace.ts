import { grouped } from '#election';
import { countThroughRedis } from '../service/count';
import { Rig } from '../service/processes';
import { printTable } from '../table';

const BALLOTS_A_BOX = 640;
/** Far quicker than people count paper: the pace of a desk that types in tally sheets. */
const SECONDS_A_BOX = 60;

export async function run(): Promise<void> {
  const { inspections, median, p99, peaks } = await Rig.run((rig) =>
    countThroughRedis(rig, {
      election: {
        seed: 1,
        districts: 543,
        boxesPerDistrict: 1_842,
        ballotsPerBox: BALLOTS_A_BOX,
        sites: 'district',
      },
      stopAt: 'districts',
      over: 'HTTP',
      stations: 10_000,
      secondsABallot: SECONDS_A_BOX / BALLOTS_A_BOX,
      coordinators: 2,
      watched: true,
      mostSeconds: 300,
    }),
  );
  const rows: [string, number][] = [
    ['Results', inspections],
    ['Wait for the next box: median, ms', median],
    ['99th percentile, ms', p99],
    ['Peak of the API, MB', peaks.api / 1e6],
    ['Peak of the larger coordinator, MB', peaks.coordinator / 1e6],
    ['Peak of the stations, MB', peaks.stations / 1e6],
  ];
  printTable(
    ['10,000 HTTP stations at 543 sites', 'Five minutes'],
    rows.map(([name, it]) => [name, grouped(Math.round(it))]),
  );
}
