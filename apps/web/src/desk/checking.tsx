import type { ReactElement, ReactNode } from 'react';
import { contestsOn } from '../figures/contest';
import { countOn, votesIn } from '../figures/counts';
import { CountsTable } from '../figures/counts-table';
import { boxSize, plural } from '../format';
import { Warnings } from '../ui/notice';
import type { Message } from './desk-state';
import { sizeOf, type Draft } from './draft';
import type { DeskStore } from './use-desk';

export function DraftTables({ draft: { job, typed } }: { draft: Draft }): ReactNode {
  return contestsOn(job).map((contest, place) => (
    <CountsTable
      key={place}
      contest={contest}
      caption={typed.length > 1 ? contest.id : undefined}
      columns={[['Ballots', typed[place]]]}
    />
  ));
}

/** Such figures are taken, but more often than not a line was forgotten. */
function doubts({ job, typed }: Draft): string[] {
  return contestsOn(job).flatMap((contest, place) => {
    const [valid, votes] = [countOn(typed[place], 'valid'), votesIn(contest, typed[place])];
    const fewer = `${contest.id} has only ${plural(votes, 'vote')} on ${plural(valid, 'valid ballot')}.`;
    return votes < valid ? `${fewer} A ballot with no mark is blank.` : [];
  });
}

/** No sum can catch a pile that was left out of a box whose size is not known. */
function closing(draft: Draft): string[] {
  const { boxBallots, most } = draft.job;
  if (most === undefined) return [];
  const size = plural(sizeOf(draft), 'ballot');
  return [
    `This closes the box at ${size}; it is listed with ${boxSize(boxBallots, most)}. Is every ballot entered?`,
  ];
}

/** A last look: figures that add up can still stand against the wrong names. */
export function Checking({ draft, store }: { draft: Draft; store: DeskStore }): ReactElement {
  const back = (): void => store.set({ step: 'counting', draft });
  const send = (): void => store.set({ step: 'sending', draft, message: { kind: 'result' } });
  return (
    <section className="card stack" onKeyDown={(event) => event.key === 'Escape' && back()}>
      <h2>Is each figure against the right name?</h2>
      <Warnings lines={[...doubts(draft), ...closing(draft)]} />
      <DraftTables draft={draft} />
      <div className="buttons even last-look">
        <button className="large" onClick={back}>
          Change
        </button>
        {/* The second click of a double click on "Check" would land here. */}
        <button className="primary large" autoFocus onClick={(event) => event.detail < 2 && send()}>
          Send
        </button>
      </div>
    </section>
  );
}

export function Sending({ draft, message }: { draft: Draft; message: Message }): ReactElement {
  return (
    <section className="card stack">
      <h2 aria-live="polite">
        <span className="pulse" /> Sending…
      </h2>
      <p className="quiet">This is saved on the device, and goes out by itself when the server answers.</p>
      {message.kind === 'result' && <DraftTables draft={draft} />}
    </section>
  );
}
