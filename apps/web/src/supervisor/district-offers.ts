import type { Milestone } from '#election';
import type { BoxStatus, CandidateStatus, DistrictCommand, DistrictStatus } from '#protocol';
import { contestsIn } from '#reports';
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
  restore,
  rule,
  setReserve,
  writeOff,
  type Choice,
  type Offer,
} from './offers';

const TAKEN_BACK =
  'If the box is reported missing, it is found. Otherwise a desk’s report of an unlisted name, or else of another size, is dismissed.';

const COUNT_ALL: Choice = { label: 'Count every ballot here', command: { action: 'count-all' } };
const STOP_EARLY: Choice = {
  label: 'End the full count here',
  command: { action: 'count-all', undo: true },
  meaning: 'It stops where the election stops, after all. What is counted stays.',
};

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

/** What mends the district's lists, or takes it further than the election goes. */
export function amendmentOffers(district: DistrictStatus, stopAt?: Milestone): Offer[] {
  const about = (
    label: string,
    command: DistrictCommand,
    fits: (candidate: CandidateStatus) => boolean,
  ): Choice | false => {
    const candidates = contestsIn(district).flatMap(({ id, candidates }, place) =>
      candidates
        .filter(fits)
        .map(({ name, party }) => ({ name, party, contest: place > 0 ? id : undefined })),
    );
    return candidates.length > 0 && { label, command, candidates };
  };
  return within(district, [
    about('Rename a candidate', { action: 'rename-candidate', name: '', to: '' }, () => true),
    about('Change a party', { action: 'set-party', name: '', party: '' }, (it) => !it.pool),
    about('Withdraw a candidate', { action: 'withdraw', name: '' }, (it) => !it.pool && !it.withdrawn),
    about('Reinstate a candidate', { action: 'reinstate', name: '' }, (it) => it.withdrawn === true),
    stopAt !== 'full' && (district.countAll ? STOP_EARLY : COUNT_ALL),
  ]);
}

/** The server gives only a box's first preferences, which must not pass for its rankings. */
function startOf({ contest, typed }: Counted): Typed {
  const lines = Object.entries(typed ?? {});
  return Object.fromEntries(lines.filter(([line]) => contest.form !== 'ranking' || !isVoteLine(line)));
}

export function boxOffers(district: DistrictStatus, status: BoxStatus): Offer[] {
  const { id: box, site, state, ballots, most, inspected, figures } = status;
  const amendments: Choice[] = [
    { label: 'Rename', command: { action: 'rename-box', box, to: box } },
    { label: 'Move', command: { action: 'move', box, site } },
  ];
  if (state === 'annulled') return within(district, [restore(box), ...amendments]);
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
    figures !== null && { label: 'Annul', command: { action: 'annul', box } },
    ...amendments,
  ]);
}
