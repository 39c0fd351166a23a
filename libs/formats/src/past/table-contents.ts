import { fail, ok, type Election, type PastElection } from '#election';
import type { BoxOutline, ContestFigures, ContestOutline } from '#protocol';
import type { Read } from '../input';
import { counted } from '../text/wording';
import { contentsFrom, outlineOf, type FiguresSource } from './contents';
import { figuresIn } from './table-reports';
import { rowsOfTable, type ResultsTable, type Row } from './table-rows';

/** What an election's boxes hold by a table. Notes and warnings go to the table's reader. */
export async function contentsInTable(
  table: ResultsTable,
  election: Election,
): Promise<Read<PastElection['contents']>> {
  const { report } = table.reader;
  const districts = outlineOf(election);
  const outlines = new Map(districts.map((it) => [it.id, it]));
  const { own, further } = await rowsOfTable(table, districts, true);
  if (report.faultCount > 0) return fail(report.faults);
  let [padded, unspoiled] = [0, 0];
  // The election has the boxes' sizes, so those that the table states are left out.
  const figuresOf = (row: Row, contest: ContestOutline, box: BoxOutline): ReturnType<typeof figuresIn> => {
    const found = { ...row.found, beyond: 0, size: undefined };
    const figures = figuresIn({ ...row, found }, contest, { final: true, size: box.ballots, most: Infinity });
    if (figures.blank! + figures.invalid! < found.blank + found.invalid) unspoiled++;
    return figures;
  };
  const source: FiguresSource = (district, box) => {
    const row = own.get(box);
    if (!row) return box.ballots === 0 ? ok({}) : fail('the results have nothing for it');
    const contests: [string, ContestFigures][] = [];
    for (const [place, race] of (district.contests ?? []).entries()) {
      const its = box.further?.[place] && further.get(race.id)!.get(box);
      if (its) contests.push([race.id, figuresOf(its, race, box)]);
    }
    const figures = figuresOf(row, outlines.get(district.id)!, box);
    const rest = Math.max(0, box.ballots - figures.ballots);
    padded += rest;
    return ok({
      ...figures,
      blank: figures.blank! + rest,
      ballots: figures.ballots + rest,
      contests: Object.fromEntries(contests),
    });
  };
  const held = contentsFrom(election, source);
  const remarks = report.about(table.file.name);
  if (padded > 0)
    remarks.warn(
      `has ${counted(padded, 'ballot')} fewer than the election lists; they are replayed as blank`,
    );
  if (unspoiled > 0)
    remarks.note(
      `the blank and invalid figures of ${counted(unspoiled, 'box', 'boxes')} are too large to be ballots, and are left out`,
    );
  return held.ok ? ok(held.value.contents) : held;
}
