import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { toGrey, type LayoutReader } from '#ballot';

import { readerOf, scoreSet, scoreTargets } from '../../bench/sheets/real';
import { blankSheet } from '../../bench/sheets/generate';
import { CONTEST } from '../../libs/ballot/src/testing/sheets';
import { formOf, OVAL, rowsOf } from '../../libs/ballot/src/form';
import { centreOf, scaled, type Point } from '../../libs/ballot/src/geometry';
import { readOval } from '../../libs/ballot/src/read/oval';
import { dataset, describeWithDatasets } from '../support/datasets';

// The truth of these scans is model-labelled. The benchmark reads all of their pages.
describeWithDatasets('real hand-marked ballots', () => {
  const readers = new Map<string, LayoutReader>();
  const readerFor = async (set: string) =>
    readers.get(set) ?? readers.set(set, await readerOf(dataset('scans', set))).get(set)!;

  it.each([
    ['vx-pens-2020', ['0024.jpg'], 3],
    ['nh-hudson-2020', ['scan-marked-front.jpeg'], 55 / 3],
  ])('misreads no contest of %s in %s', async (set, files, most) => {
    const { contests, misread, person } = await scoreSet(dataset('scans', set), files, await readerFor(set));
    expect([contests > 1, misread]).toEqual([true, []]);
    expect(person.length).toBeLessThanOrEqual(most);
  });

  it('finds the targets of a blank, and nothing else', async () => {
    expect(await scoreTargets(dataset('scans', 'durant-2011'))).toEqual({ targets: 9, found: 9, extra: 0 });
  });

  it("takes a real cross on Clinch's ballot for a mark, but not over a real fill", async () => {
    const at = (name: string) => dataset('scans', 'nh-hudson-2020', name);
    const truth = JSON.parse(readFileSync(at('truth.json'), 'utf8'));
    const reader = await readerFor('nh-hudson-2020');
    const marks: Record<string, ((point: Point) => number)[]> = { cross: [], fill: [] };
    for (const [side, file] of Object.keys(truth).entries()) {
      const scan = await toGrey(sharp(at(file)).toColourspace('b-w'));
      const laid = (await reader.examine(scan)).laid!;
      for (const target of reader.layout.pages[side].targets) {
        const rect = scaled(target, laid.width / scan.width);
        const [{ x, y }, scale] = [centreOf(rect), rect.width / OVAL.width];
        // Its darkness, in points from the middle of Clinch's oval, and without the names beside it.
        marks[truth[file].kinds[target.contest]]?.push((by) =>
          Math.abs(by.x) > 16
            ? 0
            : laid.data[Math.round(y + scale * by.y) * laid.width + Math.round(x + scale * by.x)],
        );
      }
    }
    const sheet = await blankSheet(CONTEST, 'a4');
    const perPoint = sheet.dpi / 72;
    const row = rowsOf(formOf('a4'), 4)[1];
    const middle = centreOf(scaled(row.oval, perPoint));
    const pasted = (...inks: ((point: Point) => number)[]) => {
      const data = new Uint8Array(sheet.data);
      for (let y = Math.round(middle.y) - 80; y < middle.y + 80; y++) {
        for (let x = Math.round(middle.x) - 80; x < middle.x + 80; x++) {
          const by = { x: (x - middle.x) / perPoint, y: (y - middle.y) / perPoint };
          data[y * sheet.width + x] = Math.min(
            data[y * sheet.width + x],
            ...inks.map((ink) => 255 - ink(by)),
          );
        }
      }
      const toPixel = ({ x, y }: Point) => ({ x: x * perPoint, y: y * perPoint });
      return readOval({ page: { ...sheet, data }, toPixel, paper: 255, ink: 0 }, row).state;
    };
    expect([...marks.cross, ...marks.fill].map((ink) => pasted(ink))).toEqual(Array(10).fill('marked'));
    expect(marks.fill.flatMap((fill) => marks.cross.map((cross) => pasted(fill, cross)))).toEqual(
      Array(16).fill('doubtful'),
    );
  });
});
