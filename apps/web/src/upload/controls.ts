import { COLUMN_ROLES, flagOf, LIST_HINTS, SWITCH_HINTS, TEXT_HINTS, type ListHint } from '#protocol';
import type { Trouble } from '../api/client';

/* The reader's advice names flags. Here it is reworded for the controls that a person has in view. */

interface Control {
  readonly label: string;
  /** In place of "add", and of the "with" after the flag. */
  readonly verb: string;
  readonly link: string;
}

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);
export const labelOf = (hint: string): string => capitalised(flagOf(hint).slice(2).replaceAll('-', ' '));

const field = (label: string): Control => ({ label, verb: 'fill in', link: 'with' });
const tick = (label: string): Control => ({ label, verb: 'tick', link: 'with' });
const menu = (label: string): Control => ({ label, verb: 'set', link: 'to' });
const button = (label: string): Control => ({ label, verb: 'choose', link: 'for' });
const byFlag = (controls: [hint: string, Control][]): Map<string, Control> =>
  new Map(controls.map(([hint, control]) => [flagOf(hint), control]));

const BUTTONS: Record<Exclude<ListHint, 'ignoreRows'>, keyof typeof COLUMN_ROLES> = {
  districtColumns: 'district',
  precinctColumns: 'box',
  candidateColumns: 'candidate',
  nameColumns: 'name',
  votesColumns: 'votes',
  methodColumns: 'method',
  ballotsColumns: 'ballots',
  blankColumns: 'blank',
  invalidColumns: 'invalid',
  ignoreColumns: 'unused',
  blankRows: 'blank',
  invalidRows: 'invalid',
};

export const TURNED = 'The file has a column for each box';

const FORM = byFlag([
  ...Object.keys({ ...TEXT_HINTS, ...LIST_HINTS }).map((it): [string, Control] => [it, field(labelOf(it))]),
  ...Object.entries(SWITCH_HINTS).map(([it, help]): [string, Control] => [it, tick(capitalised(help))]),
  ['mapping', field('Saved mapping')],
  ['earlier', field('Earlier results')],
  ['seats', field('Seats')],
  ['candidateList', field('List by district')],
  ['candidates', field('Candidates')],
  ['estimates', tick('Its ballots are only estimates')],
  ['final', tick('Every box that has figures in it is fully counted')],
]);

const EDITOR = new Map([
  ...FORM,
  ...byFlag([
    ...Object.entries(BUTTONS).map(([it, role]): [string, Control] => [it, button(COLUMN_ROLES[role])]),
    // A place has the one button, and a name the other.
    ['ignoreRows', button(`left out” or “${COLUMN_ROLES.unused}`)],
    ['sheet', menu('Sheet to read')],
    ['contest', menu('Contest to read')],
    ['boxesInColumns', tick(TURNED)],
  ]),
]);

/** What stands in double quotes is the file's own text. */
const ADVICE = /"[^"]*"|(?<![^ (])(add |a )?(--[a-z]+(?:-[a-z]+)*)(?: A,B)?( with\b)?/g;

const reworded = (text: string, controls: ReadonlyMap<string, Control>): string =>
  text.replace(ADVICE, (all, lead = '', flag = '', link = '') => {
    const control = controls.get(flag);
    if (!control) return all;
    return `${lead === 'add ' ? `${control.verb} ` : ''}“${control.label}”${link && ` ${control.link}`}`;
  });

export const forForm = (text: string): string => reworded(text, FORM);
export const forEditor = (text: string): string => reworded(text, EDITOR);

export const troubleForForm = (trouble: Trouble | null): Trouble | null =>
  trouble && {
    ...trouble,
    detail: forForm(trouble.detail),
    errors: trouble.errors?.map((it) => ({ ...it, path: forForm(it.path), message: forForm(it.message) })),
  };
