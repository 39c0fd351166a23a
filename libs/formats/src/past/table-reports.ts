import { ruleOf } from '#election';
import type { ContestFigures, ContestOutline, DistrictOutline, ResultsDocument } from '#protocol';
import { sum } from '../table/numbers';
import { counted, listed, quoted } from '../text/wording';
import { fewestBallots } from './contents';
import { rowsOfTable, type ResultsTable, type Row } from './table-rows';

/**
 * A row's figures. Until it is final they cover only the ballots that they account for. `size` is what the ballots
 * are known to be from elsewhere, and `most` what they can be.
 */
export function figuresIn(
  { found, votes, rankings }: Row,
  contest: ContestOutline,
  { final, size, most }: { final: boolean; size?: number; most: number },
): ContestFigures & { ballots: number } {
  const { blank, invalid, beyond } = found;
  const { form } = ruleOf(contest);
  const given = { votes: Object.fromEntries(votes) };
  // A stated size that the box cannot hold has to reach the count, where it makes the report wait.
  if (form !== 'marks') {
    const rest = final || found.ballots + beyond > most ? beyond : 0;
    const choices = form === 'ranking' && rankings ? { rankings } : given;
    return { ...choices, blank: blank + rest, invalid, ballots: found.ballots + rest };
  }
  const least = fewestBallots(
    contest,
    contest.candidates.map(({ name }) => votes.get(name) ?? 0),
  );
  const stated = found.size ?? (final ? size : undefined);
  // Many offices count unused and void marks, not ballots.
  const spoiled = least + blank + invalid <= (stated ?? 0) ? { blank, invalid } : { blank: 0, invalid: 0 };
  const fewest = least + spoiled.blank + spoiled.invalid;
  const isClosed = stated !== undefined && (final || stated > most);
  return { ...given, ...spoiled, ballots: isClosed ? Math.max(stated, fewest) : fewest };
}

/** What a table reports so far, in the election's names. Faults go to the table's reader. */
export async function reportsInTable(
  table: ResultsTable,
  districts: readonly DistrictOutline[],
  final: boolean,
): Promise<ResultsDocument> {
  const { own, further } = await rowsOfTable(table, districts, false);
  const remarks = table.reader.report.about(table.file.name);
  const lagging: string[] = [];
  const results = districts.flatMap((district) =>
    district.boxes.flatMap((box) => {
      const row = own.get(box);
      if (!row) return [];
      const [most, size] = [box.most ?? box.ballots, box.most === undefined ? box.ballots : undefined];
      const figures = figuresIn(row, district, { final, size, most });
      const { ballots } = figures;
      const isUnsized = ruleOf(district).form === 'marks' && (row.found.size ?? size) === undefined;
      if (final && isUnsized && district.quorum !== undefined)
        remarks.fault(`does not state the ballots of ${quoted(box.id)}, on which the quorum depends`);
      const contests = (district.contests ?? []).flatMap((contest, place) => {
        const its = box.further?.[place] ? further.get(contest.id)?.get(box) : undefined;
        if (!its) return [];
        const found = figuresIn(its, contest, { final, size: ballots, most: Infinity });
        // Fewer ballots would say that the others do not have the contest, and they may only be uncounted.
        if (final || found.ballots === ballots) return [[contest.id, found] as const];
        lagging.push(`${quoted(contest.id)} in ${quoted(box.id)}`);
        return [];
      });
      const more = {
        ...(contests.length > 0 && { contests: Object.fromEntries(contests) }),
        ...(final && { final }),
      };
      return { district: district.id, box: box.id, ...figures, ...more };
    }),
  );
  if (lagging.length > 0)
    remarks.warn(
      `uncounted until --final, as the figures cover other ballots than the box's own contest: ${listed(lagging, String)}`,
    );
  const beyond = sum([...own.values()].map(({ found }) => found.beyond));
  if (beyond > 0)
    remarks.note(
      `its ${counted(beyond, 'ballot')} without figures: ${final ? 'blank, as the boxes are final' : 'uncounted, or blank with --final'}`,
    );
  return { results };
}
