import type { RecordBox, RecordBoxes } from './boxes';
import { contentOf } from './content';
import type { CastVoteRecord } from './model';

export interface Repeats {
  /** The other boxes that this one holds whole. */
  readonly of: readonly string[];
  /** Its records without theirs. */
  readonly own: readonly CastVoteRecord[];
}

function keyOf(record: CastVoteRecord, place: number): string {
  return record.identity ?? String(place);
}

/**
 * Without batch ids, a copy under another name, or the export of a tabulator that was not cleared, looks like a new
 * box. It is known by holding every record of another box, each with the same id (or place) and the same marks.
 */
export function repeatsIn(box: RecordBox, boxes: RecordBoxes): Repeats {
  const of: string[] = [];
  if (!box.byFileName) return { of, own: box.records };
  const contents = new Map(box.records.map((it, place) => [keyOf(it, place), contentOf(it)]));
  const repeated = new Set<string>();
  let earlier = true;
  for (const other of boxes.values()) {
    if (other === box) earlier = false;
    const fits = other.records.length > 0 && (other.records.length < box.records.length || earlier);
    if (
      !other.byFileName ||
      !fits ||
      !other.records.every((it, place) => contents.get(keyOf(it, place)) === contentOf(it))
    )
      continue;
    of.push(other.id);
    other.records.forEach((it, place) => repeated.add(keyOf(it, place)));
  }
  return { of, own: box.records.filter((it, place) => !repeated.has(keyOf(it, place))) };
}
