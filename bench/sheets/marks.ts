import type { Random } from '#election';
import type { Area } from '#protocol';

export const CLEAR_MARKS = ['fill', 'scribble', 'cross', 'tick'] as const;

export type MarkShape = (typeof CLEAR_MARKS)[number] | 'dot' | 'slash' | 'ring';

export function between(random: Random, least: number, most: number): number {
  return least + random() * (most - least);
}

/** SVG in points: a mark of this grey (0 is black), a little off centre and out of shape, as a hand makes it. */
export function markSvg(shape: MarkShape, target: Area, grey: number, random: Random): string {
  const [rx, ry] = [target.width / 2, target.height / 2];
  // A hand takes more care over a smaller target.
  const care = Math.min(1, target.height / 14);
  const wobble = (most: number): number => care * between(random, -most, most);
  const [cx, cy] = [target.x + rx + wobble(1.5), target.y + ry + wobble(1)];
  const colour = `rgb(${Array(3).fill(Math.round(grey)).join()})`;
  const pen = `fill="none" stroke="${colour}" stroke-width="${between(random, 1, 2.2)}" stroke-linecap="round" stroke-linejoin="round"`;
  const ellipse = (across: number, down: number, paint: string): string =>
    `<ellipse cx="${cx}" cy="${cy}" rx="${across}" ry="${down}" ${paint}/>`;
  const [across, down] = [rx * between(random, 0.6, 1.15), ry * between(random, 0.9, 1.3)];
  const stroke = (side: number): string =>
    `<path d="M${cx - side * across + wobble(1)} ${cy - down}Q${cx + wobble(2)} ${cy + wobble(1.5)} ${cx + side * across + wobble(1)} ${cy + down}" ${pen}/>`;
  switch (shape) {
    case 'fill':
      return ellipse(rx * between(random, 0.8, 1.1), ry * between(random, 0.8, 1.1), `fill="${colour}"`);
    case 'scribble': {
      const turns = Array.from({ length: 15 }, (_, turn) => {
        const x = (turn / 7 - 1) * 0.9;
        return `${cx + x * rx + wobble(0.6)},${cy + (turn % 2 ? 1 : -1) * ry * Math.sqrt(1 - x * x) + wobble(1)}`;
      });
      return `<polyline points="${turns.join(' ')}" ${pen}/>`;
    }
    case 'cross':
      return stroke(1) + stroke(-1);
    case 'tick':
      return `<path d="M${cx - 0.55 * rx} ${cy - 0.2 * ry + wobble(0.5)}L${cx - 0.1 * rx} ${cy + 0.55 * ry}L${cx + across} ${cy - 1.3 * down}" ${pen}/>`;
    case 'slash':
      return stroke(-1);
    case 'dot':
      return ellipse(care * between(random, 1.3, 2.5), care * between(random, 1.3, 2.5), `fill="${colour}"`);
    case 'ring':
      return ellipse(rx + 6 * care, ry + 5 * care, pen);
  }
}
