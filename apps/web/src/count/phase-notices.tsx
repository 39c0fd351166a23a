import type { ReactElement } from 'react';
import type { Status } from '#protocol';
import { dateAndTime } from '../format';
import { electionPath } from '../routes';
import { Notice } from '../ui/notice';

/** Says that the count is only prepared, that its result is official, or that it was so once. */
export function PhaseNotices({ status, admin }: { status: Status; admin: boolean }): ReactElement {
  const { id, prepared, official, unlocked = [] } = status;
  const toControls = (text: string): ReactElement | false =>
    admin && (
      <a className="off-wall" href={`#/${electionPath(id)}/controls`}>
        {text} under Controls
      </a>
    );
  return (
    <>
      {prepared && (
        <Notice tone="info" title="This count has not started">
          No box goes to a station yet. {toControls('Start it')}
        </Notice>
      )}
      {official && (
        <Notice tone="good" title={`The result is official since ${dateAndTime(official.at)}`}>
          It takes no more figures and no change. {toControls('Unlock it')}
        </Notice>
      )}
      {unlocked.length > 0 && (
        <Notice tone={official ? 'info' : 'warn'} title="An official result was unlocked">
          {unlocked.map(({ at, reason }, index) => (
            <p key={index}>
              {dateAndTime(at)}: <bdi>{reason}</bdi>
            </p>
          ))}
        </Notice>
      )}
    </>
  );
}
