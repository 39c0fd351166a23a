/** The same for names that differ only in letter case, accents, punctuation or spaces. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/ß/g, 'ss')
    .replace(/ł/g, 'l')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** Stricter than `fold`, for one file's own spellings: "A+" and "A" stay two names, "North." and "NORTH" are one. */
export function spellingKey(text: string): string {
  const plain = (/^[ -~]*$/.test(text) ? text : text.normalize('NFKC')).toLowerCase();
  return plain.endsWith('.') ? plain.replace(/(?<=\p{L})\.$/u, '') : plain;
}

/** What stands before the number that ends a name: "List " of "List 7". */
export const numberedAs = (name: string): string | undefined => /^(\D*)\d+$/.exec(name)?.[1];

/** Items with the same key, in the order in which each key first comes. */
export function grouped<T>(items: readonly T[], key: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const name = key(item);
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  return groups;
}

/** The items that a person means: by all their labels, else by one, else by whole words, else by any piece. */
export function matching<T>(
  wanted: string,
  items: readonly T[],
  labelsOf: (item: T) => readonly string[],
): T[] {
  const tight = (text: string): string => text.replaceAll(' ', '');
  const folded = items.map((item) => labelsOf(item).map(fold));
  for (const key of [wanted, ...wanted.split('|')].map(fold).filter(Boolean)) {
    const tests: ((labels: readonly string[]) => boolean)[] = [
      (labels) => labels.join(' ') === key,
      (labels) => labels.some((it) => tight(it) === tight(key)),
      (labels) => ` ${labels.join(' ')} `.includes(` ${key} `),
      (labels) => tight(labels.join('')).includes(tight(key)),
    ];
    for (const test of tests) if (folded.some(test)) return items.filter((_, at) => test(folded[at]));
  }
  return [];
}

/** A spreadsheet drops the leading zeros of codes. */
const loosen = (name: string): string => fold(name).replace(/\b0+(?=\d)/g, '') || name;

/**
 * Finds an item by one of its names, as another file spells it. A name that fits two items finds neither,
 * unless it is the first name of one of them, letter for letter.
 */
export function byName<T>(
  items: readonly T[],
  namesOf: (item: T) => readonly string[],
): (name: string) => T | undefined {
  const exact = new Map(items.map((item) => [namesOf(item)[0], item]));
  let loose: Map<string, T | undefined> | undefined;
  return (name) => {
    if (exact.has(name)) return exact.get(name);
    if (!loose) {
      loose = new Map();
      for (const item of items) {
        for (const key of new Set(namesOf(item).map(loosen)))
          loose.set(key, loose.has(key) ? undefined : item);
      }
    }
    return loose.get(loosen(name));
  };
}
