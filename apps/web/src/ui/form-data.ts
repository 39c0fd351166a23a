export function textOf(data: FormData, name: string): string {
  return String(data.get(name) ?? '').trim();
}

/** `undefined` for an empty field, which JSON then leaves out. */
export function optionalText(data: FormData, name: string): string | undefined {
  return textOf(data, name) || undefined;
}

export function optionalNumber(data: FormData, name: string): number | undefined {
  return textOf(data, name) === '' ? undefined : Number(textOf(data, name));
}
