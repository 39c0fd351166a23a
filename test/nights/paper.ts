import type { Chance } from './chance';

export const POOL = 'Write-ins';
const STRANGERS = ['Dale', 'Elm'];

const RULES = [
  'plurality',
  'plurality',
  'plurality',
  'majority',
  'at-large',
  'instant-runoff',
  'dhondt',
  'sainte-lague',
] as const;

export interface Question {
  readonly rule: (typeof RULES)[number];
  readonly seats: number;
  readonly threshold?: string;
  readonly base?: string;
  readonly marks?: number;
  readonly quorum?: number;
  readonly minimum?: number;
}

export const sharesSeats = ({ rule }: Pick<Question, 'rule'>) =>
  ['at-large', 'dhondt', 'sainte-lague'].includes(rule);

/** A further contest on the paper of some boxes. */
export const LEVY = {
  id: 'Levy',
  rule: 'majority',
  threshold: '>1/2',
  base: 'cast',
  seats: 1,
  candidates: ['Yes', 'No'],
} as const;

export interface Ballot {
  /** What the voter meant: a name, `blank` or `invalid`. */
  readonly for: string;
  /** Its other marks, or its later preferences. */
  readonly also?: readonly string[];
  /** `Yes`, `No` or `blank`; absent from a paper without that question. */
  readonly levy?: string;
  /** On the write-in line, so that it goes to the pool even if the name is listed. */
  readonly writtenIn?: boolean;
  /** Only a supervisor can tell what it means. */
  readonly unclear?: boolean;
}

export interface Box {
  readonly id: string;
  readonly weight: number;
  readonly numbered: boolean;
  readonly late: boolean;
  readonly hasLevy: boolean;
  /** What the list of boxes, or a late box's label, says that it holds. */
  readonly listed: number;
  /** The most that it is said to hold, where `listed` is only an estimate. */
  readonly bound?: number;
  /** In the end a court annuls it. */
  readonly isVoid: boolean;
  ballots: readonly Ballot[];
  /** One of the two was tipped into the other. */
  mergedWith?: Box;
}

export interface District {
  readonly id: string;
  readonly question: Question;
  readonly hasLevy: boolean;
  readonly reserve: number;
  readonly listed: readonly string[];
  readonly hasPool: boolean;
  /** Of everybody who may get a vote, listed or not. */
  readonly parties: Readonly<Record<string, string>>;
  /** Who has withdrawn by the end. */
  readonly quits?: string;
  readonly boxes: readonly Box[];
}

export type Paper = ReturnType<typeof makePaper>;

export const isName = (mark: string) => mark !== 'blank' && mark !== 'invalid';

type Electorate = Pick<District, 'question' | 'listed' | 'hasPool' | 'parties'>;

export function makeBallot(
  chance: Chance,
  { question, listed, hasPool, parties }: Electorate,
  favourite?: string,
): Ballot {
  const levy = chance.pick(['Yes', 'Yes', 'Yes', 'No', 'No', 'blank', undefined]);
  if (chance.oneIn(12)) return { for: chance.pick(['blank', 'invalid']), levy, unclear: chance.oneIn(4) };
  const name = favourite && chance.oneIn(2) ? favourite : chance.pick(Object.keys(parties));
  const isListed = listed.includes(name);
  const others = (chance.oneIn(2) ? listed : listed.toReversed()).filter(
    (it) => it !== name && !chance.oneIn(3),
  );
  return {
    for: name,
    also: others.slice(0, question.rule === 'instant-runoff' ? undefined : (question.marks ?? 1) - 1),
    levy,
    writtenIn: hasPool && chance.oneIn(isListed ? 8 : 2),
    unclear: (hasPool || isListed) && chance.oneIn(10),
  };
}

type Law = Pick<Question, 'rule' | 'threshold' | 'base'>;

function makeQuestion(chance: Chance, law: Law): Question {
  const takesMinimum = ['plurality', 'majority', 'at-large'].includes(law.rule);
  return {
    ...law,
    seats: sharesSeats(law) ? chance.between(1, 3) : chance.pick([1, 1, 2]),
    ...(law.rule === 'at-large' && { marks: chance.between(1, 3) }),
    ...(chance.oneIn(6) && { quorum: chance.between(2, 12) }),
    ...(takesMinimum && chance.oneIn(6) && { minimum: chance.between(2, 6) }),
  };
}

function makeElectorate(chance: Chance, id: string, law: Law): Electorate {
  const listed = ['Ash', 'Birch', 'Cedar'].slice(0, chance.between(2, 3));
  const hasPool = law.rule !== 'instant-runoff' && chance.oneIn(3);
  const parties = Object.fromEntries(listed.map((name) => [name, `${name} Party`]));
  for (const name of hasPool || chance.oneIn(4) ? chance.some(STRANGERS) : []) {
    // Where write-ins are not expected, the law lets nobody stand for a party without being listed.
    parties[name] = hasPool && chance.oneIn(2) ? parties[chance.pick(listed)] : `${name} of ${id}`;
  }
  return { question: makeQuestion(chance, law), listed, hasPool, parties };
}

