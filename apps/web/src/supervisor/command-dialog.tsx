import type { ReactElement, ReactNode } from 'react';
import type { DistrictCommand } from '#protocol';
import { call, type Answer } from '../api/client';
import { useAction } from '../api/use-action';
import { districtPath } from '../routes';
import { Dialog, ReasonField } from '../ui/dialog';
import { textOf } from '../ui/form';
import { CommandFields } from './command-fields';
import type { Offer } from './offers';
import { readCommand } from './read-command';

const EFFECTS: Readonly<Record<DistrictCommand['action'], string>> = {
  missing: 'Nobody is sent for the box. Its ballots stay uncounted, and every proof allows for them.',
  found: 'The box can be asked for again, at its listed size.',
  'write-off':
    'Its uncounted and disputed ballots will never be counted, and proofs no longer allow for them.',
  resize: 'The box is counted at the new size. More ballots can reopen the district.',
  'add-box': 'Its ballots come out of the reserve, as far as that goes. Any more can reopen the district.',
  'close-reserve': 'No more ballots are expected, and proofs no longer allow for them.',
  rule: 'Say what the disputed ballots are. Any that you leave out stay disputed.',
  recount: 'Its figures are dropped, and stations count it again. This can reopen the district.',
  correct: 'These replace its figures. This can reopen the district.',
  choose: 'This entry goes into the tally, and the other is set aside.',
  fill: 'Clinch never breaks a tie. This records who got the seats.',
  split: 'Votes move from the pool to these names, listed or new.',
};

export function CommandButtons({
  offers,
  onChoose,
}: {
  offers: readonly Offer[];
  onChoose(offer: Offer): void;
}): ReactNode {
  return offers.map((offer, index) => (
    <button key={index} onClick={() => onChoose(offer)}>
      {offer.label}
    </button>
  ));
}

interface Props {
  election: string;
  offer: Offer;
  onDone(): void;
  onClose(): void;
}

export function CommandDialog({ election, offer, onDone, onClose }: Props): ReactElement {
  const sending = useAction();
  const { command, district } = offer;
  const send = async (data: FormData): Promise<Answer<unknown>> => {
    const completed = readCommand(offer, data);
    if (!completed.ok) return completed;
    const { action, ...fields } = completed.value;
    const body = { ...fields, reason: textOf(data, 'reason') };
    return call('POST', `${districtPath(election, district)}/${action}`, { body });
  };
  const finish = (): void => {
    onDone();
    onClose();
  };
  return (
    <Dialog
      title={offer.label}
      confirm="Confirm"
      danger={command.action === 'write-off'}
      action={sending}
      onConfirm={(data) => sending.run(() => send(data), finish)}
      onClose={onClose}
    >
      <p>
        <strong>
          District {district}
          {'box' in command && typeof command.box === 'string' && `, box ${command.box}`}.
        </strong>{' '}
        {EFFECTS[command.action]}
      </p>
      <CommandFields offer={offer} />
      <ReasonField required />
    </Dialog>
  );
}
