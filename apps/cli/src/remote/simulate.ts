import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { SimulatedBallots } from '#dispatch';
import { ruleOf, USUAL_RULE } from '#election';
import type { Enrolment, Status } from '#protocol';
import { runHttpStation, type HttpStationOptions } from '#station';
import { Exit } from '../exit';
import type { RemoteFlags } from '../flags';
import { demoElection, type DemoTerms } from '../replay/demo-election';
import { follow } from '../replay/follow';
import { Shutdown } from '../serve/shutdown';
import { showStatus } from '../show-status';
import { call, print, route } from './call';

export interface SimulateFlags extends RemoteFlags, DemoTerms {
  readonly stations: number;
  readonly seed: number;
  readonly pace: number;
}

/** A rehearsal on a running service. Its site is its own, so that its stations never touch a real count. */
export function simulate(flags: SimulateFlags): Promise<void> {
  const rules = [flags.rule ?? USUAL_RULE, ...(flags.contests ?? [])];
  if (flags.seats !== undefined && !rules.some((rule) => ruleOf({ rule }).sharesSeats))
    throw new Exit(2, '--seats is for a rule that shares seats: add --rule');
  return Shutdown.run(async (shutdown) => {
    const site = `simulation ${randomBytes(4).toString('hex')}`;
    const { document, contents } = demoElection(flags.seed, site, flags);
    const ballots = new SimulatedBallots(document.districts, contents);
    const inspect: HttpStationOptions['inspect'] = (inspection) =>
      sleep(flags.pace, ballots.inspect(inspection));
    const ends: (() => Promise<unknown>)[] = [];
    const failures: Promise<never>[] = [];
    shutdown.add(() => Promise.all(ends.map((end) => end())));
    for (let number = 1; number <= flags.stations; number++) {
      const { id, token } = await call<Enrolment>(flags, 'POST', route('stations'), {
        name: `simulated station ${number}`,
        site,
      });
      const station = runHttpStation({ url: flags.url, token, inspect });
      failures.push(new Promise((_, reject) => station.done.catch(reject)));
      ends.push(() => station.stop().then(() => call(flags, 'DELETE', route('stations', id))));
    }
    const { id } = await call<{ id: string }>(flags, 'POST', route('elections'), document);
    console.error(`Counting the generated election ${id} with simulated stations.`);
    const look = (): Promise<Status> => call(flags, 'GET', route('elections', id));
    print(flags, await Promise.race([follow(look, shutdown.signal), ...failures]), showStatus);
  });
}
