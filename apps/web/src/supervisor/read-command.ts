import { fail, ok } from '#election';
import type { DistrictCommand, PoolShare } from '#protocol';
import type { Answer } from '../api/client';
import { figuresOf, parseCounts } from '../figures/counts';
import { optionalNumber, optionalText, textOf } from '../ui/form';
import type { Offer } from './offers';

function poolShares(data: FormData): PoolShare[] {
  const [names, parties, votes] = ['name', 'party', 'votes'].map((field) => data.getAll(field).map(String));
  return names.map((name, row) => ({ name, party: parties[row].trim() || undefined, votes: votes[row] }));
}

/** The offered command, completed with what its dialog's fields hold. */
export function readCommand({ command, candidates }: Offer, data: FormData): Answer<DistrictCommand> {
  const counts = parseCounts(data.getAll('count').map(String));
  if (!counts) return fail({ code: 'invalid_input', detail: 'Use whole numbers only.' });
  const first = optionalNumber(data, 'first');
  switch (command.action) {
    case 'resize':
      return ok({ ...command, ballots: Number(textOf(data, 'ballots')) });
    case 'add-box':
      return ok({
        ...command,
        box: {
          id: textOf(data, 'id'),
          ballots: optionalNumber(data, 'ballots'),
          site: optionalText(data, 'site'),
          cost: optionalNumber(data, 'cost'),
          weight: optionalText(data, 'weight'),
        },
      });
    case 'set-reserve':
      return ok({ ...command, reserve: textOf(data, 'reserve') });
    case 'add-candidate':
      return ok({ ...command, name: textOf(data, 'name'), party: optionalText(data, 'party') });
    case 'rule':
      return ok({ ...command, ...figuresOf(candidates, counts) });
    case 'correct':
      return ok({
        ...command,
        ...figuresOf(candidates, counts),
        first: first ?? command.first,
        ballots: optionalNumber(data, 'ballots'),
      });
    case 'recount':
      return ok({ ...command, first: first ?? command.first });
    case 'fill':
      return ok({
        ...command,
        winner: String(data.get('winner')),
        method: data.get('method') === 'lot' ? 'lot' : 'run-off',
      });
    case 'split':
      return ok({ ...command, into: poolShares(data) });
    default:
      return ok(command);
  }
}
