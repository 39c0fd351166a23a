import {
  seededRandom,
  type BoxContents,
  type BoxDocument,
  type DistrictDocument,
  type PastElection,
} from '#election';
import { drawBox } from './draw-box';
import { districtName, partyName } from './names';
import type { GenerateOptions } from './options';
import { drawDistricts, scatter } from './support';

/** A district's own swing, against the nation's. */
const LOCAL_SWING = 0.5;

function siteOf({ sites, districts }: GenerateOptions, district: number): string | undefined {
  if (sites === undefined) return undefined;
  if (sites === 'district') return districtName(district);
  return `Centre ${Math.floor((district * sites) / districts) + 1}`;
}

/** An invented nationwide election, with priors from an invented earlier one. The same options give the same. */
export function generateElection(options: GenerateOptions): PastElection {
  const { seed, boxesPerDistrict, ballotsPerBox } = options;
  const { parties = 6, rule = 'plurality', swing = 0.15, leaderShare = 0.58 } = options;
  const random = seededRandom(seed);
  const candidates = Array.from({ length: parties }, (_, party) => partyName(party));
  const nationalSwing = scatter(new Array<number>(parties).fill(0), swing, random);
  const contents: BoxContents[][] = [];
  const districts = drawDistricts(options.districts, parties, leaderShare, random).map(
    (now, district): DistrictDocument => {
      const earlier = scatter(now, LOCAL_SWING * swing, random).map((it, party) => it - nationalSwing[party]);
      const site = siteOf(options, district);
      const boxes: BoxDocument[] = [];
      const held: BoxContents[] = [];
      for (let box = 0; box < boxesPerDistrict; box++) {
        const { ballots, ...drawn } = drawBox(now, earlier, ballotsPerBox, random);
        const prior: Record<string, number> = {};
        for (let party = 0; party < parties; party++) prior[candidates[party]] = drawn.prior[party];
        const id = `Box ${box + 1}`;
        boxes.push(site === undefined ? { id, ballots, prior } : { id, ballots, site, prior });
        held.push(drawn.contents);
      }
      contents.push(held);
      return { id: districtName(district), candidates, boxes };
    },
  );
  return { document: { name: `Generated election (seed ${seed})`, rule, districts }, contents };
}
