import type { ReactElement } from 'react';
import { grouped } from '#election';
import { linesOf, sumOf } from './counts';

interface Props {
  candidates: readonly string[];
  columns: readonly (readonly [heading: string, counts: readonly number[]])[];
}

/** One entry, or several side by side with the lines marked where they differ. */
export function CountsTable({ candidates, columns }: Props): ReactElement {
  return (
    <table className="counts">
      <thead>
        <tr>
          <th>For</th>
          {columns.map(([heading], index) => (
            <th key={index} className="number">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {linesOf(candidates).map((name, line) => {
          const differs = new Set(columns.map(([, counts]) => counts[line])).size > 1;
          return (
            <tr key={line} className={differs ? 'differs' : line >= candidates.length ? 'quiet' : undefined}>
              <th scope="row">
                {name} {differs && <span className="badge warn">differs</span>}
              </th>
              {columns.map(([, counts], index) => (
                <td key={index} className="number">
                  {grouped(counts[line])}
                </td>
              ))}
            </tr>
          );
        })}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Total</th>
          {columns.map(([, counts], index) => (
            <td key={index} className="number">
              {grouped(sumOf(counts))}
            </td>
          ))}
        </tr>
      </tfoot>
    </table>
  );
}
