import type { ReactNode } from 'react';
import type { DistrictStatus } from '#protocol';
import { usePaging } from '../ui/use-paging';
import { ContestFigures } from './contest-figures';
import type { Palette } from './use-palette';
import { Grounds } from './verdict';
import { contestHeadline, furtherProgress, openSentence } from './wording';

interface Props {
  district: DistrictStatus;
  weighted: boolean;
  palette: Palette;
}

export function FurtherContests({ district, weighted, palette }: Props): ReactNode {
  const [shown, more] = usePaging(district.contests ?? [], 24);
  return (
    shown.length > 0 && (
      <>
        <h2>
          Further contests <small>{furtherProgress(district)} proved</small>
        </h2>
        <div className="further">
          {shown.map((contest) => (
            <section key={contest.id} className="card stack" aria-label={contest.id}>
              <div>
                <div className="spread">
                  <h2>{contest.id}</h2>
                  <span className={contest.proof ? 'badge good' : 'badge'}>
                    {contest.proof ? '✓ Proved' : 'Open'}
                  </span>
                </div>
                <p className="headline" aria-live="polite">
                  {contestHeadline(contest)}
                </p>
                <p>{contest.proof?.sentence ?? openSentence(contest)}</p>
                {contest.proof && <Grounds proof={contest.proof} weighted={weighted} />}
              </div>
              <ContestFigures contest={contest} reserve={district.reserve} palette={palette} />
            </section>
          ))}
        </div>
        {more}
      </>
    )
  );
}
