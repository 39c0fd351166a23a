import { findBox, type RecordBoxes } from '#cvr';
import type { InspectionJob } from '#protocol';

/** When each box last got more records, or lost some. */
export class Arrivals {
  private boxes: RecordBoxes = new Map();
  private changes = new Map<string, number>();

  note(boxes: RecordBoxes): void {
    const now = performance.now();
    this.changes = new Map(
      [...boxes].map(([id, { records }]) => [
        id,
        this.boxes.get(id)?.records.length === records.length ? this.changes.get(id)! : now,
      ]),
    );
    this.boxes = boxes;
  }

  quietMs({ box, formerIds }: InspectionJob): number {
    const now = performance.now();
    return now - (this.changes.get(findBox(this.boxes, box, formerIds)?.id ?? '') ?? now);
  }
}
