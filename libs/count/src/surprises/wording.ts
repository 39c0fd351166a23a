import { grouped, inWords } from '#election';
import type { Surprise } from '#protocol';

function suspicion(it: Surprise): string {
  const [first, second] = it.figures;
  switch (it.mistake) {
    case 'swap':
      return `The figures of ${first.name} and ${second.name} may be swapped.`;
    case 'digit':
      return `A digit may have slipped in the figure of ${first.name}: one like ${grouped(it.meant)} would fit.`;
    case 'sheet':
      return `This may be the sheet of box ${it.other}: ${it.same ? 'that has the very same votes' : 'it fits there far better'}.`;
  }
}

export function surpriseWording(it: Surprise): readonly [what: string, wayOut: string] {
  const figures = it.figures.map(
    ({ name, entered, expected }) =>
      `${name} has ${grouped(entered)} where about ${grouped(expected)} were expected`,
  );
  const stake = it.decisive
    ? ' The proof rests on it: with that mistake undone, the outcome would not be proved.'
    : '';
  const added = it.added ? ` Confirming also says that the box holds no votes for ${inWords(it.added)}.` : '';
  return [
    `${suspicion(it)} ${figures.join(', and ')}.${stake}`,
    `The figures count meanwhile. Compare them with the box's sheet: confirm them if they are right, or else correct or recount the box.${added}`,
  ];
}
