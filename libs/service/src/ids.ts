/** Where an inspection's events are. Its id is these three, and so is derived from the log. */
export interface InspectionPlace {
  readonly election: string;
  readonly district: number;
  readonly inspection: number;
}

export function isElectionId(id: string): boolean {
  return /^[\da-f]{16}$/.test(id);
}

export function inspectionId({ election, district, inspection }: InspectionPlace): string {
  return `${election}-${district}-${inspection}`;
}

export function placeOf(id: string): InspectionPlace | null {
  const match = /^([\da-f]{16})-(0|[1-9]\d{0,6})-(0|[1-9]\d{0,11})$/.exec(id);
  return match && { election: match[1], district: Number(match[2]), inspection: Number(match[3]) };
}
