import type { Contest } from './strategy';

/** Below this many boxes, comparing is quicker than the eight passes. */
const FEW = 200;
const LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/**
 * The boxes with uncounted ballots by rising key, a tie to the one listed first. Keys are not negative, so they
 * rise with their bytes, and a radix sort takes time in proportion to the boxes.
 */
export function inRisingOrder(contest: Contest, keyOf: (box: number) => number): Int32Array {
  const keys = new Float64Array(contest.boxes.length);
  let boxes = new Int32Array(keys.length);
  let count = 0;
  for (let box = 0; box < keys.length; box++) {
    if (contest.open(box) + contest.flying(box) === 0) continue;
    // Adding zero turns -0, whose sign bit would put it last, into 0.
    keys[box] = keyOf(box) + 0;
    boxes[count++] = box;
  }
  boxes = boxes.slice(0, count);
  if (count < FEW) return boxes.sort((a, b) => keys[a] - keys[b] || a - b);

  const bytes = new Uint8Array(keys.buffer);
  let sorted = new Int32Array(count);
  for (let pass = 0; pass < 8; pass++) {
    const byte = LITTLE_ENDIAN ? pass : 7 - pass;
    const starts = new Int32Array(257);
    for (let at = 0; at < count; at++) starts[bytes[8 * boxes[at] + byte] + 1]++;
    for (let value = 1; value < 256; value++) starts[value] += starts[value - 1];
    for (let at = 0; at < count; at++) sorted[starts[bytes[8 * boxes[at] + byte]]++] = boxes[at];
    [boxes, sorted] = [sorted, boxes];
  }
  return boxes;
}
