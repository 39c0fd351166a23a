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

/** Finds an item by its name as another file spells it. A spelling that fits two items finds neither. */
export function byName<T>(items: readonly T[], nameOf: (item: T) => string): (name: string) => T | undefined {
  const exact = new Map(items.map((item) => [nameOf(item), item]));
  // A spreadsheet drops the leading zeros of codes.
  const loosen = (name: string): string => fold(name).replace(/\b0+(?=\d)/g, '') || name;
  let loose: Map<string, T | undefined> | undefined;
  return (name) => {
    if (exact.has(name)) return exact.get(name);
    if (!loose) {
      loose = new Map();
      for (const item of items) {
        const key = loosen(nameOf(item));
        loose.set(key, loose.has(key) ? undefined : item);
      }
    }
    return loose.get(loosen(name));
  };
}
