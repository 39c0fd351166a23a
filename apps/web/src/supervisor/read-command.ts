import { fail, grouped, ok } from '#election';
import type { DistrictCommand, OnContest, PoolShare } from '#protocol';
import type { Answer } from '../api/client';
import { onContest } from '../figures/contest';
import { ballotsIn, boxFiguresOf, figuresOf } from '../figures/counts';
import type { Typed } from '../figures/lines';
import { optionalNumber, optionalText, textOf } from '../ui/form-data';
import type { Offer } from './offers';

function poolShares(data: FormData): PoolShare[] {
  const [names, parties, votes] = ['name', 'party', 'votes'].map((field) => data.getAll(field).map(String));
  return names.map((name, row) => ({ name, party: parties[row].trim() || undefined, votes: votes[row] }));
}

function chosenCandidate({ candidates = [] }: Offer, data: FormData): OnContest & { name: string } {
  const { name, contest } = candidates[Number(textOf(data, 'candidate'))];
  return { name, contest };
}

const refuse = (detail: string): Answer<never> => fail({ code: 'invalid_input', detail });

/**
 * The server would take a shortfall for ballots without the contest, or for valid ones, where it is told the number
 * of either. The size of one inspection among several is known only there.
 */
function sumFault({ contests }: Offer, entries: readonly (Typed | null)[], size?: number): string | null {
  if (entries.every((typed) => typed === null)) return 'Tick the contests to correct.';
  for (const [place, contest] of contests.entries()) {
    const typed = entries[place];
    if (!typed || size === undefined || figuresOf(contest, typed).ballots === undefined) continue;
    const sum = ballotsIn(contest, typed) ?? 0;
    if (sum !== size)
      return `The figures of ${contest.id} add up to ${grouped(sum)} ballots, not ${grouped(size)}.`;
  }
  return null;
}

/** The offered command, completed with what its dialog's fields hold. */
export function readCommand(offer: Offer, data: FormData): Answer<DistrictCommand> {
  const { command, contests } = offer;
  const entries = data.getAll('figures').map((json) => JSON.parse(String(json)) as Typed | null);
  if (entries.some((typed, place) => typed && ballotsIn(contests[place], typed) === null))
    return refuse('Use whole numbers only.');
  const first = optionalNumber(data, 'first');
  switch (command.action) {
    case 'resize':
      return ok({ ...command, ballots: Number(textOf(data, 'ballots')) });
    case 'add-box':
      return ok({
        ...command,
        box: {
          id: textOf(data, 'id'),
          [data.get('size') === 'most' ? 'most' : 'ballots']: optionalNumber(data, 'ballots'),
          site: optionalText(data, 'site'),
          cost: optionalNumber(data, 'cost'),
          weight: optionalText(data, 'weight'),
        },
        ...(contests.length > 1 && { contests: data.getAll('contests').map(String) }),
      });
    case 'set-reserve':
      return ok({ ...command, reserve: textOf(data, 'reserve') });
    case 'add-candidate':
      return ok({
        ...command,
        ...onContest(contests[optionalNumber(data, 'contest') ?? 0]),
        name: textOf(data, 'name'),
        party: optionalText(data, 'party'),
      });
    case 'rename-candidate':
      return ok({ ...command, ...chosenCandidate(offer, data), to: textOf(data, 'to') });
    case 'set-party':
      return ok({ ...command, ...chosenCandidate(offer, data), party: textOf(data, 'party') });
    case 'withdraw':
    case 'reinstate':
      return ok({ ...command, ...chosenCandidate(offer, data) });
    case 'rename-box':
      return ok({ ...command, to: textOf(data, 'to') });
    case 'move':
      return ok({ ...command, site: textOf(data, 'site') });
    case 'rule': {
      const { votes, rankings, blank, invalid, ballots } = figuresOf(contests[0], entries[0] ?? {});
      return ok({ ...command, votes, rankings, blank, invalid, ballots });
    }
    case 'correct': {
      const ballots = optionalNumber(data, 'ballots');
      const fault = sumFault(offer, entries, ballots ?? (first === undefined ? offer.ballots : undefined));
      if (fault) return refuse(fault);
      return ok({ ...command, ...boxFiguresOf(contests, entries), first: first ?? command.first, ballots });
    }
    case 'recount':
      return ok({ ...command, first: first ?? command.first });
    case 'fill':
      return ok({
        ...command,
        winners: data.getAll('winners').map(String),
        method: data.get('method') === 'lot' ? 'lot' : 'run-off',
      });
    case 'split':
      return ok({ ...command, into: poolShares(data) });
    default:
      return ok(command);
  }
}
