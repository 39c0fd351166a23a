import type { ReactElement, ReactNode } from 'react';
import { baseInWords, grouped, ruleOf } from '#election';
import type { Amount, ContestStatus } from '#protocol';
import { isPartial, quorumOf } from '#reports';
import { capitalised, plural } from '../format';
import { CandidateRanges } from './candidate-ranges';
import { Rounds } from './rounds';
import { ListSeats } from './seat-ranges';
import type { Palette } from './use-palette';

const QUORUM_BADGES = { met: ['good', 'Met'], open: ['', 'Not met yet'], missed: ['bad', 'Missed'] };

function Fact({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function QuorumFact({ contest }: { contest: ContestStatus }): ReactNode {
  const quorum = quorumOf(contest);
  if (!quorum) return null;
  const [tone, text] = QUORUM_BADGES[quorum.state];
  return (
    <Fact label={`Quorum: ${grouped(quorum.needed)} ${baseInWords(contest)}`}>
      {grouped(quorum.atLeast)} counted <span className={`badge ${tone}`}>{text}</span>
    </Fact>
  );
}

interface Props {
  contest: ContestStatus;
  reserve: Amount;
  palette: Palette;
}

/** A contest's seats, votes, rounds and terms, as far as its rule has them. */
export function ContestFigures({ contest, reserve, palette }: Props): ReactElement {
  const { form, seatRanges, rounds = [], marks, minimum, valid, left, blank, invalid } = contest;
  return (
    <>
      {seatRanges && form !== 'marks' && <ListSeats contest={contest} palette={palette} />}
      <CandidateRanges contest={contest} palette={palette} />
      {rounds.length > 0 && <Rounds contest={contest} />}
      <dl className="facts">
        <Fact label="Uncounted">{grouped(left)}</Fact>
        {BigInt(reserve) > 0n && <Fact label="of which in reserve">{grouped(reserve)}</Fact>}
        {valid !== undefined && <Fact label="Valid ballots">{grouped(valid)}</Fact>}
        <Fact label="Blank">{grouped(blank)}</Fact>
        <Fact label="Invalid">{grouped(invalid)}</Fact>
        <QuorumFact contest={contest} />
        {minimum !== undefined && <Fact label="Minimum to win">{grouped(minimum)}</Fact>}
        <Fact label="Rule">
          {capitalised(ruleOf(contest).title(contest))}
          {form === 'marks' && `; ${plural(marks, 'mark')} a ballot`}
        </Fact>
      </dl>
    </>
  );
}

/** The card of a district's own contest. */
export function OwnContest(props: Props): ReactElement {
  return (
    <section className="card stack">
      <ContestFigures {...props} />
      {isPartial(props.contest) && (
        <p className="quiet small">
          Boxes are counted in the order that proves the outcome soonest, so the votes so far are no sample of
          the rest. Only the ranges are certain.
        </p>
      )}
    </section>
  );
}
