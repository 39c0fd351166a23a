import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { grouped, type Proof } from '#election';
import type { Progress } from '#protocol';
import { percent, plural } from '../format';
import { Figure } from '../ui/figure';
import { Meter } from '../ui/meter';

interface VerdictProps {
  headline: string;
  proof: Proof | null;
  heldUp: boolean;
  /** The proof is over several districts. */
  national?: boolean;
  /** Said in place of the proof while there is none. */
  open: string;
  /** The winner's. */
  colour?: string;
  weighted: boolean;
  ballots: Progress;
  /** More headline figures. */
  children: ReactNode;
}

function Trusts({ proof: { sentence: said, trusts = [] } }: { proof: Proof }): ReactNode {
  const sentences = trusts
    .filter(({ sentence }) => !said.includes(sentence))
    .map(({ sentence }) => <p key={sentence}>{sentence}</p>);
  return sentences.length > 0 && <div className="trusts">{sentences}</div>;
}

/** A proof's inequality, and what it trusts. */
export function Grounds({
  proof,
  weighted,
  national,
}: { proof: Proof } & Pick<VerdictProps, 'weighted' | 'national'>): ReactElement {
  const voiding = (amount: string): string =>
    weighted ? `unlisted ballots worth ${plural(amount, 'vote')}` : plural(amount, 'unlisted ballot');
  return (
    <>
      <p className="inequality">
        <code>{proof.inequality}</code>{' '}
        {proof.voidedBy !== null &&
          `It trusts the listed box sizes: ${voiding(proof.voidedBy)}${national ? ', over all districts together,' : ''} could void it.`}
      </p>
      <Trusts proof={proof} />
    </>
  );
}

export function Verdict({
  headline,
  proof,
  heldUp,
  national,
  open,
  colour,
  weighted,
  ballots,
  children,
}: VerdictProps): ReactElement {
  return (
    <section className="verdict" style={{ '--party': colour } as CSSProperties} aria-label="Outcome">
      <div className="verdict-text">
        <p className="eyebrow">{proof ? '✓ Proved' : heldUp ? 'Open, and held up' : 'Open'}</p>
        <h2 aria-live="polite">{headline}</h2>
        <p className="sentence">{proof?.sentence ?? open}</p>
        {proof && <Grounds proof={proof} weighted={weighted} national={national} />}
      </div>
      <dl className="figures">
        <Figure label="Ballots counted" value={grouped(ballots.inspected)}>
          {percent(ballots.inspected, ballots.total)} of {grouped(ballots.total)}
          <Meter {...ballots} />
        </Figure>
        {children}
      </dl>
    </section>
  );
}
