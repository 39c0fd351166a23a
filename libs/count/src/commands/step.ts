import { FieldReader, ok, type Result } from '#election';
import { refuse, refuseInput, type DistrictCommand, type Refusal } from '#protocol';
import type { DistrictCount } from '../district-count';
import type { Commanded, Once, Signature } from '../events';
import { CANCELLED, LOCKED, settle, type DistrictDraft, type Mandate } from '../settle';
import { surprisesIn } from '../surprises/surprises';
import { effectOf, repeatKey } from './effects';
import { trialOf } from './trial';

/** What a supervisor asks at once. No outcome is declared between its commands. */
export interface Step extends Signature, Pick<Commanded, 'sheet' | 'once'> {
  readonly commands: readonly DistrictCommand[];
  /** Whether faults are to say which command they are in. */
  readonly numbered?: boolean;
  /** The sites of the whole election, for a late box in a district that has none yet. */
  readonly sites?: readonly string[];
  /** The parties that stand in the other districts, for a candidate who is renamed. */
  readonly parties?: ReadonlySet<string>;
}

type Rename = Extract<DistrictCommand, { action: 'rename-candidate' }>;

export const KEY_REUSED = refuse(
  'conflict',
  'This Idempotency-Key was used for another request. Send a new key with each new request.',
);

/** `null` for a new request; otherwise the answer to its repeat. */
export function answerToRepeat(
  requests: ReadonlyMap<string, string>,
  once: Once | undefined,
): Result<void, Refusal> | null {
  const earlier = once && requests.get(once.key);
  if (earlier === undefined) return null;
  return earlier === once?.request ? ok(undefined) : KEY_REUSED;
}

/** A party that is only a candidate's name is renamed with them. One that others stand for would lose a seat by that. */
function sharesParty(count: DistrictCount, command: Rename, { parties }: Step): boolean {
  const { candidates = [], places, place } = count.contestNamed(command.contest) ?? {};
  const { name, party } = candidates[places?.get(command.name) ?? -1] ?? {};
  const isElsewhere = place === 0 && parties?.has(party) === true;
  return name === party && (isElsewhere || candidates.some((it) => it.party === party && it.name !== name));
}

/** A late box gets no default that could hide its weight, or put it where nobody is. */
function completed(
  count: DistrictCount,
  command: DistrictCommand,
  step: Step,
): Result<DistrictCommand & Pick<Commanded, 'keepsParty'>, Refusal> {
  if (command.action === 'rename-candidate' && sharesParty(count, command, step))
    return ok({ ...command, keepsParty: true });
  if (command.action !== 'add-box') return ok(command);
  const { boxes, spare } = count.custody;
  const { box } = command;
  const read = new FieldReader();
  const hasWeights = boxes.length === 0 ? count.weighted : boxes.some(({ weight }) => weight !== 1n);
  if (box.weight === undefined && hasWeights)
    read.note('box.weight', 'ballots have weights in this count: say what one ballot of this box weighs');
  const sites = spare.size > 0 ? [...spare.keys()] : (step.sites ?? []);
  if (box.site === undefined && sites.length > 1)
    read.note('box.site', `say where the box is, such as ${sites.slice(0, 5).join(', ')}`);
  if (read.faults.length > 0) return refuseInput(read.faults);
  return ok(box.site === undefined ? { ...command, box: { ...box, site: sites.at(0) } } : command);
}

/** Asked of a new command only: a log must fold the same whatever a later forecast finds surprising. */
function confirmsNothing(count: DistrictCount, command: DistrictCommand): boolean {
  const box = command.action === 'confirm' ? count.custody.places.get(command.box) : undefined;
  if (box === undefined || count.contests.some((it) => it.addedSince(box).length > 0)) return false;
  return !surprisesIn(count).some((it) => it.box === count.custody.boxes[box].id);
}

const NOTHING_TO_CONFIRM: Refusal = {
  code: 'conflict',
  detail: 'The box has no figures that are a surprise, or from before a candidate was added.',
};

function inCommand(place: number, action: string, { code, detail, errors }: Refusal): Result<never, Refusal> {
  const at = `commands[${place}]`;
  const faults = errors?.map(({ path, message }) => ({ path: path === '' ? at : `${at}.${path}`, message }));
  const [told, found] = [`Command ${place + 1} (${action}): ${detail}`, code !== 'not_found'];
  return found
    ? refuse(code, told, faults)
    : refuse('invalid_input', told, [{ path: `${at}.box`, message: detail }]);
}

/** Records one command after another, and stops at the first that does not fit. */
function recordEach(draft: DistrictDraft, step: Step): Result<void, Refusal> {
  const { commands, by, reason, sheet, once } = step;
  for (const [place, given] of commands.entries()) {
    const refused = (refusal: Refusal): Result<never, Refusal> =>
      step.numbered ? inCommand(place, given.action, refusal) : { ok: false, error: refusal };
    const command = completed(draft.count, given, step);
    if (!command.ok) return refused(command.error);
    if (confirmsNothing(draft.count, given)) return refused(NOTHING_TO_CONFIRM);
    const ending = place < commands.length - 1 ? { more: true as const } : { once };
    const event: Commanded = { type: 'commanded', ...command.value, reason, by, sheet, ...ending };
    const effect = effectOf(draft.count, event);
    if (!effect.ok) return refused(effect.error);
    draft.record(event);
  }
  return ok(undefined);
}

/** Without a key, only a step that ends in the very command that was recorded last is known for a repeat. */
function looksRepeated({ lastCommand }: DistrictCount, { commands, by, reason, sheet, once }: Step): boolean {
  const last: Commanded = { type: 'commanded', ...commands[commands.length - 1], by, reason, sheet };
  return !once && repeatKey(last) === lastCommand?.key;
}

/** Records all commands of a step or none, and then asks the certificate. */
export function commandDistrict(draft: DistrictDraft, mandate: Mandate, step: Step): Result<void, Refusal> {
  const repeat = answerToRepeat(draft.count.requests, step.once);
  if (repeat) return repeat;
  if (mandate.state === 'cancelled') return CANCELLED;
  if (mandate.isLocked) return LOCKED;
  if (looksRepeated(draft.count, step))
    return refuse(
      'conflict',
      'Just this is recorded already. To record it a second time, give another reason.',
    );
  // Whether a later command fits shows only once those before it are carried out.
  const tried = step.commands.length > 1 ? recordEach(trialOf(draft.count), step) : ok(undefined);
  const done = tried.ok ? recordEach(draft, step) : tried;
  if (done.ok) settle(draft, mandate);
  return done;
}
