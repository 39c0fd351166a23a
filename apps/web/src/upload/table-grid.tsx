import type { ReactElement } from 'react';
import { COLUMN_ROLES, type ColumnMapping, type ShownRow, type TableReading } from '#protocol';
import type { Picked } from './mending';

const ROW_ROLES = { box: 'box', total: 'total', unused: 'left out', header: 'header', title: 'title' };

function tint(role: ColumnMapping['role'] = 'unused'): string {
  if (role === 'candidate' || role === 'votes' || role === 'name') return 'as-votes';
  if (role === 'blank' || role === 'invalid') return 'as-spoilt';
  if (role === 'district' || role === 'box' || role === 'voter') return 'as-place';
  return role === 'unused' ? 'as-unused' : '';
}

const roleOfRow = ({ role, counts = 'candidate' }: ShownRow): string =>
  role === 'box' && counts !== 'candidate' ? COLUMN_ROLES[counts] : ROW_ROLES[role];

interface GridProps {
  reading: TableReading;
  picked: Picked;
  onPick(axis: Picked['axis'], item: number): void;
}

/** The file's cells, with what each row and column is read as. */
export function TableGrid({ reading: { rows, mapping }, picked, onPick }: GridProps): ReactElement {
  const numbers = Array.from(
    { length: Math.max(0, ...rows.map(({ cells }) => cells.length)) },
    (_, at) => at + 1,
  );
  const columns = new Map(mapping?.columns?.map((it) => [it.column, it]));
  const isPicked = (axis: Picked['axis'], item: number): boolean =>
    picked.axis === axis && picked.items.includes(item);
  return (
    <div className="table-grid" role="region" aria-label="The file's cells" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">{mapping?.boxesInColumns ? 'Column' : 'Row'}</th>
            {numbers.map((number) => {
              const { role = 'unused', header = '', name } = columns.get(number) ?? {};
              const said = role === 'candidate' && name ? `candidate ${name}` : COLUMN_ROLES[role];
              return (
                <th key={number} scope="col" className={tint(role)}>
                  <button
                    type="button"
                    disabled={!columns.has(number)}
                    aria-label={`${header || `Column ${number}`}: ${said}`}
                    aria-pressed={isPicked('columns', number)}
                    onClick={() => onPick('columns', number)}
                  >
                    {said}
                  </button>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <tr key={at} className={`row-${row.role}${isPicked('rows', at) ? ' picked' : ''}`}>
              <th scope="row">
                <button type="button" aria-pressed={isPicked('rows', at)} onClick={() => onPick('rows', at)}>
                  {row.line} <span>{roleOfRow(row)}</span>
                </button>
              </th>
              {numbers.map((number) => (
                <td
                  key={number}
                  className={`${tint(columns.get(number)?.role)}${isPicked('columns', number) ? ' picked' : ''}`}
                  onClick={() => columns.has(number) && onPick('columns', number)}
                >
                  {row.cells[number - 1]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
