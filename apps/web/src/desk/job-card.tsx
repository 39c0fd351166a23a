import type { ReactElement } from 'react';
import { grouped } from '#election';
import type { InspectionJob } from '#protocol';
import { boxSize, plural } from '../format';

function whichBallots({ first, ballots, boxBallots, most }: InspectionJob): string {
  if (most !== undefined) return `All of it: ${boxSize(boxBallots, most)}`;
  if (ballots === boxBallots) return ballots === 1 ? 'Its one ballot' : `All ${plural(ballots, 'ballot')}`;
  if (ballots === 1) return `Ballot ${grouped(first)} of ${grouped(boxBallots)}`;
  return `Ballots ${grouped(first)} to ${grouped(first + ballots - 1)} of ${grouped(boxBallots)}`;
}

export function JobCard({ job }: { job: InspectionJob }): ReactElement {
  return (
    <section className="job" aria-label="What to fetch" aria-live="polite">
      <div>
        <p className="eyebrow">Fetch box</p>
        <h2>{job.box}</h2>
      </div>
      <strong>{whichBallots(job)}</strong>
      <p className="where">
        District <b>{job.district}</b> · {job.electionName}
      </p>
    </section>
  );
}
