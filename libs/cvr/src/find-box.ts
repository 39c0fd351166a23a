import { boxOfFile, type RecordBox, type RecordBoxes } from './boxes';
import { folded } from './names';

/** `3 / 008` is `3-8`: a manifest and a tabulator join and pad the same numbers in their own ways. */
function loosely(name: string): string {
  const parts = folded(name).split(/[\s/_,:·-]+/);
  return parts.map((it) => it.replace(/^0+(?=\d+$)/, '')).join(' ');
}

const indexes = new WeakMap<RecordBoxes, Map<string, Set<RecordBox>>>();

function indexOf(boxes: RecordBoxes): Map<string, Set<RecordBox>> {
  const index = new Map<string, Set<RecordBox>>();
  for (const box of boxes.values()) {
    for (const key of box.byFileName ? [] : [box.id, box.alias ?? box.id].map(loosely))
      index.set(key, (index.get(key) ?? new Set()).add(box));
  }
  indexes.set(boxes, index);
  return index;
}

/** The other boxes whose ids are this one's, spelt in another way or as they were before. */
export function namesakesOf(boxes: RecordBoxes, box: RecordBox, formerIds: readonly string[] = []): string[] {
  const alike = [...((indexes.get(boxes) ?? indexOf(boxes)).get(loosely(box.id)) ?? [])];
  const others = [
    ...alike.filter((it) => loosely(it.id) === loosely(box.id)),
    ...formerIds.flatMap((it) => boxCalled(boxes, it) ?? []),
  ];
  return [...new Set(others)].filter((it) => it !== box).map(({ id }) => id);
}

/** The box of this id or file name, or else the only one that answers to it. */
function boxCalled(boxes: RecordBoxes, name: string): RecordBox | undefined {
  const id = name.normalize('NFC').trim();
  const ofFile = boxes.get(boxOfFile(id));
  const named = boxes.get(id) ?? (ofFile?.byFileName && !id.includes('/') ? ofFile : undefined);
  if (named) return named;
  const alike = [...((indexes.get(boxes) ?? indexOf(boxes)).get(loosely(id)) ?? [])];
  return alike.length === 1 ? alike[0] : undefined;
}

export function findBox(
  boxes: RecordBoxes,
  id: string,
  formerIds: readonly string[] = [],
): RecordBox | undefined {
  return [id, ...formerIds].map((it) => boxCalled(boxes, it)).find(Boolean);
}
