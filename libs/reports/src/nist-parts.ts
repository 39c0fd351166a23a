import type { Status } from '#protocol';

export type PartyIds = ReadonlyMap<string, string>;

export function typed(type: string, fields: object): object {
  return { '@type': `ElectionResults.${type}`, ...fields };
}

/** Clinch does not know the language of a name: `und` is the tag for that. */
export function named(text: string): object {
  return typed('InternationalizedText', {
    Text: [typed('LanguageString', { Content: text, Language: 'und' })],
  });
}

/** The schema admits no other fields, so what it has no place for goes in as an identifier. */
export function facts(
  values: Readonly<Record<string, string | number | bigint | null | undefined>>,
): object[] {
  return Object.entries(values)
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([name, value]) =>
      typed('ExternalIdentifier', { Type: 'other', OtherType: name, Value: String(value) }),
    );
}

export function countStatus(partial: boolean, inspected: number): object[] {
  const status = !partial ? 'completed' : inspected > 0 ? 'in-process' : 'not-processed';
  return [typed('CountStatus', { Type: 'total', Status: status })];
}

export function outcomeWord(outcome: Partial<NonNullable<Status['outcome']>> | null): string {
  if (outcome === null) return 'open';
  return outcome.winner !== null ? 'won' : outcome.pending ? 'pending' : 'nobody';
}

export function trustsOf(proof: Status['proof']): string | undefined {
  return proof?.trusts?.map((it) => it.sentence).join(' ');
}
