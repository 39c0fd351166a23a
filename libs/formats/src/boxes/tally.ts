import { LIMITS } from '#election';
import type { ListedBox, ListedDistrict } from '../listing';
import { titleOf, type Table } from '../table/table';
import { counted, listed, quoted } from '../text/wording';
import { candidatesOf, separateFields, type Candidates } from './candidates';
import type { Choice } from './choices';
import type { Details } from './details';
import type { Figure, FigureReader } from './figures';
import type { NamedBox, Naming } from './naming';
import type { Shape } from './shape';
import { BALLOTS } from './slots';

const NO_VOTES: readonly number[] = [];

/** Turns named boxes and their figures into districts, and remarks on what was odd about them. */
export class Tally {
  private readonly emptyCells: Figure[] = [];
  private readonly differences: string[] = [];
  private readonly noCandidates = new Set<Choice>();
  private cells = 0;

  constructor(
    private readonly table: Table,
    private readonly shape: Shape,
    private readonly figuresOf: FigureReader,
    private readonly detailsAt: (row: number) => Details,
  ) {}

  /** `null` after a fault of the table as a whole. */
  districts(naming: Naming, districtsUnsettled: boolean): ListedDistrict[] | null {
    const districts: ListedDistrict[] = [];
    for (const { id, boxes } of naming.districts) {
      const slates = boxes.map((box) =>
        this.figures(box)
          .filter(
            ({ choice, count }) =>
              choice.kind === 'candidate' && choice !== BALLOTS && (count >= 0 || this.shape === 'rows'),
          )
          .map(({ choice }) => choice),
      );
      const candidates = candidatesOf(this.table, slates);
      const { length } = candidates.documents;
      if (length > LIMITS.candidatesPerDistrict) {
        return this.table.refuse(
          `${quoted(id)} has ${length} candidates; the limit is ${LIMITS.candidatesPerDistrict}`,
        );
      }
      if ((this.cells += length * boxes.length) > LIMITS.priorCells) {
        return this.table.refuse(`boxes × candidates come to more than the limit of ${LIMITS.priorCells}`);
      }
      const fields = districtsUnsettled ? separateFields(slates, candidates) : null;
      if (fields) {
        const advice =
          'add --district-columns with the columns that name a district, or --district-columns none if there is but one';
        return this.table.refuse(
          `${listed(fields, quoted)} have different rivals and never share a box; ${advice}`,
        );
      }
      districts.push({
        id,
        candidates: candidates.documents,
        boxes: boxes.map((box) => this.box(box, candidates)),
      });
    }
    this.remark();
    return districts;
  }

  private figures({ units }: NamedBox): Figure[] {
    return units.length === 1
      ? this.figuresOf(units[0].rows)
      : units.flatMap(({ rows }) => this.figuresOf(rows));
  }

  private box(box: NamedBox, { documents, places }: Candidates): ListedBox {
    const votes = documents.map(() => 0);
    const sums = { candidate: 0, blank: 0, invalid: 0 };
    const stated: Figure[] = [];
    for (const figure of this.figures(box)) {
      const { choice, count, row, slot } = figure;
      const kind = choice.kind === 'unnamed' && this.shape === 'voters' ? 'blank' : choice.kind;
      const place = places.get(choice);
      if (choice.kind !== 'candidate' && slot.naming.length > 0) this.noCandidates.add(choice);
      if (count < 0) {
        if (place !== undefined) this.emptyCells.push(figure);
      } else if (kind === 'unnamed') {
        if (count > 0) this.table.fault(row, slot.naming[0], `${counted(count, 'vote')} for no candidate`);
      } else if (kind === 'valid' || kind === 'total') stated.push(figure);
      else if (kind !== 'ignored') {
        sums[kind] += count;
        if (place !== undefined) votes[place] += count;
      }
    }
    const { candidate, blank, invalid } = sums;
    const ballots = candidate + blank + invalid;
    const { row, rows } = box.units[0];
    if (ballots > LIMITS.ballotsPerBox)
      this.table.fault(row, undefined, `a box holds at most ${LIMITS.ballotsPerBox} ballots`);
    // Offices differ on whether a total includes the blank and the invalid ballots.
    const readings = [candidate, candidate + blank, candidate + invalid, ballots];
    const whole =
      box.units.length === 1 && (rows.length === 1 || stated.every(({ method }) => method === ''));
    const odd = whole ? stated.find(({ count }) => !readings.includes(count)) : undefined;
    if (odd)
      this.differences.push(
        `${this.table.lines([odd.row])} (${odd.count} in ${quoted(odd.choice.name)} against ${ballots})`,
      );
    return {
      id: box.id,
      aliases: box.aliases,
      ballots,
      details: this.detailsAt(row),
      votes: documents.length > 0 ? votes : NO_VOTES,
      blank,
      invalid,
    };
  }

  private remark(): void {
    const { table, emptyCells, differences } = this;
    const fates = {
      blank: 'blank',
      invalid: 'invalid',
      valid: 'a total',
      total: 'a total',
      ignored: 'no votes',
      unnamed: 'blank',
      candidate: '',
    };
    const others = [...this.noCandidates].filter(({ kind }) => kind !== 'unnamed' || this.shape === 'voters');
    if (others.length > 0) {
      const readings = listed(
        others,
        ({ name, kind }) => `${name ? quoted(name) : 'an empty choice'} as ${fates[kind]}`,
      );
      table.remarks.note(`not candidates: read ${readings}`);
    }
    if (emptyCells.length > 0) {
      const cells = listed(
        emptyCells,
        ({ row, slot }) => `${titleOf(slot.column!)} in ${table.lines([row])}`,
        3,
      );
      table.remarks.warn(`no figure is read as 0 votes: ${cells}`);
    }
    if (differences.length > 0) {
      const boxes = counted(differences.length, 'box', 'boxes');
      table.remarks.warn(
        `the stated total differs from votes plus blank plus invalid in ${boxes}: ${listed(differences, String, 3)}`,
      );
    }
  }
}
