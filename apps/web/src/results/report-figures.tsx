import type { ReactElement } from 'react';
import type { Contest } from '../figures/contest';
import { ballotsIn } from '../figures/counts';
import { linesOf, type Typed } from '../figures/lines';
import { TotalsFields } from '../figures/totals-fields';
import { plural } from '../format';
import { FaultText } from '../ui/form';
import { contestPath, isEmpty, linePath } from './box-report';

interface Props {
  contest: Contest;
  /** The box carries other contests too. */
  named: boolean;
  typed: Typed;
  faultAt(path: string): string | undefined;
  onChange(typed: Typed): void;
}

/** The paths of the faults that `ReportFigures` shows. */
export function figurePaths(contest: Contest, typed: Typed): string[] {
  const at = contestPath(contest);
  return [at, `${at}.votes`, ...linesOf(contest, typed).map((line) => linePath(contest, line))];
}

export function ReportFigures({ contest, named, typed, faultAt, onChange }: Props): ReactElement {
  const [at, sum] = [contestPath(contest), ballotsIn(contest, typed)];
  const faults = Object.fromEntries(
    linesOf(contest, typed).map((it) => [it, faultAt(linePath(contest, it))]),
  );
  return (
    <div className={named ? 'change stack' : 'stack'} role="group" aria-label={contest.id}>
      {named && <h3>{contest.id}</h3>}
      <TotalsFields
        unfocused
        contest={contest}
        typed={typed}
        faults={faults}
        onType={(line, text) => onChange({ ...typed, [line]: text })}
      />
      <p className="sum" aria-live="polite">
        {named && isEmpty(typed)
          ? 'Not reported'
          : sum === null
            ? 'No sum'
            : `${plural(sum, 'ballot')} entered`}
      </p>
      <FaultText>{faultAt(at) ?? faultAt(`${at}.votes`)}</FaultText>
    </div>
  );
}
