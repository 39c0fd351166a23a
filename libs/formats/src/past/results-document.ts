import { FIGURE_FIELDS } from '#count';
import { fail, FieldReader, LIMITS, ok, pathTo, type Election } from '#election';
import type { Figures } from '#protocol';
import type { Read } from '../input';
import { quoted } from '../text/wording';
import type { FiguresSource } from './contents';

/** `{ results: [{ district, box, …figures }] }`. The last entry for a box holds, and its figures are checked when they are used. */
export function readResultsDocument(json: unknown, election: Election): Read<FiguresSource> {
  const read = new FieldReader();
  const keyOf = (district: string, box: string): string => JSON.stringify([district, box]);
  const known = new Set(election.districts.flatMap(({ id, boxes }) => boxes.map((box) => keyOf(id, box.id))));
  const found = new Map<string, Figures>();
  const { results } = read.object('', json, ['results', 'source']) ?? {};
  read.list('results', results, 0, LIMITS.boxes).forEach((item, index) => {
    const at = `results[${index}]`;
    const fields = read.object(at, item, ['district', 'box', 'final', 'contests', ...FIGURE_FIELDS]);
    if (!fields) return;
    const [district, box] = [
      read.name(`${at}.district`, fields.district),
      read.name(`${at}.box`, fields.box),
    ];
    if (!known.has(keyOf(district, box)))
      read.note(at, `the election has no box ${quoted(box)} in ${quoted(district)}`);
    const { contests = {} } = fields;
    for (const [id, figures] of Object.entries(read.object(`${at}.contests`, contests) ?? {}))
      read.object(pathTo(`${at}.contests`, id), figures, FIGURE_FIELDS);
    found.set(keyOf(district, box), fields);
  });
  if (read.faults.length > 0) return fail(read.faults);
  return ok((district, box) => {
    const figures = found.get(keyOf(district.id, box.id));
    return figures || box.ballots === 0 ? ok(figures ?? {}) : fail('the results have nothing for it');
  });
}
