import type { LayoutReader } from '#ballot';
import type { InspectionJob } from '#protocol';

/** A layout of a district's ballot, and which of its contests is the district's own. */
export interface Style {
  readonly reader: LayoutReader;
  readonly contest: string;
}

/** More for each of the district's candidates that a contest has, and for its id; less for each other name. */
function likeness({ reader, contest }: Style, { district, candidates }: InspectionJob): number {
  const targets = reader.layout.pages.flatMap((page) => page.targets);
  const names = new Set(
    targets.filter((it) => it.contest === contest && !it.writeIn).map((it) => it.candidate),
  );
  const shared = candidates.filter((name) => names.has(name)).length;
  return shared === 0 ? -Infinity : 2 * shared - names.size + (contest === district ? 0.5 : 0);
}

function faultOf(styles: readonly Style[]): string | null {
  const [{ reader, contest }] = styles;
  const rival = styles.find((it, at) => at > 0 && it.reader === styles[at - 1].reader);
  if (rival) return `several contests of a layout have its candidates; give its own the district's id`;
  if (styles.some((it) => it.reader.layout.pages.length !== reader.layout.pages.length)) {
    return 'some of its layouts have one side, and some two';
  }
  const takesOneVote = ({ reader: { layout }, contest: id }: Style): boolean =>
    layout.contests.some((it) => it.id === id && it.marks === 1) &&
    layout.pages.every(({ targets }) => targets.every((it) => it.contest !== id || it.rank === undefined));
  return styles.every(takesOneVote)
    ? null
    : `the count takes one vote a ballot, and "${contest}" has more in the layout`;
}

/**
 * The layouts that are meant for a district: several where the names rotate, and none where its ballots have a code.
 * Throws if they cannot be counted by, since then no box of the district can.
 */
export function stylesFor(inspection: InspectionJob, readers: readonly LayoutReader[]): Style[] {
  const { district, candidates } = inspection;
  const named = readers.filter(({ layout }) => layout.district === district);
  const offered = named.length > 0 ? named : readers.filter(({ layout }) => layout.district === undefined);
  if (offered.length === 0) return [];
  const all = offered.flatMap((reader) => reader.layout.contests.map(({ id }) => ({ reader, contest: id })));
  const scores = all.map((style) => likeness(style, inspection));
  const best = Math.max(...scores);
  const styles = all.filter((_, at) => scores[at] === best);
  const fault =
    best === -Infinity
      ? `no contest of a layout has its candidates (${candidates.slice(0, 5).join(', ')})`
      : faultOf(styles);
  if (fault !== null) throw new Error(`District ${district} cannot be scanned: ${fault}`);
  return styles;
}