type Kind = Record<'isWeighted' | 'hasLevy' | 'hasBounds' | 'hasReports' | 'isAmended', boolean>;

/** Few ballots, in boxes that lean their own ways and are often of one size: so ties and upsets are common. */
function makeDistrict(
  chance: Chance,
  id: string,
  law: Law,
  { isWeighted, hasLevy, hasBounds, isAmended }: Kind,
): District {
  const electorate = makeElectorate(chance, id, law);
  const largest = chance.pick([2, 6]);
  const usual = chance.between(1, largest);
  const makeBox = (name: string, late: boolean): Box => {
    const listed = chance.oneIn(2) ? usual : chance.between(1, largest);
    const bound = hasBounds && !chance.oneIn(3) ? listed + chance.between(0, 3) : undefined;
    const likely = bound ? chance.between(1, bound) : listed;
    const length = chance.oneIn(late ? 3 : 7) ? chance.between(0, late ? 5 : 10) : likely;
    const favourite = chance.pick(Object.keys(electorate.parties));
    const ballots = Array.from({ length }, () => makeBallot(chance, electorate, favourite));
    const weight = isWeighted ? chance.between(1, 3) : 1;
    return {
      id: name,
      weight,
      numbered: chance.oneIn(2),
      late,
      hasLevy: hasLevy && !chance.oneIn(4),
      listed,
      bound,
      isVoid: isAmended && length > 0 && chance.oneIn(10),
      ballots,
    };
  };
  const boxes = ['a', 'b', 'c', 'd'].slice(0, chance.between(2, 4)).map((name) => makeBox(name, false));
  const [emptied, filled] = chance.oneIn(2) ? boxes.slice(-2) : boxes.slice(-2).reverse();
  if (emptied.weight === filled.weight && !emptied.isVoid && chance.oneIn(7)) {
    Object.assign(filled, { ballots: [...filled.ballots, ...emptied.ballots], mergedWith: emptied });
    Object.assign(emptied, { ballots: [], mergedWith: filled });
  }
  const late = chance.oneIn(3) ? chance.some(['y', 'z']).map((name) => makeBox(name, true)) : [];
  const reserve = chance.oneIn(late.length > 0 ? 1.2 : 8) ? chance.between(1, 10) : 0;
  const quits = isAmended && chance.oneIn(3) ? chance.pick(electorate.listed) : undefined;
  return { id, hasLevy, reserve, quits, ...electorate, boxes: [...boxes, ...late] };
}

export function makePaper(chance: Chance) {
  const rule = chance.pick(RULES);
  const kind = {
    isWeighted: chance.oneIn(4),
    hasLevy: chance.oneIn(5),
    hasBounds: chance.oneIn(2.5),
    hasReports: chance.oneIn(2),
    isAmended: chance.oneIn(2),
  };
  const shares = rule === 'majority' ? ['>1/2', '>1/2', '>=2/3'] : ['>=0/1', '>=1/5', '>1/4'];
  const hasThreshold = ['majority', 'dhondt', 'sainte-lague'].includes(rule);
  const law = {
    rule,
    base: chance.pick(['valid', 'cast']),
    ...(hasThreshold && { threshold: chance.pick(shares) }),
  };
  const isPapers = ['plurality', 'majority'].includes(rule) && !kind.hasLevy && !kind.hasBounds;
  const terms = {
    ...law,
    // The clever strategies take the most time by far, and choose only the order.
    strategy: isPapers && chance.oneIn(25) ? `${rule}-adaptive` : chance.oneIn(5) ? 'guided' : 'as-listed',
    stopAt: chance.pick(['national', 'districts', 'full']),
    entries: chance.pick([1, 1, 2]),
    jobSize: chance.pick([undefined, undefined, 2, 3]),
  };
  const ids = ['north', 'south', 'west'].slice(0, chance.oneIn(4) ? chance.between(2, 3) : 1);
  return {
    terms,
    ...kind,
    districts: ids.map((id) => makeDistrict(chance, id, law, kind)),
  };
}

export function boxDocument({ isWeighted }: Paper, { id, listed, bound, numbered, weight }: Box) {
  return { id, ballots: listed, most: bound, site: 'default', numbered, ...(isWeighted && { weight }) };
}

/** All that is known before the night. */
export function electionDocument(paper: Paper) {
  return {
    ...paper.terms,
    districts: paper.districts.map(({ id, question, reserve, listed, hasPool, hasLevy, parties, boxes }) => ({
      id,
      seats: question.seats,
      marks: question.marks,
      quorum: question.quorum,
      minimum: question.minimum,
      contests: hasLevy
        ? [{ ...LEVY, boxes: boxes.filter((it) => it.hasLevy && !it.late).map((it) => it.id) }]
        : [],
      reserve,
      candidates: [
        ...listed.map((name) => ({ name, party: parties[name] })),
        ...(hasPool ? [{ name: POOL, pool: true }] : []),
      ],
      boxes: boxes.filter(({ late }) => !late).map((box) => boxDocument(paper, box)),
    })),
  };
}
