import { useState, type ReactElement } from 'react';
import { grouped } from '#election';
import type { Contest } from '../figures/contest';
import { ballotsIn } from '../figures/counts';
import type { Typed } from '../figures/lines';
import { TotalsFields } from '../figures/totals-fields';
import { plural } from '../format';
import type { Offer } from './offers';

interface Props {
  offer: Offer;
  contest: Contest;
  start: Typed;
}

function ContestFields({ offer, contest, start }: Props): ReactElement {
  const [typed, setTyped] = useState(start);
  const [given, setGiven] = useState(!offer.mayKeep);
  const isRuling = offer.command.action === 'rule';
  const isNamed = offer.contests.length > 1;
  const sum = ballotsIn(contest, typed);
  return (
    <div className={isNamed ? 'change stack' : 'stack'} role="group" aria-label={contest.id}>
      <input type="hidden" name="figures" value={JSON.stringify(given ? typed : null)} />
      {offer.mayKeep ? (
        <label className="choice">
          <input type="checkbox" checked={given} onChange={() => setGiven(!given)} /> Correct {contest.id}
        </label>
      ) : (
        isNamed && <h3>{contest.id}</h3>
      )}
      {given && (
        <>
          <TotalsFields
            contest={contest}
            typed={typed}
            // What a ruling leaves out stays disputed.
            without={isRuling ? ['disputed', 'absent'] : []}
            onType={(line, text) => setTyped({ ...typed, [line]: text })}
          />
          <p className={sum === offer.ballots ? 'sum good' : 'sum'} role="status">
            {sum === null
              ? 'Use whole numbers only'
              : `${grouped(sum)} entered, ${grouped(offer.ballots ?? 0)} expected`}
          </p>
          {!isRuling && !contest.further && sum !== null && sum > 0 && sum !== offer.ballots && (
            <label className="choice" key={sum}>
              <input type="checkbox" name="ballots" value={sum} /> There really are {plural(sum, 'ballot')}:
              change the size
            </label>
          )}
        </>
      )}
    </div>
  );
}

export function FiguresFields({ offer }: { offer: Offer }): ReactElement {
  return (
    <>
      {offer.mayKeep && <p className="quiet">A contest that you do not tick keeps its figures.</p>}
      {offer.contests.map((contest, place) => (
        <ContestFields key={place} offer={offer} contest={contest} start={offer.start?.[place] ?? {}} />
      ))}
    </>
  );
}
