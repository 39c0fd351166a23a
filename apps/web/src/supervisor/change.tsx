import type { ReactElement } from 'react';
import type { DistrictCommand } from '#protocol';
import { plural } from '../format';
import { CommandFields } from './command-fields';
import type { Offer } from './offers';
import { CHANGE_MARK } from './read-step';

const MEANINGS: Readonly<Record<DistrictCommand['action'], string>> = {
  missing: 'Nobody is sent for the box. Its ballots stay uncounted, and every proof allows for them.',
  'rename-candidate': 'The votes stay the candidate’s. Figures under the former name are still taken.',
  'set-party': 'Seats that the candidate wins go to this party.',
  withdraw: 'The candidate cannot win. Their votes stay in the base, and rankings pass on.',
  reinstate: 'The candidate can win again.',
  'rename-box': 'Its figures stay. Reports under the former id are still taken.',
  move: 'From now on the box goes to the stations of that site.',
  annul: 'The box leaves the count with all its ballots, and every proof says so.',
  'count-all': 'It goes on until every ballot is counted, with the stations that no proof needs.',
  found: 'The box is there, and can be asked for again once no report on it is open.',
  'write-off':
    'Its uncounted and disputed ballots will never be counted, and proofs no longer allow for them.',
  resize:
    'The box is there, not written off, and counted at this size. If ballots went from one box to another, change both here.',
  'add-box': 'Its ballots come out of the reserve, as far as that goes. Any more can reopen the district.',
  'close-reserve': 'No more ballots are expected, and proofs no longer allow for them.',
  'set-reserve': 'Proofs allow for this much, besides the listed boxes.',
  'add-candidate':
    'Desks get a line for the name. A pool may hold its votes; with no pool, each box counted so far must be confirmed or recounted.',
  confirm: 'The figures stand: they leave out no vote for a candidate who was added since.',
  rule: 'Say what the disputed ballots are. Any that you leave out stay disputed.',
  recount: 'Its figures are dropped, and stations count it again.',
  correct: 'These replace its figures.',
  choose: 'This entry goes into the tally as it is.',
  fill: 'Clinch never breaks a tie. This records who got the seats.',
  split: 'Votes move from the pool to these names, listed or new.',
};

function subjectOf({ district, command, contests, others = [] }: Offer): string {
  const contest = contests.length === 1 && contests[0].further ? `, contest ${contests[0].id}` : '';
  if (!('box' in command) || typeof command.box !== 'string') return `District ${district}${contest}`;
  const more = others.length > 0 ? ` and ${plural(others.length, 'other')}` : '';
  return `District ${district}${contest}, box ${command.box}${more}`;
}

interface Props {
  offer: Offer;
  /** Its number, in a step of several changes. */
  number?: number;
  onRemove(): void;
}

/** One change of a step: what it means, and its fields. */
export function Change({ offer, number, onRemove }: Props): ReactElement {
  const name = `Change ${number ?? 1}`;
  return (
    <div className={number ? 'change stack' : 'stack'} role="group" aria-label={name}>
      <input type="hidden" name={CHANGE_MARK} />
      {number && (
        <div className="spread">
          <h3>
            {number}. {offer.label}
          </h3>
          <button type="button" className="plain" aria-label={`Remove change ${number}`} onClick={onRemove}>
            Remove
          </button>
        </div>
      )}
      <p>
        <strong>{subjectOf(offer)}.</strong> {offer.meaning ?? MEANINGS[offer.command.action]}
      </p>
      <CommandFields offer={offer} />
    </div>
  );
}
