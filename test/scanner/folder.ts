import { appendFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { layoutOf } from '#ballot';
import { CONTEST, plainPage } from '../../libs/ballot/src/testing/sheets';
import { temporaryFolder } from '../support/cli';
import { ALICE, FURTHER, sheet, sharedTwoSidedBallot, ZOE, type Counts } from '../support/scanner';

function watched(settle = '0.1') {
  const folder = temporaryFolder();
  let files = 0;
  return {
    folder,
    args: ['--folder', folder, '--settle', settle],
    save: (...images: Buffer[]) =>
      images.forEach((image) => writeFileSync(join(folder, `scan ${++files}.png`), image)),
    kept: (ending: string) =>
      readdirSync(join(folder, 'kept'), { recursive: true, encoding: 'utf8' }).filter(
        (path) => path.includes(`-${ending}/`) && path.endsWith('.png'),
      ),
  };
}

export function describeFolder({ count, useScanner }: Counts) {
  describe('the scanner station with a folder', () => {
    it('counts saved files once each, by the layout of their printing, and lets a person read the faint one', async () => {
      const { start, desk, result } = await count([3], { name: 'Renamed after printing' });
      const { folder, args, save, kept } = watched('1');
      const [stale, alice, slow, faint] = [
        await sheet([1]),
        await sheet([0]),
        await sheet([0]),
        await sheet([1], '#ddd'),
      ];
      save(stale);
      writeFileSync(join(folder, 'north.layout.json'), JSON.stringify(layoutOf(CONTEST, 'a4')));
      const scanner = start([...args, '--layout', join(folder, 'north.layout.json')]);
      await scanner.says(/there before this request are not counted[^]*Fetch box b1/);
      save(alice, alice, faint);
      await scanner.says(/scan 3.png is a copy[^]*Scanned 2 of 3/);
      writeFileSync(join(folder, 'Thumbs.db'), 'not a scan');
      writeFileSync(join(folder, 'slow.png'), slow.subarray(0, 5000));
      await sleep(1600);
      appendFileSync(join(folder, 'slow.png'), slow.subarray(5000));
      await scanner.says(/Box b1 is counted; 1 sheet went to the desk/);

      const { body: waiting } = await desk.call('GET', '/v1/sheets');
      expect(waiting).toMatchObject([{ box: 'b1', sheet: 2, reason: `a faint mark beside ${ZOE}` }]);
      expect((await desk.call('GET', `/v1/sheets/${waiting[0].id}/image`)).headers.get('content-type')).toBe(
        'image/jpeg',
      );
      await desk.call('POST', `/v1/sheets/${waiting[0].id}/reading`, { result: 'vote', candidate: ZOE });
      expect(await result()).toMatchObject({ outcome: { winner: ALICE }, tally: { [ALICE]: 2, [ZOE]: 1 } });
      expect(['counted', 'copy', 'unasked'].map((ending) => kept(ending).length)).toEqual([3, 1, 1]);
    });

    it('goes on after a kill and after a stop, with the files that came meanwhile', async () => {
      const { start, result } = await count([3]);
      const { args, save } = watched();
      const first = start(args);
      await first.says(/Fetch box/);
      save(await sheet([0]));
      await first.says(/Scanned 1 of 3/);
      await first.stop('SIGKILL');
      save(await sheet([1]));
      const second = start(args);
      await second.says(/Going on after the first 1 sheet,[^]*Scanned 2 of 3/);
      await second.stop('SIGTERM');
      save(await sheet([0]));
      await start(args).says(/Going on after the first 2 sheets,/);
      expect(await result()).toMatchObject({ tally: { [ALICE]: 2, [ZOE]: 1 } });
    });

    it('waits unattended for the empty sheet that ends a box, so that a late sheet is one too many', async () => {
      const { start, result } = await count([1]);
      const { args, save, kept } = watched();
      const [alice, late, end] = [await sheet([0]), await sheet([1]), await plainPage([])];
      const scanner = start([...args, '--end-sheet', '--patience', '0.5']);
      await scanner.says(/Fetch box/);
      save(alice);
      await scanner.says(
        /Scanned 1 of 1. End the box with an empty sheet[^]*no empty sheet at its end[^]*Starting again/,
      );
      save(alice, late, end);
      await scanner.says(/had 2 sheets, not 1[^]*Starting again/);
      save(late, end);
      expect(await result()).toMatchObject({ tally: { [ALICE]: 0, [ZOE]: 1 }, ballots: { inspected: 1 } });
      expect(kept('rescanned')).toHaveLength(4);
    });

    it('pairs the files of a two-sided sheet, and counts only the contests that its box carries', async () => {
      const { start, result } = await count([1], { contests: FURTHER.slice(1, 2) });
      const { args, save } = watched();
      const { layout, side } = await sharedTwoSidedBallot();
      const scanner = start([...args, '--layout', layout]);
      await scanner.says(/Fetch box/);
      save(await side(1, 1), await side(0, [0, 2, 4, 6, 7]));
      expect(await result()).toMatchObject({
        tally: { [ALICE]: 0, [ZOE]: 1 },
        contests: [{ id: 'Board', tally: { Ash: 1, Elm: 0, Oak: 1 } }],
      });
    });

    describe('and an operator', () => {
      const { args, save, kept } = watched();
      const site = useScanner(() => [...args, '--attended']);

      it('sends nothing for one sheet too many, and counts the rescan alone', async () => {
        const { scanner } = site;
        const { result } = await site.count([1]);
        await scanner.says(/Fetch box/);
        save(await sheet([1]), await sheet([1]));
        await scanner.says(/Scanned 2 of 1. That is too many/);
        scanner.type('');
        scanner.type('rescan');
        await scanner.says(/Starting again/);
        save(await sheet([0]));
        await scanner.says(/press Enter to send/);
        scanner.type('');
        expect(await result()).toMatchObject({ tally: { [ALICE]: 1, [ZOE]: 0 } });
        expect(kept('rescanned')).toHaveLength(2);
      });

      it('reports a box missing or of another size when its operator says so', async () => {
        const { scanner } = site;
        const { attention } = await site.count([5, 5]);
        for (const order of ['missing', 'size 7']) {
          await scanner.says(/Scanned 0 of 5/);
          scanner.type(order);
          await scanner.says(/reported to the supervisor/);
        }
        const expected = [{ kind: 'missing' }, { kind: 'size', found: 7 }].map((item) =>
          expect.objectContaining(item),
        );
        expect(await attention()).toEqual(expect.arrayContaining(expected));
      });

      it('closes a box of unknown size at the number that its operator states', async () => {
        const { scanner, desk } = site;
        const { result } = await site.count([1], { most: 3 });
        await scanner.says(/about 1 sheet, and at most 3/);
        save(await sheet([0]), await sheet([1], '#ddd'));
        await scanner.says(/Scanned 2 of 1/);
        scanner.type('size 2');
        await scanner.says(/Scanned 2 of 2. If no sheet is left over/);
        scanner.type('');
        await scanner.says(/is counted; 1 sheet went to the desk/);
        const [{ id }] = (await desk.call('GET', '/v1/sheets')).body;
        await desk.call('POST', `/v1/sheets/${id}/reading`, { result: 'blank' });
        expect(await result()).toMatchObject({
          outcome: { winner: ALICE },
          tally: { [ALICE]: 1, [ZOE]: 0 },
          blank: 1,
        });
      });
    });

    describe('and nobody at it', () => {
      const { args, save } = watched();
      const site = useScanner(() => [...args, '--patience', '0.5']);

      it('reports the size only when two scans agree on it', async () => {
        const { scanner } = site;
        const { attention } = await site.count([3]);
        await scanner.says(/Fetch box/);
        save(await sheet([0]));
        await scanner.says(/had 1 sheet, not 3[^]*Starting again/);
        expect(await attention()).toEqual([]);
        save(await sheet([0]));
        await scanner.says(/reported to the supervisor/);
        expect(await attention()).toMatchObject([{ kind: 'size', box: 'b1', found: 1 }]);
      });

      it('closes a box of unknown size at the number that two scans agree on', async () => {
        const { result } = await site.count([1], { most: 3 });
        const pages = [await sheet([1]), await sheet([1])];
        for (const words of [/Fetch box/, /had 2 sheets, not 1[^]*Starting again/]) {
          await site.scanner.says(words);
          save(...pages);
        }
        expect(await result()).toMatchObject({ outcome: { winner: ZOE }, tally: { [ZOE]: 2 } });
      });
    });
  });
}
