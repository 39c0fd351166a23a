import type { DistrictCount } from '../district-count';
import type { Head } from '../events';
import { applyToDistrict } from '../fold-district';
import type { DistrictDraft } from '../settle';

/** Copies plain data and instances of classes alike. `copies` has those made so far, and can be given some. */
function deepCopy<T>(value: T, copies: Map<unknown, unknown>): T {
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value) as T;
  const copy = (item: unknown): unknown => deepCopy(item, copies);
  const begin = <Empty>(empty: Empty): Empty => (copies.set(value, empty), empty);
  if (Array.isArray(value)) {
    const list = begin<unknown[]>([]);
    for (const item of value) list.push(copy(item));
  } else if (value instanceof Map) {
    const map = begin(new Map<unknown, unknown>());
    for (const [key, item] of value) map.set(copy(key), copy(item));
  } else if (value instanceof Set) {
    const set = begin(new Set<unknown>());
    for (const item of value) set.add(copy(item));
  } else {
    const object = begin(Object.create(Object.getPrototypeOf(value) as object) as Record<string, unknown>);
    for (const [key, item] of Object.entries(value)) object[key] = copy(item);
  }
  return copies.get(value) as T;
}

/** A copy of a district to try events on. Nothing of it is stored, and no strategy or queue hears of it. */
export function trialOf(original: DistrictCount, head: Head = { length: 0, hash: '' }): DistrictDraft {
  const { follower, settings, custody, contests } = original;
  const copies = new Map<unknown, unknown>([
    [follower, null],
    [custody.changedJobs, null],
    [settings, settings],
    // A box is replaced, never changed.
    ...contests.map(({ boxes }) => [boxes, [...boxes]] as const),
  ]);
  const count = deepCopy(original, copies);
  let { length } = head;
  return { count, record: (event) => applyToDistrict(count, event, { length: ++length, hash: '' }) };
}
