import {
  describeUnallocated,
  quoted,
  summarise,
  WRITE_IN_LABEL,
  type Figures,
  type RecordBoxes,
  type Summary,
} from '#cvr';
import { fail, ok, type BallotForm, type ContestDocument, type Result } from '#election';
import { formOfRule, usualRuleFor, type Companions } from '#formats';
import type { RecordFlags } from './record-flags';

type Settings = NonNullable<Companions['settings']>;
type Total = Extract<Summary['totals'][number], Figures>;

export interface ListedContests {
  readonly summary: Summary;
  /** The one that is on most ballots comes first. */
  readonly contests: readonly ContestDocument[];
  readonly warnings: readonly string[];
}

function formOf({ rankings, marks, seats }: Total): BallotForm {
  return rankings ? 'ranking' : marks || seats ? 'marks' : 'one';
}

function misfit(total: Total, { rule, marks }: Settings): string | null {
  const [held, wanted] = [formOf(total), formOfRule(rule)];
  const allows = `it allows ${total.marks ?? 1} ${total.marks ? 'votes' : 'vote'} a ballot`;
  if (marks !== undefined && marks !== (total.marks ?? 1)) return `with --marks ${marks}: ${allows}`;
  if (rule === undefined || held === wanted || (held === 'one' && wanted !== 'ranking')) return null;
  return `by ${rule}: ${held === 'ranking' ? 'it is ranked' : held === 'marks' ? allows : 'it is not ranked'}`;
}

/** Why no rule of Clinch's is this contest's; `null` if one is, or the user has chosen. */
function obstacleTo(total: Summary['totals'][number], { rule }: Settings): string | null {
  if ('unsupported' in total) return total.unsupported;
  if (total.candidates.length === 0) return 'it names no candidate';
  return total.rankings && total.seats && rule === undefined
    ? `its rankings fill ${total.seats} seats, and a run-off fills one. To find that one, add --rule instant-runoff`
    : null;
}

function contestOf(total: Total, { rule = usualRuleFor(formOf(total)) }: Settings): ContestDocument {
  const { contest: id, candidates, votes = {}, marks = 1, seats = marks } = total;
  const pool = Object.hasOwn(votes, WRITE_IN_LABEL) ? [{ name: WRITE_IN_LABEL, pool: true }] : [];
  const terms = formOfRule(rule) === 'marks' && { seats, marks };
  return { id, rule, ...terms, candidates: [...candidates, ...pool] };
}

/** The contests of some records, each under the rule that is given, or else the usual one for its ballots. */
export function listContests(
  boxes: RecordBoxes,
  flags: RecordFlags,
  settings: Settings,
): Result<ListedContests, string> {
  // Where an export states no limit of marks, the count's own applies.
  const marks = settings.marks ?? (formOfRule(settings.rule) === 'marks' ? settings.seats : 1);
  const summary = summarise(boxes, { ...flags, marks });
  const { totals, unallocated, limits } = summary;
  if (totals.length === 0)
    return fail(
      flags.contest === undefined
        ? 'it holds no cast vote records'
        : `no record has the contest ${quoted([flags.contest])}`,
    );
  if (unallocated > 0) return fail(describeUnallocated(unallocated));
  const counted = totals.filter((it): it is Total => obstacleTo(it, settings) === null);
  const leftOut = totals
    .filter((it) => !counted.includes(it as Total))
    .map((it) => `${quoted([it.contest])} cannot be counted: ${obstacleTo(it, settings)}`);
  if (counted.length === 0) return fail(leftOut.join('; '));
  const reason = counted.length === 1 && misfit(counted[0], settings);
  if (reason) return fail(`${quoted([counted[0].contest])} cannot be counted ${reason}`);
  return ok({
    summary,
    contests: counted.toSorted((a, b) => b.ballots - a.ballots).map((it) => contestOf(it, settings)),
    warnings: [...leftOut, ...limits.map((it) => `${it}. To allow more, add --marks`)],
  });
}
