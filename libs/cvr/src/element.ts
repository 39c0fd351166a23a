/** An object of the standard, from JSON or XML alike. Any field may hold one value or a list. */
export type Element = Readonly<Record<string, unknown>>;

export function isElement(value: unknown): value is Element {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function values(parent: Element, field: string): readonly unknown[] {
  const value = parent[field] ?? [];
  return Array.isArray(value) ? value : [value];
}

/** What is not an object, such as an empty XML element, is one with no fields: it is judged, not skipped. */
export function children(parent: Element, field: string): Element[] {
  return values(parent, field).map((it) => (isElement(it) ? it : {}));
}

export function texts(parent: Element, field: string): string[] {
  return values(parent, field)
    .map((it) => (typeof it === 'object' ? '' : String(it).trim()))
    .filter((it) => it !== '');
}

export function text(parent: Element, field: string): string | null {
  return texts(parent, field)[0] ?? null;
}

/** The values of an enumeration. */
export function words(parent: Element, field: string): string[] {
  return texts(parent, field).map((it) => it.toLowerCase());
}

/** `NaN` where it is there but is no number. */
export function number(parent: Element, field: string): number | null {
  const value = text(parent, field);
  return value === null ? null : Number(value);
}

/** XML writes a list of ids with spaces between them. A JSON id may itself hold a space. */
export function referred<T>(parent: Element, field: string, known: ReadonlyMap<string, T>): T[] {
  return texts(parent, field)
    .flatMap((it) => (known.has(it) ? [it] : it.split(/\s+/)))
    .flatMap((id) => known.get(id) ?? []);
}
