import { ruleOf, type PastElection } from '#election';
import { generateElection, type GenerateOptions } from '#generate';
import { atSites } from './sites';

export type DemoTerms = Pick<GenerateOptions, 'rule' | 'seats' | 'contests'>;

/** At a site of its own, so that its simulated stations leave other elections to real desks. */
export function demoElection(
  seed: number,
  site: string,
  { rule, seats, contests }: DemoTerms = {},
): PastElection {
  const { document, contents } = generateElection({
    seed,
    rule,
    seats,
    contests,
    districts: 45,
    boxesPerDistrict: 24,
    ballotsPerBox: 600,
  });
  // The election's outcome does not wait for further contests, and where seats are shared it may need no ballot.
  const stopAt = contests || ruleOf(document).sharesSeats ? 'districts' : 'national';
  return { document: { ...atSites(document, () => site), stopAt }, contents };
}
