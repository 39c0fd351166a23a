import { isName, type Terms } from './paper';

/** Weight by name, with `blank`, `invalid` and `SCATTERED`. */
export type Totals = Map<string, number>;

/** Valid votes for people of whom none matters. */
export const SCATTERED = 'scattered';

/** Who wins a full count. If nobody does, `among` are those from whom a lot or run-off chooses. */
export function decide({ rule, threshold, base }: Terms, totals: Totals) {
  const names = [...totals.keys()].filter((mark) => isName(mark) && mark !== SCATTERED);
  const votes = (mark: string) => totals.get(mark)!;
  if (rule === 'plurality') {
    const most = Math.max(...names.map(votes));
    const among = names.filter((name) => votes(name) === most);
    return { winner: among.length === 1 ? among[0] : null, among };
  }
  const all = [...totals.keys()].reduce(
    (sum, it) => sum + (base === 'cast' || isName(it) ? votes(it) : 0),
    0,
  );
  const passes = (has: number) => has > 0 && (threshold === '>=2/3' ? 3 * has >= 2 * all : 2 * has > all);
  return { winner: names.find((name) => passes(votes(name))) ?? null, among: names };
}

/** The parties that have more than half of all seats, if each gets every district that names it. */
export function majorities(districts: readonly { seats: number; parties: readonly string[] }[]) {
  const seats = (party?: string) =>
    districts.reduce((sum, it) => sum + (!party || it.parties.includes(party) ? it.seats : 0), 0);
  return [...new Set(districts.flatMap((it) => it.parties))].filter((party) => 2 * seats(party) > seats());
}
