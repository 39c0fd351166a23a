import { useState, type CSSProperties, type ReactElement } from 'react';
import { grouped } from '#election';
import { extent, plural } from '../format';
import type { Palette } from './use-palette';

export type Badge = readonly [tone: string, text: string];

export const WITHDRAWN: Badge = ['bad', 'Withdrawn'];

export interface Line {
  readonly at: bigint;
  readonly label: string;
}

export interface Range {
  readonly name: string;
  readonly party: string;
  readonly note?: string;
  readonly atLeast: bigint;
  readonly atMost: bigint;
  /** Where its bar is crossed by the line to pass. */
  readonly line?: bigint;
  readonly badge?: Badge;
}

interface RangesProps {
  ranges: readonly Range[];
  /** The amount at the right end of every bar. */
  scale: bigint;
  line: Line | null;
  /** How many are shown before "Show all". */
  first: number;
  legend: readonly [certain: string, possible: string];
  palette: Palette;
}

function Bar({ range, scale, palette }: { range: Range; scale: bigint; palette: Palette }): ReactElement {
  const { name, party, note, atLeast, atMost, line, badge } = range;
  return (
    <li style={{ '--party': palette.of(party) } as CSSProperties}>
      <span className="range-name">
        <input
          type="color"
          aria-label={`Colour of ${party}`}
          title="Change the colour"
          value={palette.of(party)}
          onChange={(event) => palette.choose(party, event.target.value)}
        />
        <span>
          <bdi>{name}</bdi> {note && <small>{note}</small>}{' '}
          {badge && <span className={`badge ${badge[0]}`}>{badge[1]}</span>}
        </span>
      </span>{' '}
      <span className={atMost >= 10n ** 15n ? 'range-figures long' : 'range-figures'}>
        <span>
          {atLeast === atMost ? 'exactly' : 'at least'} <b>{grouped(atLeast)}</b>
        </span>{' '}
        {atLeast !== atMost && (
          <span>
            at most <i>{grouped(atMost)}</i>
          </span>
        )}
      </span>
      <span className="range-bar" aria-hidden>
        <span className="possible" style={{ width: extent(atMost, scale) }} />
        <span className="certain" style={{ width: extent(atLeast, scale) }} />
        {line !== undefined && <span className="line" style={{ left: extent(line, scale) }} />}
      </span>
    </li>
  );
}

/** "At least, at most" bars. A partial tally is biased, so this is the only way one is shown. */
export function Ranges({ ranges, scale, line, first, legend, palette }: RangesProps): ReactElement {
  const [all, setAll] = useState(false);
  const at = line && extent(line.at, scale);
  return (
    <div className="ranges">
      {line && (
        <p className="line-label">
          <span style={{ left: at!, transform: `translateX(-${at})` }}>{line.label}</span>
        </p>
      )}
      <ul>
        {(all ? ranges : ranges.slice(0, first)).map((range) => (
          <Bar key={range.name} range={range} scale={scale} palette={palette} />
        ))}
      </ul>
      <div className="spread">
        <p className="legend">
          <span>
            <i className="key certain" /> {legend[0]}
          </span>
          <span>
            <i className="key possible" /> {legend[1]}
          </span>
        </p>
        {ranges.length > first && (
          <button className="plain" onClick={() => setAll(!all)}>
            {all ? 'Show fewer' : `Show ${plural(ranges.length - first, 'other')}`}
          </button>
        )}
      </div>
    </div>
  );
}
