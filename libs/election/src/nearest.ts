function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length];
}

/** So many names are compared at most: a wrong file can have a fault for each of a million boxes. */
const MOST_COMPARED = 5_000;

/** "unknown box "b71"; the nearest is "b7"". */
export function unknownName(kind: string, name: string, known: Iterable<string>): string {
  const wanted = name.toLowerCase();
  let [nearest, least, compared] = [undefined as string | undefined, Infinity, 0];
  for (const it of known) {
    if (Math.abs(it.length - wanted.length) >= least) continue;
    const edits = distance(wanted, it.toLowerCase());
    if (edits < least) [nearest, least] = [it, edits];
    if (++compared === MOST_COMPARED) break;
  }
  return `unknown ${kind} ${JSON.stringify(name)}${nearest === undefined ? '' : `; the nearest is ${JSON.stringify(nearest)}`}`;
}
