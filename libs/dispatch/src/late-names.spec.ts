import { claim, commandDistrict, obstaclesIn, submit } from '#count';
import { parseElection } from '#election';
import type { DistrictCommand } from '#protocol';
import { InProcessCount } from './in-process-count';

const STATION = { id: 'scanner', name: 'Scanner' };
const ADD_GREEN = { action: 'add-candidate', name: 'Green' } as const;

function begin() {
  const district = { id: 'north', candidates: ['Red', 'Blue'], boxes: [{ id: 'b1', ballots: 10 }] };
  const count = new InProcessCount(
    (parseElection({ rule: 'plurality', districts: [district] }) as any).value,
  );
  const nation = count.nation.count;
  return {
    obstacles: () => obstaclesIn(count.district(0)),
    command: (...commands: DistrictCommand[]) =>
      count.change(0, (draft) => commandDistrict(draft, nation, { commands, by: 'supervisor' })),
    take(): string {
      count.step(new Map([['default', 1]]), 0);
      return (count.change(0, (draft) => claim(draft, nation, 0, STATION)) as any).inspection.holder.lease;
    },
    send: (lease: string) =>
      count.change(0, (draft) =>
        submit(
          draft,
          nation,
          { inspection: 0, station: STATION.id, lease },
          { votes: { Red: 4 }, invalid: 6 },
        ),
      ),
  };
}

describe('figures that were made before a candidate was added', () => {
  it('are refused under a lease from a log that was lost', () => {
    const lease = begin().take();
    const afterFailover = begin();
    afterFailover.command(ADD_GREEN);
    afterFailover.take();
    expect(afterFailover.send(lease)).toMatchObject({ error: { code: 'lease_lost' } });
  });

  it('stay unconfirmed though their station has claimed the box again', () => {
    const { take, command, send, obstacles } = begin();
    const lease = take();
    command({ action: 'missing', box: 'b1' }, ADD_GREEN, { action: 'found', box: 'b1' });
    take();
    expect(send(lease).ok).toBe(true);
    expect(obstacles()).toMatchObject([{ kind: 'unconfirmed', added: ['Green'] }]);
  });
});
