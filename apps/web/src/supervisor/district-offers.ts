import type { BoxStatus, DistrictStatus } from '#protocol';
import { contestsOf } from '../figures/contest';
import { countedIn, type Counted } from '../figures/entries';
import { isVoteLine, type Typed } from '../figures/lines';
import {
  addCandidate,
  CLOSE_RESERVE,
  found,
  LATE_BOX,
  missing,
  recount,
  resize,
  rule,
  setReserve,
  writeOff,
  type Choice,
  type Offer,
} from './offers';

const TAKEN_BACK =
  'If the box is reported missing, it is found. Otherwise a desk’s report of an unlisted name, or else of another size, is dismissed.';

function within(district: DistrictStatus, choices: (Choice | false)[]): Offer[] {
  const contests = contestsOf(district);
  return choices.filter((it) => it !== false).map((it) => ({ contests, ...it, district: district.id }));
}

export function districtOffers(district: DistrictStatus): Offer[] {
  return within(district, [
    LATE_BOX,
    addCandidate('Add a candidate', ''),
    setReserve(String(district.reserve)),
    BigInt(district.reserve) > 0n && CLOSE_RESERVE,
  ]);
}

/** The server gives only a box's first preferences, which must not pass for its rankings. */
function startOf({ contest, typed }: Counted): Typed {
  const lines = Object.entries(typed ?? {});
  return Object.fromEntries(lines.filter(([line]) => contest.form !== 'ranking' || !isVoteLine(line)));
}

export function boxOffers(district: DistrictStatus, status: BoxStatus): Offer[] {
  const { id: box, state, ballots, most, inspected, figures } = status;
  const counted = countedIn(contestsOf(district), status);
  const uncounted = inspected < (most ?? ballots) && state !== 'written-off';
  const inDispute = counted.filter((it) => it.disputed > 0 && state !== 'written-off');
  const inParts = ballots > 1;
  return within(district, [
    ...inDispute.map((it) => rule(box, it.contest, it.disputed)),
    figures !== null && {
      label: 'Correct',
      command: { action: 'correct', box },
      contests: counted.map((it) => it.contest),
      start: counted.map(startOf),
      mayKeep: counted.length > 1,
      ballots: inspected,
      inParts,
    },
    figures !== null && { ...recount(box), inParts },
    uncounted && state !== 'held-up' && missing(box),
    state === 'written-off' && found('It is found', { box, problem: 'missing' }),
    uncounted && state === 'held-up' && found('Take back the report', { box }, TAKEN_BACK),
    resize(box, ballots),
    (uncounted || inDispute.length > 0) && writeOff(box),
  ]);
}
