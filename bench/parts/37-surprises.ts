import { suspicionsAmong, type SeenBox } from '#count';
import { grouped, type PastElection } from '#election';
import { PUBLIC_ELECTIONS, readPublicElection, publicFolder } from '../ballots/public-elections';
import { caught, falseAlarms, trueBoxes, type Conditions, type Rate } from '../surprises/trial';
import { printTable } from '../table';

/** They have no earlier election. */
const WITHOUT_PRIORS = ['berlin-councils-2023', 'nz-lists-2017'];

const percent = ({ listed, tried }: Rate, digits = 1): string =>
  tried === 0 ? '–' : ((100 * listed) / tried).toFixed(digits);
const andNamed = (rate: Rate): string =>
  rate.tried === 0 ? '–' : `${percent(rate)} (${percent({ ...rate, listed: rate.named })})`;

function milliseconds(boxes: readonly SeenBox[]): number {
  const start = process.cpuUsage();
  suspicionsAmong(boxes, 'one');
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** True entries that are listed, and swaps that are. */
function alarmsAndSwaps(past: PastElection, conditions: Conditions = {}): string {
  const boxes = trueBoxes(past, conditions);
  return `${percent(falseAlarms(boxes), 2)}, ${percent(caught(boxes, 'swap'))}`;
}

export async function run(): Promise<void> {
  const folder = publicFolder();
  if (!folder) return;
  const [counted, harder, bounded]: string[][][] = [[], [], []];
  for (const name of PUBLIC_ELECTIONS.keys()) {
    const past = await readPublicElection(folder, name);
    const [exact, within] = [trueBoxes(past), trueBoxes(past, { bounded: true })];
    const [alarms, swaps] = [falseAlarms(exact), caught(exact, 'swap')];
    const leaders = percent(caught(exact, 'swapOfLeaders'));
    counted.push([
      name,
      grouped(alarms.tried),
      percent(alarms, 2),
      grouped(swaps.tried),
      andNamed(swaps),
      leaders,
    ]);
    harder.push([
      name,
      alarmsAndSwaps(await readPublicElection(folder, name, true)),
      alarmsAndSwaps(past, { counted: 0.1 }),
      alarmsAndSwaps(past, { withoutPriors: true }),
    ]);
    const mistakes = (['digit', 'sheet'] as const).map((it) => andNamed(caught(within, it)));
    bounded.push([name, percent(falseAlarms(within), 2), ...mistakes]);
  }
  for (const name of WITHOUT_PRIORS)
    harder.push([name, '–', '–', alarmsAndSwaps(await readPublicElection(folder, name))]);
  console.log('All boxes counted, in % listed (and named as that mistake):\n');
  printTable(['Election', 'Boxes', 'True entries', 'Swaps made', 'Swaps', 'Swaps of the first two'], counted);
  console.log('True entries and swaps, in % listed:\n');
  printTable(['Election', 'Backwards', 'A tenth counted', 'No priors'], harder);
  console.log('Boxes known by a bound, in % listed (and named as that mistake):\n');
  printTable(['Election', 'True entries', 'A digit dropped', "The next box's sheet"], bounded);
  const [real] = trueBoxes(await readPublicElection(folder, 'georgia-governor-2018'));
  const [small, large] = [10_000, 100_000].map((length) =>
    milliseconds(Array.from({ length }, (_, box) => real[box % real.length])),
  );
  console.log(
    `One district of 10,000 and 100,000 boxes: ${small.toFixed(0)} and ${large.toFixed(0)} ms of CPU.`,
  );
}
