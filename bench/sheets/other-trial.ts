import { isDeepStrictEqual } from 'node:util';
import { openLayout, pagesOf, readContests } from '#ballot';
import { seededRandom } from '#election';
import { anyScan, GREYS, oneOf } from './generate';
import { between, CLEAR_MARKS, markSvg } from './marks';
import { layoutFor, otherPage, type Design } from './other-maker';
import { drawnOn, scanned } from './paper';
import type { Trial } from './trial';

const DESIGNS: readonly Design[] = [
  { shape: 'oval', place: 'before', size: 10, weight: 'bold' },
  { shape: 'circle', place: 'after', size: 11, weight: 'regular' },
  { shape: 'box', place: 'before', size: 9, weight: 'regular' },
  { shape: 'oval', place: 'after', size: 12, weight: 'regular' },
];
/** Each pair of these is exchanged in turn. The last two pairs differ in one letter. */
const NAMES = ['Amber', 'Indigo', 'Red', 'Teal', 'List 1', 'List 2', 'Green Party', 'Greek Party'];
const KINDS = [
  'pen',
  'pencil',
  'exchanged',
  'blank',
  'faint',
  'overvote',
  'exchanged',
  'stray',
  'pen',
  'pencil',
] as const;

/** Generates and reads so many pages in each of four designs that are not Clinch's. */
export async function runOtherTrials(each: number): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const design of DESIGNS) {
    const print = (names: string[]): ReturnType<typeof otherPage> =>
      otherPage(design, 'Generated election', [{ id: 'Council', names }]);
    const page = await print(NAMES);
    const { layout, files } = await layoutFor([page]);
    const reader = await openLayout(layout, (name) => files.get(name));
    if (!reader.ok) throw new Error(JSON.stringify(reader.error));
    for (let count = 0; count < each; count++) {
      const number = trials.length;
      const random = seededRandom(number);
      const kind = KINDS[count % KINDS.length];
      const at = Math.floor(random() * NAMES.length);
      const tool = kind === 'pencil' || kind === 'faint' ? kind : 'pen';
      const shapes = kind === 'stray' ? (['dot', 'slash', 'ring'] as const) : CLEAR_MARKS;
      const marked = kind === 'blank' ? [] : kind === 'overvote' ? [at, at ^ 1].sort() : [at];
      const ink = marked.map((it) =>
        markSvg(
          oneOf(random, shapes),
          page.targets[it],
          between(random, GREYS[tool][0], GREYS[tool][1]),
          random,
        ),
      );
      const exchanged = NAMES.map((name, it) => (it >> 1 === at >> 1 ? NAMES[it ^ 1] : name));
      const { sheet } = kind === 'exchanged' ? await print(exchanged) : page;
      const image = await scanned(await drawnOn(sheet, ink.join('')), anyScan(random), random);

      const before = process.cpuUsage();
      for await (const scan of pagesOf(image)) {
        if (!scan.ok) throw new Error(scan.error);
        const found = await reader.value.read(scan.value);
        const reading =
          found.result === 'read' ? readContests(layout.contests, found.findings).Council : found;
        const { user, system } = process.cpuUsage(before);
        const clear = !['exchanged', 'faint', 'stray'].includes(kind);
        const truth = {
          result: ['blank', 'vote', 'overvote'][marked.length],
          candidates: marked.map((it) => NAMES[it]),
        };
        const isRefused =
          reading.result === 'unreadable' || (reading.result === 'unclear' && kind !== 'exchanged');
        const outcome = isRefused
          ? 'person'
          : clear && isDeepStrictEqual(reading, truth)
            ? 'read'
            : 'misread';
        trials.push({ number, kind, clear, reading, outcome, cpuSeconds: (user + system) / 1e6 });
      }
    }
  }
  return trials;
}
