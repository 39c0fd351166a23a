import type { ReactElement } from 'react';
import { MILESTONES } from '#election';
import type { Status } from '#protocol';
import { duration, MILESTONE_NAMES, percent, timeOfDay } from '../format';

export function Milestones({ status }: { status: Status }): ReactElement {
  const { milestones, stopAt, ballots } = status;
  return (
    <section className="card stack">
      <h2>Milestones</h2>
      <ol className="milestones">
        {MILESTONES.map((name, index) => {
          const reached = milestones[name];
          const wanted = index <= MILESTONES.indexOf(stopAt);
          return (
            <li key={name} className={reached ? 'reached' : wanted ? 'wanted' : undefined}>
              <strong>{MILESTONE_NAMES[name]}</strong>{' '}
              {reached ? (
                <span title={timeOfDay(reached.at)}>
                  with {percent(reached.ballots, ballots.total)} of ballots, after {duration(reached.seconds)}
                </span>
              ) : (
                <span>{wanted ? 'not reached' : 'not asked for'}</span>
              )}
            </li>
          );
        })}
      </ol>
    </section>
  );
}
