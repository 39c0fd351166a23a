import { LIMITS } from '#election';
import type { ListedBox, ListedDistrict } from '../listing';
import type { Checks } from '../reconcile';
import { titleOf } from '../table/table';
import { listed, quoted } from '../text/wording';
import { candidatesOf, separateFields, type Candidates } from './candidates';
import { BALLOTS, type Choice } from './choices';
import { detailsReader } from './details';
import { EMPTY, sumOfKind, type Figure, type FigureReader } from './figures';
import type { Layout, Shape } from './layout';
import type { NamedBox, NamedDistrict } from './naming';
import { faultFigures } from './screen-rows';

const BOXES_STUDIED = 20_000;
const NO_VOTES: readonly number[] = [];

/** Turns named boxes and their figures into districts. `null` after a fault of the table as a whole. */
export function tally(
  layout: Layout,
  shape: Shape,
  named: readonly NamedDistrict[],
  figuresOf: FigureReader,
  checks: Checks,
): ListedDistrict[] | null {
  const { table } = layout;
  const detailsAt = detailsReader(layout);
  const emptyCells: Figure[] = [];
  const noCandidates = new Set<Choice>();

  const boxOf = ({ id, aliases, units }: NamedBox, { documents, places }: Candidates): ListedBox => {
    const votes = documents.map(() => 0);
    let [ballots, blank, invalid, beyond] = [0, 0, 0, 0];
    let [electors, size]: (number | undefined)[] = [];
    for (const unit of units) {
      const figures = figuresOf(unit.rows);
      faultFigures(layout, shape, figures);
      for (const figure of figures) {
        const { choice, count, slot } = figure;
        const place = places.get(choice);
        if (place !== undefined && count >= 0) votes[place] += count;
        else if (place !== undefined && count === EMPTY) emptyCells.push(figure);
        else if (choice.kind !== 'candidate' && choice.kind !== 'part' && slot.column?.role === 'votes')
          noCandidates.add(choice);
      }
      ballots += sumOfKind(figures, 'candidate');
      blank += sumOfKind(figures, 'blank') + (shape === 'voters' ? sumOfKind(figures, 'unnamed') : 0);
      invalid += sumOfKind(figures, 'invalid');
      const stated = checks.box(unit.row, figures);
      beyond += stated.beyond;
      if (stated.electors !== undefined) electors = (electors ?? 0) + stated.electors;
      if (stated.size !== undefined) size = (size ?? 0) + stated.size;
    }
    ballots += blank + invalid;
    const [{ row }] = units;
    if (ballots > LIMITS.ballotsPerBox && shape !== 'manifest')
      table.fault(row, undefined, `a box holds at most ${LIMITS.ballotsPerBox} ballots`);
    const details = detailsAt(row);
    return {
      id,
      aliases,
      ballots,
      details,
      votes: votes.length > 0 ? votes : NO_VOTES,
      blank,
      invalid,
      beyond,
      electors,
      size,
    };
  };

  const districts: ListedDistrict[] = [];
  const unsettled = layout.of('district').length === 0 && !layout.mapping.districtsSettled;
  let cells = 0;
  for (const { id, boxes } of named) {
    const [slates, voted]: Choice[][][] = [[], []];
    for (const { units } of boxes) {
      const [slate, chosen]: Choice[][] = [[], []];
      for (const { rows } of shape === 'manifest' ? [] : units) {
        for (const { choice, count } of figuresOf(rows)) {
          if (choice.kind !== 'candidate' || choice === BALLOTS) continue;
          if (count !== EMPTY || shape === 'long') slate.push(choice);
          if (count > 0) chosen.push(choice);
        }
      }
      slates.push(slate);
      if (unsettled && boxes.length <= BOXES_STUDIED) voted.push(chosen);
    }
    const candidates = candidatesOf(table, slates);
    const { length } = candidates.documents;
    if (length > LIMITS.candidatesPerDistrict)
      return table.refuse(
        `${quoted(id)} has ${length} candidates; the limit is ${LIMITS.candidatesPerDistrict}`,
      );
    if ((cells += length * boxes.length) > LIMITS.priorCells)
      return table.refuse(`boxes × candidates come to more than the limit of ${LIMITS.priorCells}`);
    // Where each candidate has a column, a 0 stands for those who were not on the paper.
    const byZeros = unsettled && shape === 'wide' && length > 3 && voted.length > 3;
    const fields = unsettled ? separateFields(byZeros ? voted : slates, candidates) : null;
    if (fields) {
      const advice =
        'add --district-columns with the columns that name a district, --candidate-columns with the candidates of one, or --one-district if there is but one';
      return table.refuse(`${listed(fields, quoted)} have different rivals and never share a box; ${advice}`);
    }
    districts.push({
      id,
      candidates: candidates.documents,
      boxes: boxes.map((box) => boxOf(box, candidates)),
    });
  }
  const others = [...noCandidates].filter(({ name }) => name !== '');
  if (others.length > 0)
    table.remarks.note(
      `not candidates: read ${listed(others, ({ name, kind }) => `${quoted(name)} as ${kind}`)}`,
    );
  if (emptyCells.length > 0) {
    const where = listed(
      emptyCells,
      ({ row, slot }) => `${titleOf(slot.column!)} in ${table.lines([row])}`,
      3,
    );
    const advice = unsettled ? '; if these are different districts, add --district-columns' : '';
    table.remarks.warn(`no figure is read as 0 votes: ${where}${advice}`);
  }
  return districts;
}
