import { LIMITS } from '#election';
import type { AttentionItem, DistrictCommand, DistrictStatus, Entry } from '#protocol';
import { contestsOf, onContest, type Contest } from '../figures/contest';
import { entriesIn } from '../figures/entries';
import { plural } from '../format';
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

const DISMISSED = 'The desk’s report is dismissed, and the box goes out again as it is listed.';

function choicesFor(item: AttentionItem, all: readonly Contest[]): Choice[] {
  const contest = all.find((it) => it.further && it.id === item.contest) ?? all[0];
  const [contests, named] = [[contest], onContest(contest)];
  switch (item.kind) {
    case 'difference':
    case 'lone-entry': {
      const { box, first, ballots } = item;
      const entered = entriesIn(all, item.entries, ballots);
      return [
        ...item.entries.map(({ station }, index): Choice => ({
          label: `Accept ${station}’s entry`,
          command: { action: 'choose', box, first, entry: index === 0 ? 1 : 2 },
        })),
        {
          label: 'Enter other figures',
          command: { action: 'correct', box, first },
          ballots,
          contests: entered.map((it) => it.contest),
          // Of several contests, those that are not in question need not be typed again.
          start: entered.map(({ typed, agree }) => (agree && entered.length > 1 ? typed[0] : {})),
        },
        recount(box, first),
      ];
    }
    case 'annulled-report':
      return [
        {
          label: 'Keep it annulled',
          command: { action: 'annul', box: item.box },
          meaning: 'The report is dismissed, and the box stays out of the count.',
        },
        restore(item.box),
      ];
    case 'report': {
      const { box, entries } = item;
      const adopt = (entry: Entry): Choice => {
        const { station, ballots = item.ballots } = entry;
        const entered = entriesIn(all, [entry], ballots);
        const [contests, start] = [entered.map((it) => it.contest), entered.map(({ typed }) => typed[0])];
        return {
          label: `Start from ${station}’s figures`,
          command: { action: 'correct', box },
          ballots,
          contests,
          start,
        };
      };
      // A correction closes the box, so a part is no start for one while anybody has the whole.
      const wholes = entries.filter(({ partial }) => !partial);
      return [...(wholes.length > 0 ? wholes : entries).map(adopt), recount(box)];
    }
    case 'disputed':
      return [rule(item.box, contest, item.ballots), recount(item.box), writeOff(item.box)];
    case 'missing':
      return [
        found('It is found', { box: item.box, problem: 'missing' }),
        resize(item.box, item.ballots),
        writeOff(item.box),
      ];
    case 'size':
      return [
        resize(item.box, item.found),
        found('The listed size is right', { box: item.box, problem: 'size' }, DISMISSED),
        writeOff(item.box),
      ];
    case 'unlisted':
      return [
        { ...addCandidate('Add the candidate', item.name), contests },
        found(
          'It is no candidate',
          { box: item.box, problem: 'unlisted', name: item.name, ...named },
          DISMISSED,
        ),
      ];
    case 'surprise':
    case 'unconfirmed': {
      const { box, ballots } = item;
      const inParts = ballots > 1;
      return [
        { label: 'Its figures stand', command: { action: 'confirm', box } },
        { label: 'Enter other figures', command: { action: 'correct', box }, contests, ballots, inParts },
        { ...recount(box), inParts },
      ];
    }
    case 'given-back':
      return [missing(item.box), resize(item.box, item.ballots), writeOff(item.box)];
    case 'split':
      return [
        {
          label: 'Split the pool',
          command: { action: 'split', ...named, pool: item.pool, into: [] },
          contests,
        },
      ];
    case 'reserve':
      return [LATE_BOX, setReserve(item.reserve), CLOSE_RESERVE];
    case 'unfilled':
      return [
        {
          label: 'Record a lot or run-off',
          command: { action: 'fill', ...named, method: 'lot' },
          contests,
          draw: { among: item.eligible, winners: item.winners },
        },
      ];
    case 'long-held':
    case 'no-station':
    case 'no-coordinator':
    case 'failure':
      return [];
  }
}

export function itemOffers(item: AttentionItem, district: DistrictStatus): Offer[] {
  const contests = contestsOf(district);
  return choicesFor(item, contests).map((choice) => ({ contests, ...choice, district: item.district }));
}

/** For each district with several boxes to confirm, one step that confirms them all, or as many as a step takes. */
export function confirmAllOffers(items: readonly AttentionItem[]): Offer[] {
  // A box can be on the list once for each contest, and is confirmed in all at once.
  const byDistrict = new Map<string, Set<string>>();
  for (const item of items) {
    if (item.kind === 'unconfirmed')
      byDistrict.set(item.district, (byDistrict.get(item.district) ?? new Set<string>()).add(item.box));
  }
  return [...byDistrict]
    .filter(([, boxes]) => boxes.size > 1)
    .map(([district, boxes]) => {
      const commands = [...boxes].map((box): DistrictCommand => ({ action: 'confirm', box }));
      const [command, ...others] = commands.slice(0, LIMITS.commandsPerStep);
      const which = commands.length > LIMITS.commandsPerStep ? 'the first' : 'all';
      const label = `Confirm ${which} ${plural(others.length + 1, 'box', 'boxes')} in ${district}`;
      return { label, district, contests: [], command, others };
    });
}
