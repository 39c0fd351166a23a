import type { Comparison } from '#compare';
import type { Election, Milestone } from '#election';
import { printable, table } from '../terminal';

const UNTIL: Record<Milestone, string> = {
  national: "until the election's outcome is proved",
  districts: 'until every district is proved',
  full: 'of the full count, which no order changes',
};

/** The strategies from the cheapest to the dearest, with what the figures mean. */
export function describeComparison(election: Election, comparison: Comparison): string {
  const { optimal, strategies, fullCost, simulation } = comparison;
  // Five significant digits of the full cost, so that a column's decimal points line up.
  const decimals = Math.max(0, Math.min(12, 4 - Math.floor(Math.log10(fullCost || 1))));
  const format = new Intl.NumberFormat('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  const header = ['Strategy', 'Expected cost', '95 % interval', 'Of full count', 'Of optimum', 'Method'];
  const rows = Object.entries(strategies)
    .sort(([, a], [, b]) => a.expectedCost - b.expectedCost)
    .map(([name, { expectedCost, exact, interval }]) => [
      name,
      format.format(expectedCost),
      interval ? `± ${format.format(interval[1] - expectedCost)}` : '',
      fullCost > 0 ? `${((100 * expectedCost) / fullCost).toFixed(2)} %` : '',
      optimal ? `${(expectedCost / optimal).toFixed(3)} ×` : '',
      exact ? 'exact' : 'simulated',
    ]);
  const inUse = (cells: string[]): string[] =>
    cells.filter((_, column) => rows.some((row) => row[column] !== ''));
  const noPriors = election.districts.every(({ boxes }) => boxes.every((box) => !box.hasPrior));
  return [
    `${printable(election.name)}: expected cost ${UNTIL[election.stopAt]}`,
    '',
    table(inUse(header), rows.map(inUse)),
    '',
    `The full count costs ${format.format(fullCost)}.`,
    optimal === null
      ? 'The optimum is out of reach for this election.'
      : `The optimum is ${format.format(optimal)}.`,
    ...(simulation
      ? [`Simulated on the same ${simulation.runs} sampled elections each, with seed ${simulation.seed}.`]
      : []),
    noPriors
      ? 'No box has a prior, so these figures are for a dead heat among all candidates.'
      : 'These figures hold if each ballot follows its prior. A real swing changes them.',
  ].join('\n');
}
