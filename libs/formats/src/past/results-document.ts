import {
  fail,
  FieldReader,
  LIMITS,
  ok,
  pathTo,
  type Election,
  type Fault,
  type Fields,
  type Result,
} from '#election';
import type { Figures } from '#protocol';
import { quoted } from '../text/wording';
import type { FiguresSource } from './contents';

const NUMBERS = ['blank', 'invalid', 'disputed', 'ballots'];
const FIGURES = ['votes', 'rankings', ...NUMBERS];

function checkFigures(read: FieldReader, path: string, fields: Fields): void {
  const whole = (at: string, value: unknown): number => read.whole(at, value, 0, LIMITS.ballotsPerBox);
  for (const key of NUMBERS) if (fields[key] !== undefined) whole(pathTo(path, key), fields[key]);
  const { votes = {}, rankings = [] } = fields;
  for (const [name, count] of Object.entries(read.object(`${path}.votes`, votes) ?? {}))
    whole(pathTo(`${path}.votes`, name), count);
  read.list(`${path}.rankings`, rankings, 0, LIMITS.ballotsPerBox).forEach((item, index) => {
    const at = `${path}.rankings[${index}]`;
    const { ranking, count } = read.object(at, item, ['ranking', 'count']) ?? { ranking: [], count: 0 };
    whole(`${at}.count`, count);
    read
      .list(`${at}.ranking`, ranking, 0, LIMITS.candidatesPerDistrict)
      .forEach((name, rank) => read.name(`${at}.ranking[${rank}]`, name));
  });
}

/** `{ results: [{ district, box, …figures }] }`. The last entry for a box holds. */
export function readResultsDocument(
  json: unknown,
  election: Election,
): Result<FiguresSource, readonly Fault[]> {
  const read = new FieldReader();
  const keyOf = (district: string, box: string): string => JSON.stringify([district, box]);
  const known = new Set(election.districts.flatMap(({ id, boxes }) => boxes.map((box) => keyOf(id, box.id))));
  const found = new Map<string, Figures>();
  const { results } = read.object('', json, ['results', 'source']) ?? {};
  read.list('results', results, 0, LIMITS.boxes).forEach((item, index) => {
    const at = `results[${index}]`;
    const fields = read.object(at, item, ['district', 'box', 'final', 'contests', ...FIGURES]);
    if (!fields) return;
    const [district, box] = [
      read.name(`${at}.district`, fields.district),
      read.name(`${at}.box`, fields.box),
    ];
    if (!known.has(keyOf(district, box)))
      read.note(at, `the election has no box ${quoted(box)} in ${quoted(district)}`);
    checkFigures(read, at, fields);
    const { contests = {} } = fields;
    for (const [id, figures] of Object.entries(read.object(`${at}.contests`, contests) ?? {})) {
      const path = pathTo(`${at}.contests`, id);
      checkFigures(read, path, read.object(path, figures, FIGURES) ?? {});
    }
    found.set(keyOf(district, box), fields);
  });
  if (read.faults.length > 0) return fail(read.faults);
  return ok((district, box) => {
    const figures = found.get(keyOf(district.id, box.id));
    return figures || box.ballots === 0 ? ok(figures ?? {}) : fail('the results have nothing for it');
  });
}
