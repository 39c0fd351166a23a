import type { Chance } from './chance';

export const POOL = 'Write-ins';
const STRANGERS = ['Dale', 'Elm'];

export interface Ballot {
  /** What the voter meant: a name, `blank` or `invalid`. */
  readonly for: string;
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
  /** What the list of boxes, or a late box's label, says that it holds. */
  readonly listed: number;
  ballots: readonly Ballot[];
  /** One of the two was tipped into the other. */
  mergedWith?: Box;
}

export interface District {
  readonly id: string;
  readonly seats: number;
  readonly reserve: number;
  readonly listed: readonly string[];
  readonly hasPool: boolean;
  /** Of everybody who may get a vote, listed or not. */
  readonly parties: Readonly<Record<string, string>>;
  readonly boxes: readonly Box[];
}

export type Paper = ReturnType<typeof makePaper>;
export type Terms = Paper['terms'];

export const isName = (mark: string) => mark !== 'blank' && mark !== 'invalid';

type Electorate = Pick<District, 'listed' | 'hasPool' | 'parties'>;

export function makeBallot(
  chance: Chance,
  { listed, hasPool, parties }: Electorate,
  favourite?: string,
): Ballot {
  if (chance.oneIn(12)) return { for: chance.pick(['blank', 'invalid']), unclear: chance.oneIn(4) };
  const name = favourite && chance.oneIn(2) ? favourite : chance.pick(Object.keys(parties));
  const isListed = listed.includes(name);
  return {
    for: name,
    writtenIn: hasPool && chance.oneIn(isListed ? 8 : 2),
    unclear: (hasPool || isListed) && chance.oneIn(10),
  };
}

function makeElectorate(chance: Chance, id: string): Electorate {
  const listed = ['Ash', 'Birch', 'Cedar'].slice(0, chance.between(2, 3));
  const hasPool = chance.oneIn(3);
  const parties = Object.fromEntries(listed.map((name) => [name, `${name} Party`]));
  for (const name of hasPool || chance.oneIn(4) ? chance.some(STRANGERS) : []) {
    // Where write-ins are not expected, the law lets nobody stand for a party without being listed.
    parties[name] = hasPool && chance.oneIn(2) ? parties[chance.pick(listed)] : `${name} of ${id}`;
  }
  return { listed, hasPool, parties };
}

/** Few ballots, in boxes that lean their own ways and are often of one size: so ties and upsets are common. */
function makeDistrict(chance: Chance, id: string, isWeighted: boolean): District {
  const electorate = makeElectorate(chance, id);
  const largest = chance.pick([2, 6]);
  const usual = chance.between(1, largest);
  const makeBox = (name: string, late: boolean): Box => {
    const listed = chance.oneIn(2) ? usual : chance.between(1, largest);
    const length = chance.oneIn(late ? 3 : 7) ? chance.between(0, late ? 5 : 10) : listed;
    const favourite = chance.pick(Object.keys(electorate.parties));
    const ballots = Array.from({ length }, () => makeBallot(chance, electorate, favourite));
    const weight = isWeighted ? chance.between(1, 3) : 1;
    return { id: name, weight, numbered: chance.oneIn(2), late, listed, ballots };
  };
  const boxes = ['a', 'b', 'c', 'd'].slice(0, chance.between(2, 4)).map((name) => makeBox(name, false));
  const [emptied, filled] = chance.oneIn(2) ? boxes.slice(-2) : boxes.slice(-2).reverse();
  if (emptied.weight === filled.weight && chance.oneIn(7)) {
    Object.assign(filled, { ballots: [...filled.ballots, ...emptied.ballots], mergedWith: emptied });
    Object.assign(emptied, { ballots: [], mergedWith: filled });
  }
  const late = chance.oneIn(3) ? chance.some(['y', 'z']).map((name) => makeBox(name, true)) : [];
  const reserve = chance.oneIn(late.length > 0 ? 1.2 : 8) ? chance.between(1, 10) : 0;
  return { id, seats: chance.pick([1, 1, 2]), reserve, ...electorate, boxes: [...boxes, ...late] };
}

export function makePaper(chance: Chance) {
  const rule = chance.pick(['plurality', 'plurality', 'majority'] as const);
  const isWeighted = chance.oneIn(4);
  const terms = {
    rule,
    ...(rule === 'majority' && {
      threshold: chance.pick(['>1/2', '>1/2', '>=2/3']),
      base: chance.pick(['valid', 'cast']),
    }),
    // The clever strategies take the most time by far, and choose only the order.
    strategy: chance.oneIn(50) ? `${rule}-adaptive` : chance.oneIn(5) ? 'guided' : 'as-listed',
    stopAt: chance.pick(['national', 'districts', 'full']),
    entries: chance.pick([1, 1, 2]),
    jobSize: chance.pick([undefined, undefined, 2, 3]),
  };
  const ids = ['north', 'south', 'west'].slice(0, chance.oneIn(4) ? chance.between(2, 3) : 1);
  return { terms, isWeighted, districts: ids.map((id) => makeDistrict(chance, id, isWeighted)) };
}

export function boxDocument({ isWeighted }: Paper, { id, listed, numbered, weight }: Box) {
  return { id, ballots: listed, numbered, ...(isWeighted && { weight }) };
}

/** All that is known before the night. */
export function electionDocument(paper: Paper) {
  return {
    ...paper.terms,
    districts: paper.districts.map(({ id, seats, reserve, listed, hasPool, parties, boxes }) => ({
      id,
      seats,
      reserve,
      candidates: [
        ...listed.map((name) => ({ name, party: parties[name] })),
        ...(hasPool ? [{ name: POOL, pool: true }] : []),
      ],
      boxes: boxes.filter(({ late }) => !late).map((box) => boxDocument(paper, box)),
    })),
  };
}
