import { outcomeText, nationalOutcomeText } from '#count';
import { certifyNation, fail, ok, type Result } from '#election';
import { exportLines } from './export-lines';
import { Verifier, WrongLine, type AnyLine, type Verified } from './verifier';

/** What was announced with a published hash, and what stands at the end of the log. */
export interface Announcement {
  /** `null` for the election. */
  readonly district: string | null;
  readonly contest?: string;
  readonly then: string;
  /** `null` if it is open. */
  readonly now: string | null;
  /** The proof was taken away later, even if another of the same outcome took its place. */
  readonly overturned: boolean;
}

export interface Finding extends Verified {
  /** The line that has the published hash; `null` if none has, or none was asked for. */
  readonly hashAt: number | null;
  /** `null` unless that line is a proof. */
  readonly announcement: Announcement | null;
}

function announcementOf(line: AnyLine, wasReopened: boolean, { districts }: Verified): Announcement | null {
  if (line.type === 'reached') {
    const [then, now] = [
      nationalOutcomeText(line.outcome) ?? '',
      nationalOutcomeText(certifyNation(districts)),
    ];
    const isSettledByLot = line.outcome.pending !== undefined && now !== null;
    return { district: null, then, now, overturned: wasReopened || (then !== now && !isSettledByLot) };
  }
  if (line.type !== 'proved' || line.log === 'election') return null;
  const district = districts[line.log];
  const contest = district.further.find(({ id }) => id === line.contest) ?? district;
  return {
    district: district.id,
    contest: line.contest,
    then: outcomeText({ outcome: line, lot: null }) ?? '',
    now: outcomeText(contest),
    overturned: contest.provedAt !== line.seq,
  };
}

/** Checks an export's hash chains, and derives every tally and outcome again from its results. */
export async function verifyExport(
  chunks: AsyncIterable<Uint8Array>,
  published?: string,
): Promise<Result<Finding, WrongLine>> {
  const verifier = new Verifier();
  let found: { readonly line: AnyLine; readonly number: number; wasReopened: boolean } | null = null;
  let last = 0;
  try {
    for await (const [text, number] of exportLines(chunks)) {
      const { line } = verifier.take(text, number);
      if (line.hash === published) found = { line, number, wasReopened: false };
      else if (found?.line.type === 'reached' && line.type === 'reopened' && 'milestone' in line)
        found.wasReopened ||= line.milestone === found.line.milestone;
      last = number;
    }
    const verified = verifier.finish(last);
    const announcement = found && announcementOf(found.line, found.wasReopened, verified);
    return ok({ ...verified, hashAt: found?.number ?? null, announcement });
  } catch (error) {
    if (error instanceof WrongLine) return fail(error);
    throw error;
  }
}
