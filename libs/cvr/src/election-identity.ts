import type { Named } from './model';
import { folded, titleOf } from './names';

/** Names and codes must agree wherever both have them. Ids decide only where there is nothing else to compare. */
export function isSameElection(a: Named, b: Named): boolean {
  const codes = ({ codes: own }: Named): string => own.map(folded).sort().join('\0');
  const agreements = [
    ...(a.name !== null && b.name !== null ? [folded(a.name) === folded(b.name)] : []),
    ...(a.codes.length > 0 && b.codes.length > 0 ? [codes(a) === codes(b)] : []),
  ];
  return agreements.length > 0 ? agreements.every(Boolean) : a.id === b.id;
}

export function describeElection(election: Named): string {
  if (titleOf(election) === '') return 'without a name';
  const codes = election.name !== null && election.codes.length > 0 ? ` (${election.codes.join(', ')})` : '';
  return JSON.stringify(titleOf(election)) + codes;
}
