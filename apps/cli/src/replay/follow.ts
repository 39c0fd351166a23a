import { setTimeout as sleep } from 'node:timers/promises';
import type { DistrictStatus, Status } from '#protocol';
import { Exit } from '../exit';
import { percent } from '../show-status';

const WIDTH = 30;
const LINE_MS = 5_000;

export function isOpen({ outcome, contests = [] }: DistrictStatus): boolean {
  return !outcome || contests.some((it) => !it.outcome);
}

function progressLine({ ballots, districts }: Status): string {
  const filled = ballots.total === 0 ? WIDTH : Math.floor((WIDTH * ballots.inspected) / ballots.total);
  const proved = districts.filter((district) => !isOpen(district)).length;
  return `[${'#'.repeat(filled).padEnd(WIDTH, '.')}] ${percent(ballots)} counted, ${proved} of ${districts.length} districts proved`;
}

/** Only a supervisor can take it further: a pool leads, or a box is held up. */
function isStuck({ districts }: Status): boolean {
  const open = districts.filter(isOpen);
  const needsOnlyARuling = ({ attention, ballots }: (typeof open)[number]): boolean =>
    attention > 0 && ballots.inspected === ballots.total;
  return open.length > 0 && open.every(needsOnlyARuling);
}

/** Shows a count's progress on standard error until it ends and its last inspections are in. */
export async function follow(look: () => Promise<Status>, signal: AbortSignal): Promise<Status> {
  const { stderr } = process;
  let shownAt = Date.now();
  let stuck = 0;
  for (;;) {
    const started = Date.now();
    const status = await look();
    if (status.failure && !status.readOnly) throw new Exit(1, status.failure);
    const isQuiet = status.districts.every((district) => district.jobs === 0);
    stuck = isQuiet && isStuck(status) ? stuck + 1 : 0;
    const isOver =
      signal.aborted ||
      stuck > 10 ||
      (isQuiet && (status.state === 'finished' || status.state === 'cancelled'));
    if (stderr.isTTY) stderr.write(`\r${progressLine(status)}\x1b[K${isOver ? '\n' : ''}`);
    else if (isOver || Date.now() - shownAt > LINE_MS) {
      stderr.write(`${progressLine(status)}\n`);
      shownAt = Date.now();
    }
    if (isOver) return status;
    await sleep(Math.max(150, 10 * (Date.now() - started)));
  }
}
