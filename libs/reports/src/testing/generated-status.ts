import {
  certify,
  certifyNation,
  contenders,
  countSeats,
  districtProof,
  isProved,
  MORE_THAN_HALF,
  nationalWording,
  type Rule,
} from '#election';
import type { DistrictDetail, Status } from '#protocol';

export const HASH = '0123456789abcdef'.repeat(4);

interface Sketch {
  id?: string;
  votes: [name: string, weight: number | bigint, extra?: { party?: string; pool?: boolean }][];
  left?: number | bigint;
  rule?: Rule;
  boxes?: [counted: number, open: number];
  boxName?: string;
}

/** A generated district, whose outcome and proof come from the real certificate. */
export function districtOf({
  id = 'north',
  votes,
  left = 0,
  rule = 'plurality',
  boxes = [2, 1],
  boxName = 'b',
}: Sketch) {
  const candidates = votes.map(([name, , extra]) => ({
    name,
    party: name,
    pool: false,
    threshold: MORE_THAN_HALF,
    ...extra,
  }));
  const race = { rule, base: 'valid', candidates } as const;
  const standing = { tally: votes.map(([, weight]) => BigInt(weight)), spoiled: 5n, left: BigInt(left) };
  const verdict = certify(race, standing);
  const winner = verdict.kind === 'won' ? candidates[verdict.winner] : null;
  const amount = (weight: number | bigint) => (typeof weight === 'bigint' ? String(weight) : weight);
  const [counted, total] = [boxes[0], boxes[0] + boxes[1]];
  const detail: DistrictDetail = {
    id,
    rule,
    form: 'one',
    base: 'valid',
    seats: 1,
    marks: 1,
    candidates,
    outcome: isProved(verdict) ? { winner: winner?.name ?? null } : null,
    party: winner?.party ?? null,
    proof: districtProof(race, standing),
    proofHash: isProved(verdict) ? HASH : null,
    reopened: 0,
    tally: Object.fromEntries(votes.map(([name, weight]) => [name, amount(weight)])),
    blank: 3,
    invalid: 2,
    left: amount(left),
    reserve: 0,
    ballots: { total: total * 100, inspected: counted * 100 },
    boxes: { total, inspected: counted },
    cost: { total: 0, spent: 0 },
    jobs: 0,
    attention: 0,
    plan: null,
    boxList: Array.from({ length: total }, (_, b) => ({
      id: `${boxName}${b + 1}`,
      site: 'default',
      state: b < counted ? 'counted' : 'open',
      ballots: 100,
      inspected: b < counted ? 100 : 0,
      disputed: 0,
      figures: null,
    })),
  };
  return { ...detail, contenders: contenders(race, standing).map((j) => candidates[j].party) };
}

export function statusOf(districts: ReturnType<typeof districtOf>[], changes: Partial<Status> = {}): Status {
  const claims = districts.map((it) => ({ ...it, proved: it.outcome !== null, holder: it.party }));
  const [outcome, seats] = [certifyNation(claims), countSeats(claims)];
  const sum = (part: 'total' | 'inspected') => districts.reduce((all, it) => all + it.ballots[part], 0);
  const at = '2026-05-07T22:41:09.120Z';
  return {
    id: 'generated',
    name: 'Generated election',
    rule: 'plurality',
    state: 'counting',
    outcome,
    createdAt: at,
    ballots: { total: sum('total'), inspected: sum('inspected') },
    base: 'valid',
    strategy: 'guided',
    stopAt: 'districts',
    entries: 1,
    weighted: typeof districts[0].left === 'string',
    proof: outcome && { ...nationalWording(outcome, seats), voidedBy: districts[0].proof?.voidedBy ?? null },
    reopened: 0,
    seats,
    milestones: {
      national: outcome && { ballots: 0, cost: 0, at, seconds: 1, hash: HASH },
      districts: null,
      full: null,
    },
    cost: { total: 0, spent: 0 },
    stations: { live: 0, working: 0 },
    secondsLeft: null,
    districts,
    ...changes,
  };
}

const withPool = districtOf({
  votes: [
    ['Ash', 95],
    ['Cedar', 60],
    ['Write-ins', 25, { pool: true }],
  ],
  left: 4,
});

/** Cedar was split from the pool, so its 25 may be Cedar's too. */
export const POOLED = {
  ...withPool,
  candidates: withPool.candidates.map((it) => (it.name === 'Cedar' ? { ...it, pooled: 25 } : it)),
  proof: { ...withPool.proof!, trusts: [{ kind: 'write-off', sentence: 'It trusts that box b9 is lost.' }] },
} satisfies DistrictDetail;

const threeNames = (...votes: number[]): Sketch['votes'] =>
  votes.map((it, j) => [['Ash', 'Birch', 'Cedar'][j], it]);

/** Two marks for two seats. Ash is safe, and the 5 uncounted ballots decide between the others. */
export const SHARED: ReturnType<typeof districtOf> = {
  ...districtOf({ votes: [...threeNames(29, 12, 10), ['Others', 1, { pool: true }]], left: 5 }),
  ...{ rule: 'at-large', form: 'marks', seats: 2, marks: 2, valid: 30, quorum: 33, minimum: 4 },
  ...{ outcome: null, party: null, proof: null, proofHash: null },
  seatRanges: { Ash: [1, 1], Birch: [0, 1], Cedar: [0, 1], Others: [0, 0] },
};

/** Birch wins on Cedar's ballots. */
export const RANKED: ReturnType<typeof districtOf> = {
  ...districtOf({ id: 'Mayor', votes: threeNames(42, 35, 23), left: 9 }),
  ...{ rule: 'instant-runoff', form: 'ranking', outcome: { winner: 'Birch' }, party: 'Birch' },
  proof: { sentence: 'Birch wins.', inequality: '55 > 42 + 9', voidedBy: '3' },
  rounds: [
    { tally: { Ash: 42, Birch: 35, Cedar: 23 }, exhausted: 0, eliminated: ['Cedar'] },
    { tally: { Ash: 42, Birch: 55 }, exhausted: 3, eliminated: [] },
  ],
};

/** Only its first box carries the further contest. */
export const PAPER: ReturnType<typeof districtOf> = {
  ...SHARED,
  contests: [RANKED],
  boxList: SHARED.boxList.map((box, b) => ({
    ...box,
    contests: b === 0 ? { Mayor: box } : ({} as Record<string, never>),
  })),
};
