import { certify, contenders, type Candidate, type Race, type SeatClaim, type Standing } from '#election';
import type { Progress, Spending } from '#protocol';
import { obstaclesIn } from './attention';
import type { Lot } from './contest/lot';
import { firstEntrant } from './custody/box-ledger';
import type { DistrictCount } from './district-count';
import { FORMAT, type Head } from './events';

export interface SiteLoad {
  readonly site: string;
  /** Jobs that could go out now. */
  spare: number;
  /** Jobs waiting or held. */
  out: number;
  held: number;
  /** Waiting jobs that ask for a second entry, which not every station may take. */
  seconds: number;
  /** Waiting jobs that only a cancel withdraws. */
  recounts: number;
  /** The stations whose first entries wait for a second here, one for each inspection. */
  readonly entrants: { readonly inspection: number; readonly id: string; readonly name: string }[];
}

/** All that the nation needs to know of a district, as plain JSON. Weights are digits. */
export interface DistrictSummary extends SeatClaim {
  /** Of its log. */
  readonly format: number;
  readonly head: Head;
  readonly round: number;
  readonly winner: string | null;
  /** The line of its log that holds the proof; 0 while there is none. */
  readonly provedAt: number;
  readonly lot: Pick<Lot, 'winner' | 'method'> | null;
  readonly reopened: number;
  /** Every ballot is counted or written off. */
  readonly complete: boolean;
  readonly weighted: boolean;
  readonly candidates: readonly Candidate[];
  readonly tally: readonly string[];
  readonly blank: string;
  readonly invalid: string;
  readonly left: string;
  readonly pooled?: readonly string[];
  readonly unlisted?: boolean;
  /** Boxes. */
  readonly writtenOff: number;
  readonly reserve: string;
  readonly ballots: Progress;
  readonly boxes: Progress;
  readonly cost: Spending;
  readonly sites: readonly Readonly<SiteLoad>[];
  readonly attention: number;
}

function siteLoads({ custody }: DistrictCount): SiteLoad[] {
  const loads = new Map<string, SiteLoad>();
  for (const [site, spare] of custody.spare)
    loads.set(site, { site, spare, out: 0, held: 0, seconds: 0, recounts: 0, entrants: [] });
  for (const inspection of custody.out) {
    const { number, piece, state } = inspection;
    const load = loads.get(custody.boxes[piece.box].site);
    if (!load) continue;
    const first = firstEntrant(inspection);
    if (first) load.entrants.push({ inspection: number, id: first.station, name: first.name });
    load.out++;
    if (state === 'held') load.held++;
    else if (custody.recounts.has(piece)) load.recounts++;
    else if (first) load.seconds++;
  }
  return [...loads.values()];
}

/** The parties that could still get a district's seats; `null` is any party at all. */
export function partiesInReach(race: Race, standing: Standing): string[] | null {
  const { candidates } = race;
  const inReach = contenders(race, standing);
  const hidesAName = (j: number): boolean => candidates[j].pool && standing.tally[j] + standing.left > 0n;
  const { kind } = certify(race, standing);
  if (kind === 'split' || (kind === 'open' && standing.unlisted) || inReach.some(hidesAName)) return null;
  return [...new Set(inReach.filter((j) => !candidates[j].pool).map((j) => candidates[j].party))];
}

/** By the rules of the log's format, under which the election's milestones were recorded. */
function seatClaim({ id, seats, outcome, contest, format1 }: DistrictCount): SeatClaim {
  const filledBy = format1 ? format1.filledBy : contest.lot?.winner;
  const place = contest.places.get(filledBy ?? outcome?.winner ?? '');
  const proved = outcome !== null;
  if (place !== undefined)
    return { id, seats, proved, holder: contest.candidates[place].party, contenders: [] };
  return {
    id,
    seats,
    proved,
    holder: null,
    contenders: partiesInReach(contest, (format1 ?? contest).standing),
  };
}

export function summarise(count: DistrictCount, head: Head): DistrictSummary {
  const { custody, contest, format1 } = count;
  const { lot, standing } = contest;
  const { sums, reserve } = custody;
  return {
    ...seatClaim(count),
    format: format1 ? 1 : FORMAT,
    head,
    round: count.round,
    winner: count.outcome?.winner ?? null,
    provedAt: count.outcome?.head.length ?? 0,
    lot: lot && { winner: lot.winner, method: lot.method },
    reopened: count.reopened,
    complete: format1?.complete ?? (contest.sums.boxesPending === 0 && reserve === 0n),
    weighted: count.weighted,
    candidates: [...contest.candidates],
    tally: contest.tally.map(String),
    blank: String(contest.blank),
    invalid: String(contest.invalid),
    left: String(standing.left),
    pooled: standing.pooled?.map(String),
    unlisted: standing.unlisted || undefined,
    writtenOff: contest.sums.writtenOff,
    reserve: String(reserve),
    ballots: { total: sums.ballots, inspected: sums.inspected },
    boxes: { total: custody.boxes.length, inspected: contest.sums.boxesDone },
    cost: { total: sums.cost, spent: sums.spent },
    sites: siteLoads(count),
    attention: obstaclesIn(count).length,
  };
}

export function standingOf({ tally, blank, invalid, left, pooled, unlisted }: DistrictSummary): Standing {
  const spoiled = BigInt(blank) + BigInt(invalid);
  return { tally: tally.map(BigInt), spoiled, left: BigInt(left), pooled: pooled?.map(BigInt), unlisted };
}
