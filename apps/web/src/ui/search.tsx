import type { ReactElement } from 'react';

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The items whose name holds `query`, whatever its letter case and accents. */
export function matching<T>(items: readonly T[], query: string, nameOf: (item: T) => string): readonly T[] {
  const wanted = plain(query.trim());
  return wanted === '' ? items : items.filter((item) => plain(nameOf(item)).includes(wanted));
}

export function Search({ label, onChange }: { label: string; onChange(query: string): void }): ReactElement {
  return (
    <input
      type="search"
      className="search"
      aria-label={label}
      placeholder={label}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}
