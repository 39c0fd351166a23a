import type { ReactElement } from 'react';
import { grouped } from '#election';
import type { Contest } from './contest';
import { ballotsIn, countOn } from './counts';
import { isVoteLine, labelOf, linesOf, type Typed } from './lines';

interface Props {
  contest: Contest;
  caption?: string;
  columns: readonly (readonly [heading: string, typed: Typed])[];
  /** It is not known how many ballots the figures cover. */
  noTotal?: boolean;
}

/** One entry, or several side by side with the lines marked where they differ. */
export function CountsTable({ contest, caption, columns, noTotal }: Props): ReactElement {
  const entries = columns.map(([, typed]) => typed);
  const lines = linesOf(contest, ...entries).filter((it) => !noTotal || (it !== 'valid' && it !== 'absent'));
  const cells = (count: (typed: Typed) => number | null): ReactElement[] =>
    entries.map((typed, index) => (
      <td key={index} className="number">
        {grouped(count(typed) ?? '?')}
      </td>
    ));
  return (
    <table className="counts">
      {caption && <caption>{caption}</caption>}
      <thead>
        <tr>
          <th>{contest.form === 'ranking' ? 'Ranking' : 'For'}</th>
          {columns.map(([heading], index) => (
            <th key={index} className="number">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {lines.map((line) => {
          const differs = new Set(entries.map((typed) => countOn(typed, line))).size > 1;
          return (
            <tr key={line} className={differs ? 'differs' : isVoteLine(line) ? undefined : 'quiet'}>
              <th scope="row">
                {labelOf(contest, line)} {differs && <span className="badge warn">differs</span>}
              </th>
              {cells((typed) => countOn(typed, line))}
            </tr>
          );
        })}
      </tbody>
      {!noTotal && (
        <tfoot>
          <tr>
            <th scope="row">{contest.form === 'marks' ? 'All ballots' : 'Total'}</th>
            {cells((typed) => ballotsIn(contest, typed))}
          </tr>
        </tfoot>
      )}
    </table>
  );
}
