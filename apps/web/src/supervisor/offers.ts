import { LIMITS } from '#election';
import type { AttentionItem, BoxStatus, DistrictCommand, DistrictStatus } from '#protocol';
import { plural } from '../format';

/** A command that a button offers. Its dialog fills in the rest, and asks for the reason. */
export interface Offer {
  readonly label: string;
  readonly district: string;
  readonly candidates: readonly string[];
  readonly command: DistrictCommand;
  /** More commands that go with it, and need no fields. */
  readonly others?: readonly DistrictCommand[];
  /** What it does, where that is not what its action usually does. */
  readonly meaning?: string;
  /** How many ballots its figures are expected to cover. */
  readonly ballots?: number;
  /** The box may have been counted in several inspections, and the dialog asks which. */
  readonly inParts?: boolean;
}

type Choice = Omit<Offer, 'district' | 'candidates'>;

const LATE_BOX: Choice = { label: 'Add a late box', command: { action: 'add-box', box: { id: '' } } };
const CLOSE_RESERVE: Choice = { label: 'Close the reserve', command: { action: 'close-reserve' } };

const setReserve = (reserve: string): Choice => ({
  label: 'Set the reserve',
  command: { action: 'set-reserve', reserve },
});
const addCandidate = (label: string, name: string): Choice => ({
  label,
  command: { action: 'add-candidate', name },
});
const writeOff = (box: string): Choice => ({ label: 'Write off', command: { action: 'write-off', box } });
const missing = (box: string): Choice => ({ label: 'Report missing', command: { action: 'missing', box } });
const recount = (box: string, first?: number): Choice => ({
  label: 'Recount',
  command: { action: 'recount', box, first },
});
const found = (label: string, box: string, meaning?: string): Choice => ({
  label,
  command: { action: 'found', box },
  meaning,
});
const resize = (box: string, ballots: number): Choice => ({
  label: 'Change its size',
  command: { action: 'resize', box, ballots },
});
const rule = (box: string, ballots: number): Choice => ({
  label: 'Rule on disputed ballots',
  command: { action: 'rule', box, votes: {} },
  ballots,
});

const DISMISSED = 'The desk’s report is dismissed, and the box goes out again as it is listed.';

const TAKEN_BACK =
  'If the box is reported missing, it is found. Otherwise a desk’s report of an unlisted name, or else of another size, is dismissed.';

function choicesFor(item: AttentionItem, list: readonly AttentionItem[]): Choice[] {
  // `found` answers a box's reports in a fixed order, so its button is offered only on the one that it would answer.
  const isAlso = (...kinds: AttentionItem['kind'][]): boolean =>
    'box' in item &&
    list.some(
      (it) => kinds.includes(it.kind) && it.district === item.district && 'box' in it && it.box === item.box,
    );
  switch (item.kind) {
    case 'difference':
    case 'lone-entry': {
      const { box, first, ballots } = item;
      return [
        ...item.entries.map(({ station }, index): Choice => ({
          label: `Accept ${station}’s entry`,
          command: { action: 'choose', box, first, entry: index === 0 ? 1 : 2 },
        })),
        { label: 'Enter other figures', command: { action: 'correct', box, first, votes: {} }, ballots },
        recount(box, first),
      ];
    }
    case 'disputed':
      return [rule(item.box, item.ballots), recount(item.box), writeOff(item.box)];
    case 'missing':
      return [found('It is found', item.box), resize(item.box, item.ballots), writeOff(item.box)];
    case 'size':
      return [
        resize(item.box, item.found),
        ...(isAlso('missing', 'unlisted') ? [] : [found('The listed size is right', item.box, DISMISSED)]),
        writeOff(item.box),
      ];
    case 'unlisted':
      return [
        addCandidate('Add the candidate', item.name),
        ...(isAlso('missing') ? [] : [found('It is no candidate', item.box, DISMISSED)]),
      ];
    case 'unconfirmed': {
      const { box, ballots } = item;
      const inParts = ballots > 1;
      return [
        { label: 'Its figures stand', command: { action: 'confirm', box } },
        { label: 'Enter other figures', command: { action: 'correct', box, votes: {} }, ballots, inParts },
        { ...recount(box), inParts },
      ];
    }
    case 'given-back':
      return [missing(item.box), resize(item.box, item.ballots), writeOff(item.box)];
    case 'split':
      return [{ label: 'Split the pool', command: { action: 'split', pool: item.pool, into: [] } }];
    case 'reserve':
      return [LATE_BOX, setReserve(item.reserve), CLOSE_RESERVE];
    case 'unfilled':
      return [{ label: 'Record a lot or run-off', command: { action: 'fill', winner: '', method: 'lot' } }];
    case 'no-station':
    case 'no-coordinator':
    case 'failure':
      return [];
  }
}

export function itemOffers(item: AttentionItem, list: readonly AttentionItem[]): Offer[] {
  const candidates = item.kind === 'unfilled' ? item.eligible : item.candidates;
  return choicesFor(item, list).map((choice) => ({ ...choice, district: item.district, candidates }));
}

/** For each district with several boxes to confirm, one step that confirms them all, or as many as a step takes. */
export function confirmAllOffers(items: readonly AttentionItem[]): Offer[] {
  const byDistrict = new Map<string, DistrictCommand[]>();
  for (const item of items) {
    if (item.kind !== 'unconfirmed') continue;
    if (!byDistrict.has(item.district)) byDistrict.set(item.district, []);
    byDistrict.get(item.district)?.push({ action: 'confirm', box: item.box });
  }
  return [...byDistrict]
    .filter(([, commands]) => commands.length > 1)
    .map(([district, commands]) => {
      const [command, ...others] = commands.slice(0, LIMITS.commandsPerStep);
      const which = commands.length > LIMITS.commandsPerStep ? 'the first' : 'all';
      const label = `Confirm ${which} ${plural(others.length + 1, 'box', 'boxes')} in ${district}`;
      return { label, district, candidates: [], command, others };
    });
}

function within({ id, candidates }: DistrictStatus, choices: (Choice | false)[]): Offer[] {
  const names = candidates.map((it) => it.name);
  return choices.filter((it) => it !== false).map((it) => ({ ...it, district: id, candidates: names }));
}

export function districtOffers(district: DistrictStatus): Offer[] {
  return within(district, [
    LATE_BOX,
    addCandidate('Add a candidate', ''),
    setReserve(String(district.reserve)),
    BigInt(district.reserve) > 0n && CLOSE_RESERVE,
  ]);
}

export function boxOffers(district: DistrictStatus, status: BoxStatus): Offer[] {
  const { id: box, state, ballots, inspected, disputed, figures } = status;
  const uncounted = inspected < ballots && state !== 'written-off';
  const isDisputed = disputed > 0 && state !== 'written-off';
  const inParts = ballots > 1;
  return within(district, [
    isDisputed && rule(box, disputed),
    figures !== null && {
      label: 'Correct',
      command: { action: 'correct', box, ...figures, disputed },
      ballots: inspected,
      inParts,
    },
    figures !== null && { ...recount(box), inParts },
    uncounted && state !== 'held-up' && missing(box),
    state === 'written-off' && found('It is found', box),
    uncounted && state === 'held-up' && found('Take back the report', box, TAKEN_BACK),
    resize(box, ballots),
    (uncounted || isDisputed) && writeOff(box),
  ]);
}
