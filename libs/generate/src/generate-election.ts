import {
  ruleOf,
  seededRandom,
  USUAL_RULE,
  type BoxContents,
  type BoxDocument,
  type DistrictDocument,
  type PastElection,
  type Rule,
} from '#election';
import { drawBox, drawSize, type Mood } from './draw-box';
import { districtName, partyName } from './names';
import type { GenerateOptions } from './options';
import { drawDistricts, scatter } from './support';

/** A district's own swing, against the nation's. */
const LOCAL_SWING = 0.5;
/** How far a party's support in a further contest is from that in the district's own. */
const SPLIT_TICKETS = 0.4;

function siteOf({ sites, districts }: GenerateOptions, district: number): string | undefined {
  if (sites === undefined) return undefined;
  if (sites === 'district') return districtName(district);
  return `Centre ${Math.floor((district * sites) / districts) + 1}`;
}

function seatsUnder(rule: Rule, { seats }: GenerateOptions): number | undefined {
  const { sharesSeats, form } = ruleOf({ rule });
  return sharesSeats ? (seats ?? (form === 'marks' ? 3 : 9)) : undefined;
}

/** An invented nationwide election, with priors from an invented earlier one. The same options give the same. */
export function generateElection(options: GenerateOptions): PastElection {
  const { seed, boxesPerDistrict, ballotsPerBox } = options;
  const { parties = 6, rule = USUAL_RULE, swing = 0.15, leaderShare = 0.58 } = options;
  const random = seededRandom(seed);
  const candidates = Array.from({ length: parties }, (_, party) => partyName(party));
  const nationalSwing = scatter(new Array<number>(parties).fill(0), swing, random);
  const [own, ...further] = [rule, ...(options.contests ?? [])].map((rule, place) => {
    const seats = seatsUnder(rule, options);
    return { id: `Contest ${place + 1}`, rule, ...(seats && { seats }), candidates };
  });
  const moodOf = ({ rule, seats }: typeof own, now: Mood['now']): Mood => ({
    race: { rule, marks: seats },
    now,
    earlier: scatter(now, LOCAL_SWING * swing, random).map((it, party) => it - nationalSwing[party]),
  });
  const named = (prior: readonly number[]): Record<string, number> => {
    const byName: Record<string, number> = {};
    for (let party = 0; party < parties; party++) byName[candidates[party]] = prior[party];
    return byName;
  };
  const contents: BoxContents[][] = [];
  const districts = drawDistricts(options.districts, parties, leaderShare, random).map(
    (now, district): DistrictDocument => {
      const mood = moodOf(own, now);
      const moods = further.map((it) => moodOf(it, scatter(now, SPLIT_TICKETS, random)));
      const site = siteOf(options, district);
      const held: BoxContents[] = [];
      const boxes = Array.from({ length: boxesPerDistrict }, (_, place): BoxDocument => {
        const ballots = drawSize(ballotsPerBox, random);
        const drawn = drawBox(mood, ballots, random);
        const box = { id: `Box ${place + 1}`, ballots, ...(site && { site }), prior: named(drawn.prior) };
        const more = moods.map((it) => drawBox(it, ballots, random));
        held.push(
          more.length > 0 ? { ...drawn.contents, further: more.map((it) => it.contents) } : drawn.contents,
        );
        if (more.length === 0) return box;
        return {
          ...box,
          priors: Object.fromEntries(more.map((it, at) => [further[at].id, named(it.prior)])),
        };
      });
      contents.push(held);
      const terms = {
        ...(own.seats && { seats: own.seats }),
        ...(further.length > 0 && { contests: further }),
      };
      return { id: districtName(district), candidates, ...terms, boxes };
    },
  );
  return { document: { name: `Generated election (seed ${seed})`, rule, districts }, contents };
}
