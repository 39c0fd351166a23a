import { ok } from '#election';
import type { CommandBatch, DistrictCommand } from '#protocol';
import type { Answer, Trouble } from '../api/client';
import { textOf } from '../ui/form-data';
import type { Offer } from './offers';
import { readCommand } from './read-command';

/** The name of the hidden field with which each change's fields begin. */
export const CHANGE_MARK = 'change';

function fieldsByChange(data: FormData): FormData[] {
  const changes: FormData[] = [];
  for (const [name, value] of data) {
    if (name === CHANGE_MARK) changes.push(new FormData());
    else changes.at(-1)?.append(name, value);
  }
  return changes;
}

/** The commands of all the changes in a dialog, to be applied together. */
export function readStep(offers: readonly Offer[], data: FormData): Answer<CommandBatch> {
  const fields = fieldsByChange(data);
  const commands: DistrictCommand[] = [];
  for (const [index, offer] of offers.entries()) {
    const command = readCommand(offer, fields[index]);
    if (!command.ok) return command;
    commands.push(command.value, ...(offer.others ?? []));
  }
  return ok({ reason: textOf(data, 'reason'), commands });
}

/** Says where a fault is as the dialog does: `commands[1].box.weight` is "Change 2: box.weight". */
export function placeFaults(offers: readonly Offer[], trouble: Trouble): Trouble {
  const changeOf = offers.flatMap(({ others = [] }, index) => [index, ...others.map(() => index)]);
  const change = (command: number): string => (offers.length > 1 ? `Change ${changeOf[command] + 1}: ` : '');
  const place = (path: string): string =>
    path.replace(/^commands\[(\d+)]\.?/, (_, at: string) => change(Number(at)));
  return {
    ...trouble,
    detail: trouble.detail.replace(/^Command (\d+) \(.*?\): /, (_, nth: string) => change(Number(nth) - 1)),
    errors: trouble.errors?.map((fault) => ({ ...fault, path: place(fault.path) })),
  };
}
