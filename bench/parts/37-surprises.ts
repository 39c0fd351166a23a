import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { suspicionsAmong, type SeenBox } from '#count';
import { grouped } from '#election';
import { PUBLIC_ELECTIONS, readPublicElection } from '../ballots/public-elections';
import { caught, falseAlarms, trueBoxes, type Conditions, type Rate } from '../surprises/trial';
import { printTable } from '../table';

const CONDITIONS: Readonly<Record<string, Conditions>> = {
  'All counted': {},
  'A tenth counted': { counted: 0.1 },
  'No priors': { withoutPriors: true },
};

const percent = ({ listed, tried }: Rate, digits = 1): string => ((100 * listed) / tried).toFixed(digits);
const andNamed = (rate: Rate): string => `${percent(rate)} (${percent({ ...rate, listed: rate.named })})`;

function milliseconds(boxes: readonly SeenBox[]): number {
  const start = process.cpuUsage();
  suspicionsAmong(boxes, 'one');
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

export async function run(): Promise<void> {
  const folder = resolve(process.env.CLINCH_DATASETS ?? '../shared', 'elections');
  if (!existsSync(folder)) return console.log('Skipped, as CLINCH_DATASETS names no folder of data sets.');
  const names = [...PUBLIC_ELECTIONS.keys()];
  const elections = await Promise.all(names.map((name) => readPublicElection(folder, name)));
  for (const [title, conditions] of Object.entries(CONDITIONS)) {
    console.log(`${title}, in %:\n`);
    const rows = elections.map((past, place) => {
      const boxes = trueBoxes(past, conditions);
      const alarms = falseAlarms(boxes);
      const swaps = [caught(boxes, 'swap'), caught(boxes, 'swapOfLeaders')];
      return [names[place], grouped(alarms.tried), percent(alarms, 2), ...swaps.map((it) => percent(it))];
    });
    printTable(['Election', 'Boxes', 'True, listed', 'Swaps', 'Swaps of the first two'], rows);
  }
  console.log('Boxes known by a bound, in % listed (and named as that mistake):\n');
  printTable(
    ['Election', 'True, listed', 'Swaps', 'A digit dropped', "The next box's sheet"],
    elections.map((past, place) => {
      const boxes = trueBoxes(past, { bounded: true });
      const rates = (['swap', 'digit', 'sheet'] as const).map((it) => caught(boxes, it));
      return [
        names[place],
        percent(falseAlarms(boxes), 2),
        ...rates.filter(({ tried }) => tried > 0).map(andNamed),
        '',
      ].slice(0, 5);
    }),
  );
  const [real] = trueBoxes(elections[names.indexOf('georgia-governor-2018')]);
  const [small, large] = [10_000, 100_000].map((length) =>
    milliseconds(Array.from({ length }, (_, box) => real[box % real.length])),
  );
  console.log(
    `One district of 10,000 and 100,000 boxes: ${small.toFixed(0)} and ${large.toFixed(0)} ms of CPU.`,
  );
}
