import { applyToDistrict, type DistrictCount, type DistrictEvent } from '#count';
import type { Milestone } from '#election';
import { stepDistrict, type Order } from './district-step';

/** The boxes that an order would send out. It changes `count`, which must be a fold of the caller's own. */
export function boxesOrdered(count: DistrictCount, stopAt: Milestone, order: Order): string[] {
  const boxes = new Set<string>();
  const record = (event: DistrictEvent): void => {
    applyToDistrict(count, event, { length: 0, hash: '' });
    if (event.type === 'issued') boxes.add(event.box);
  };
  stepDistrict({ count, record }, { state: 'counting', stopAt }, { ...order, round: count.round + 1 });
  return [...boxes];
}
