import type { AttentionItem, BoxStatus, DistrictCommand, DistrictStatus } from '#protocol';

/** A command that a button offers. Its dialog fills in the rest, and asks for the reason. */
export interface Offer {
  readonly label: string;
  readonly district: string;
  readonly candidates: readonly string[];
  readonly command: DistrictCommand;
  /** How many ballots its figures are expected to cover. */
  readonly ballots?: number;
  /** The box may have been counted in several inspections, and the dialog asks which. */
  readonly inParts?: boolean;
}

type Choice = Omit<Offer, 'district' | 'candidates'>;

const LATE_BOX: Choice = { label: 'Add a late box', command: { action: 'add-box', box: { id: '' } } };
const CLOSE_RESERVE: Choice = { label: 'Close the reserve', command: { action: 'close-reserve' } };

const writeOff = (box: string): Choice => ({ label: 'Write off', command: { action: 'write-off', box } });
const found = (label: string, box: string): Choice => ({ label, command: { action: 'found', box } });
const resize = (label: string, box: string, ballots: number): Choice => ({
  label,
  command: { action: 'resize', box, ballots },
});
const rule = (box: string, ballots: number): Choice => ({
  label: 'Rule on disputed ballots',
  command: { action: 'rule', box, votes: {} },
  ballots,
});

function choicesFor(item: AttentionItem): Choice[] {
  switch (item.kind) {
    case 'difference': {
      const { box, first, ballots } = item;
      return [
        ...item.entries.map(({ station }, index): Choice => ({
          label: `Accept ${station}’s entry`,
          command: { action: 'choose', box, first, entry: index === 0 ? 1 : 2 },
        })),
        { label: 'Enter other figures', command: { action: 'correct', box, first, votes: {} }, ballots },
        { label: 'Recount', command: { action: 'recount', box, first } },
      ];
    }
    case 'disputed':
      return [
        rule(item.box, item.ballots),
        { label: 'Recount', command: { action: 'recount', box: item.box } },
        writeOff(item.box),
      ];
    case 'missing':
      return [found('It is found', item.box), writeOff(item.box)];
    case 'size':
      return [
        resize('Change its size', item.box, item.found),
        found('The listed size is right', item.box),
        writeOff(item.box),
      ];
    case 'split':
      return [{ label: 'Split the pool', command: { action: 'split', pool: item.pool, into: [] } }];
    case 'reserve':
      return [LATE_BOX, CLOSE_RESERVE];
    case 'unfilled':
      return [{ label: 'Record a lot or run-off', command: { action: 'fill', winner: '', method: 'lot' } }];
  }
}

export function itemOffers(item: AttentionItem): Offer[] {
  const candidates = item.kind === 'unfilled' ? item.eligible : item.candidates;
  return choicesFor(item).map((choice) => ({ ...choice, district: item.district, candidates }));
}

function within({ id, candidates }: DistrictStatus, choices: (Choice | false)[]): Offer[] {
  const names = candidates.map((it) => it.name);
  return choices.filter((it) => it !== false).map((it) => ({ ...it, district: id, candidates: names }));
}

export function districtOffers(district: DistrictStatus): Offer[] {
  return within(district, [LATE_BOX, BigInt(district.reserve) > 0n && CLOSE_RESERVE]);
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
    figures !== null && { label: 'Recount', command: { action: 'recount', box }, inParts },
    uncounted && state !== 'held-up' && { label: 'Report missing', command: { action: 'missing', box } },
    ((uncounted && state === 'held-up') || state === 'written-off') && found('It is found', box),
    state !== 'written-off' && resize('Change its size', box, ballots),
    (uncounted || isDisputed) && writeOff(box),
  ]);
}
