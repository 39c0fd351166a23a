import { useState, type ReactElement } from 'react';
import { grouped, MILESTONES } from '#election';
import { beforeLocking, shownState, type ElectionCommand, type Status } from '#protocol';
import { call } from '../api/client';
import { randomKey } from '../api/intentions';
import { useAction } from '../api/use-action';
import { dateAndTime, MILESTONE_NAMES } from '../format';
import { electionPath } from '../routes';
import { goTo } from '../session/address';
import { ActionRow } from '../ui/action-row';
import { Dialog, ReasonField } from '../ui/dialog';
import { optionalText } from '../ui/form-data';
import { Warnings } from '../ui/notice';
import { SettingsList } from './settings-list';

interface Control {
  readonly title: string;
  readonly text: string;
  readonly button: string;
  readonly command: ElectionCommand | { readonly action: 'delete' };
}

const PAUSE: Control = {
  title: 'Pause the count',
  text: 'No more boxes are handed out. Those that stations hold are still accepted.',
  button: 'Pause',
  command: { action: 'pause' },
};
const RESUME: Control = {
  title: 'Resume the count',
  text: 'Stations get boxes again.',
  button: 'Resume',
  command: { action: 'resume' },
};
const START: Control = {
  title: 'Start the count',
  text: 'Stations get boxes from now on, and the clock runs.',
  button: 'Start the count',
  command: { action: 'resume' },
};
const LOCK: Control = {
  title: 'Make the result official',
  text: 'It is locked against figures, changes and deletion. Unlocking takes a reason, and shows on every proof.',
  button: 'Make it official',
  command: { action: 'lock' },
};
const UNLOCK: Control = {
  title: 'Unlock the result',
  text: 'It is no longer official, and can change again. The board and every proof show your reason from now on.',
  button: 'Unlock',
  command: { action: 'unlock' },
};
const CANCEL: Control = {
  title: 'Cancel the count',
  text: 'It ends for good, and no more results are accepted. Its log is kept.',
  button: 'Cancel the count',
  command: { action: 'cancel' },
};
const DELETE: Control = {
  title: 'Delete the election',
  text: 'Its results and its log are removed for good. Download the audit log first.',
  button: 'Delete',
  command: { action: 'delete' },
};

const isFinal = (control: Control): boolean => [CANCEL, DELETE, UNLOCK].includes(control);

function controlsFor(status: Status): Control[] {
  const further = MILESTONES.slice(MILESTONES.indexOf(status.stopAt) + 1).map((milestone): Control => ({
    title: `Go on to ${MILESTONE_NAMES[milestone].toLowerCase()}`,
    text: `Counting goes on until ${milestone === 'full' ? 'every ballot is counted' : 'every district is proved'}. This cannot be lowered again.`,
    button: milestone === 'full' ? 'Count every ballot' : 'Prove every district',
    command: { action: 'stop-at', stopAt: milestone },
  }));
  return {
    prepared: [START, ...further, CANCEL],
    counting: [PAUSE, ...further, CANCEL],
    paused: [RESUME, ...further, CANCEL],
    finished: [LOCK, ...further, DELETE],
    official: [UNLOCK],
    cancelled: [DELETE],
  }[shownState(status)];
}

function ControlDialog({
  status,
  control,
  onClose,
}: {
  status: Status;
  control: Control;
  onClose(): void;
}): ReactElement {
  const sending = useAction();
  // A second pause has the body of the first, and must not be taken for its repeat.
  const [occasion] = useState(randomKey);
  const path = electionPath(status.id);
  const { action, ...fields } = control.command;
  const confirm = (data: FormData): void => {
    const body = { ...fields, force: data.has('force') || undefined, reason: optionalText(data, 'reason') };
    if (action !== 'delete')
      return sending.run(() => call('POST', `${path}/${action}`, { body, occasion }), onClose);
    sending.run(
      () => call('DELETE', path, { seconds: null }),
      () => goTo(''),
    );
  };
  return (
    <Dialog
      title={`${control.title}?`}
      confirm={control.button}
      danger={isFinal(control)}
      action={sending}
      onConfirm={confirm}
      onClose={onClose}
    >
      <p>
        <strong>{status.name}.</strong> {control.text}
      </p>
      {control === LOCK && <Warnings lines={beforeLocking(status)} />}
      {control === LOCK && (
        <label className="choice">
          <input type="checkbox" name="force" /> Force it, even if a box is still being counted. Its figures
          are then refused
        </label>
      )}
      {control !== DELETE && <ReasonField required={isFinal(control)} />}
    </Dialog>
  );
}

export function Controls({ status }: { status: Status }): ReactElement {
  const [chosen, setChosen] = useState<Control | null>(null);
  const [spent, total] = [status.cost.spent, status.cost.total].map((cost) => grouped(Math.round(cost)));
  return (
    <div className="medium stack">
      <section className="card stack">
        <h2>This count</h2>
        <SettingsList
          settings={status}
          more={{ Created: dateAndTime(status.createdAt), 'Cost so far': `${spent} of ${total}` }}
        />
      </section>
      <section className="card">
        <h2>Controls</h2>
        <ul>
          {controlsFor(status).map((control) => (
            <ActionRow key={control.title} title={control.title} text={control.text}>
              <button className={isFinal(control) ? 'risky' : undefined} onClick={() => setChosen(control)}>
                {control.button}
              </button>
            </ActionRow>
          ))}
        </ul>
      </section>
      {chosen && <ControlDialog status={status} control={chosen} onClose={() => setChosen(null)} />}
    </div>
  );
}
