import { existsSync } from 'node:fs';
import type { Companions } from '#formats';
import { readOptionalInput } from '../read-input';
import type { TermFlags } from '../term-options';

const NO_THRESHOLD = '>=0/1';

/** The flags of `withTermOptions`, as the readers take them. */
export async function givenTerms(flags: TermFlags): Promise<Pick<Companions, 'seats' | 'settings'>> {
  const { rule, threshold, base, marks, quorum, minimum, exempt = [], thresholdFor = [] } = flags;
  const isNumber = flags.seats !== undefined && /^\d+$/.test(flags.seats) && !existsSync(flags.seats);
  const own = [...exempt.map((name) => [name, NO_THRESHOLD] as const), ...thresholdFor];
  const seats = isNumber ? Number(flags.seats) : undefined;
  const thresholds = own.length > 0 ? Object.fromEntries(own) : undefined;
  return {
    seats: isNumber ? undefined : await readOptionalInput(flags.seats),
    settings: { rule, threshold, base, seats, marks, quorum, minimum, thresholds },
  };
}
