import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { temporaryFolder } from '../support/cli';
import {
  ALICE,
  FURTHER,
  PROTO,
  sheet,
  sharedTwoSidedBallot,
  ZOE,
  type Counts,
  type Scanner,
} from '../support/scanner';

const isSkipped =
  spawnSync('scanimage', ['--version']).status !== 0 && process.env.CLINCH_REQUIRE_ALL !== '1';
if (isSkipped) process.stderr.write('Skipped, as scanimage is not on PATH: the scanner station with SANE\n');

export function describeSane(counts: Counts) {
  (isSkipped ? describe.skip : describe)('the scanner station with SANE', () => withSane(counts));
}

function withSane({ count }: Counts) {
  const env = { SANE_CONFIG_DIR: temporaryFolder() };
  writeFileSync(join(env.SANE_CONFIG_DIR, 'dll.conf'), 'pnm\ntest\n');
  const glass = join(temporaryFolder(), 'glass.pgm');
  const pnm = ['--device', 'pnm:0', '--', '--filename', glass];

  /** No back end is a feeder that holds given sheets or jams once, so a script hands each batch to one that fits. */
  function scripted(script: string) {
    const bin = temporaryFolder();
    const header = '#!/bin/sh\ncd "$(dirname "$0")"; PATH=${PATH#*:}\n';
    writeFileSync(join(bin, 'scanimage'), header + script, { mode: 0o755 });
    return { bin, env: { ...env, PATH: `${bin}:${process.env.PATH}` } };
  }

  async function lay(image: Buffer, file = glass) {
    const { data, info } = await sharp(image).greyscale().raw().toBuffer({ resolveWithObject: true });
    writeFileSync(file, Buffer.concat([Buffer.from(`P5\n${info.width} ${info.height}\n255\n`), data]));
  }

  async function feed(scanner: Scanner, ballots: number[][]) {
    for (const ovals of ballots) {
      await scanner.says(/on the glass, then press Enter/);
      await lay(await sheet(ovals));
      scanner.type('');
    }
  }

  async function confirm(scanner: Scanner) {
    await scanner.says(/press Enter to send/);
    scanner.type('');
    await scanner.says(/is counted/);
  }

  it('counts a district through a kill, a jam and an open cover, each sheet once', async () => {
    const { start, result } = await count([3, 3]);
    const attended = ['--attended', '--flatbed', '--keep', temporaryFolder()];
    const first = start([...attended, ...pnm], env);
    const [request] = await first.says(/Fetch box b\d of north \(Town council\): 3 sheets/);
    await feed(first, [[0], [1]]);
    await first.says(/Scanned 2 of 3/);
    await first.stop('SIGKILL');

    const { bin, env: faulty } = scripted(`
      [ -f fault ] && exec scanimage -d test:0 "$@" --read-return-value SANE_STATUS_$(cat fault)
      exec scanimage -d pnm:0 "$@" --filename "${glass}"`);
    const last = start(attended, faulty);
    expect((await last.says(/Fetch box .* sheets/))[0]).toBe(request);
    await last.says(/press Enter/);
    for (const [status, words] of [
      ['JAMMED', /has jammed. Scanned 2 of 3/],
      ['COVER_OPEN', /cover is open. Scanned 2 of 3/],
    ] as const) {
      writeFileSync(join(bin, 'fault'), status);
      for (let tries = 0; tries < 2; tries++) {
        last.type('');
        await last.says(words);
      }
    }
    rmSync(join(bin, 'fault'));
    await lay(await sheet([]));
    last.type('');
    await confirm(last);
    await feed(last, [[0], [0, 1], [3]]);
    await confirm(last);
    const district = await result();
    expect(district).toMatchObject({
      outcome: { winner: ALICE },
      blank: 1,
      invalid: 1,
      ballots: { inspected: 6 },
    });
    expect(Object.entries(district.tally).filter(([, votes]) => votes)).toEqual([
      [ALICE, 2],
      [ZOE, 1],
      [PROTO, 1],
    ]);
    expect(await last.stop()).toBe(0);
  });

  it("counts four contests on another maker's two-sided sheets to a proof, past a missing side, with one sheet settled at a desk", async () => {
    const { start, desk, result } = await count([2], { contests: FURTHER });
    const { layout, side } = await sharedTwoSidedBallot();
    const scanner = start(
      ['--attended', '--flatbed', '--keep', temporaryFolder(), '--layout', layout, ...pnm],
      env,
    );
    const feedSides = async (...images: Buffer[]) => {
      for (const image of images) {
        await scanner.says(/on the glass, then press Enter/);
        await lay(image);
        scanner.type('');
      }
    };
    // Yes, Ash and Oak, Lee before Kim. Then Yes, Ash and a faint Oak, Lee alone; and on its back a faint vote.
    const [front, faintFront] = [await side(0, [0, 2, 4, 6, 7]), await side(0, [0, 2, 6], [4])];
    await feedSides(front, front);
    await scanner.says(/A side of sheet 1 is missing.* will not be counted/);
    scanner.type('rescan');
    await feedSides(front, await side(1, 1), await side(1, [], [1]), faintFront);
    await scanner.says(
      /Sheet 2 will go to a person: a faint mark beside .*; in Board, a faint mark beside Oak/,
    );
    await confirm(scanner);

    const { body: waiting } = await desk.call('GET', '/v1/sheets');
    expect(waiting.map(({ sheet, contest, form }: any) => [sheet, contest, form])).toEqual([
      [2, undefined, 'one'],
      [2, 'Board', 'marks'],
    ]);
    for (const [at, candidates] of [[ZOE], ['Ash', 'Oak']].entries())
      await desk.call('POST', `/v1/sheets/${waiting[at].id}/reading`, { result: 'vote', candidates });
    const proof = { sentence: expect.any(String) };
    expect(await result()).toMatchObject({
      ...{ outcome: { winner: ZOE }, proof, tally: { [ZOE]: 2 }, ballots: { inspected: 2 } },
      contests: [
        { id: 'Harbour', outcome: { winner: 'Yes' }, proof, tally: { Yes: 2, No: 0 } },
        { id: 'Board', outcome: { seats: { Ash: 1, Oak: 1 } }, proof, tally: { Ash: 2, Elm: 0, Oak: 2 } },
        { id: 'Chair', outcome: { winner: 'Lee' }, proof, tally: { Kim: 0, Lee: 2 } },
      ],
    });
  });

  it('asks for grey where the default is black and white, and warns if it is told not to', async () => {
    const { start } = await count([5]);
    const lineArt = { SANE_CONFIG_DIR: temporaryFolder() };
    writeFileSync(join(lineArt.SANE_CONFIG_DIR, 'dll.conf'), 'test\n');
    writeFileSync(join(lineArt.SANE_CONFIG_DIR, 'test.conf'), 'depth 1\ntest-picture "Grid"\n');
    for (const [options, bits] of [
      [[], 8],
      [['--depth=1'], 1],
    ] as const) {
      const keep = temporaryFolder();
      const scanner = start(
        ['--attended', '--flatbed', '--keep', keep, '--device', 'test:0', '--', '-x', '3', ...options],
        lineArt,
      );
      await scanner.says(/press Enter/);
      scanner.type('');
      await scanner.says(bits === 1 ? /Warning: these scans are black and white[^]*Scanned 1/ : /Scanned 1/);
      const [name] = readdirSync(join(keep, 'current')).filter((file) => file.endsWith('.png'));
      expect((await sharp(join(keep, 'current', name)).metadata()).bitsPerSample).toBe(bits);
      await scanner.stop();
    }
  });

  it('empties a document feeder in one batch, and sends what is no ballot to the desk', async () => {
    const { start, desk } = await count([10]);
    const feeder = [
      '--device',
      'test:0',
      '--',
      '--source',
      'Automatic Document Feeder',
      '--test-picture',
      'Solid white',
      ...['-x', '20', '-y', '20'],
    ];
    const scanner = start(['--attended', '--keep', temporaryFolder(), ...feeder], env);
    await scanner.says(/Load the sheets in the feeder, then press Enter/);
    scanner.type('');
    await confirm(scanner);
    expect((await desk.call('GET', '/v1/sheets')).body).toHaveLength(10);
  });

  it('counts unattended through a jam, and takes no sheet that came afterwards for the next box', async () => {
    const { start, result, another } = await count([2]);
    const { bin, env } = scripted(`
      echo >> turns; turn=$(($(wc -l < turns) - 2))
      [ -f loaded.pgm ] && mv loaded.pgm $turn.pgm
      [ -f $turn.pgm ] && exec scanimage -d pnm:0 "$@" --batch-count=1 --filename $turn.pgm
      [ $turn = 2 ] && status=JAMMED || status=NO_DOCS
      exec scanimage -d test:0 "$@" --read-return-value SANE_STATUS_$status`);
    await lay(await sheet([1]), join(bin, '1.pgm'));
    await lay(await sheet([1]), join(bin, '3.pgm'));
    const scanner = start(['--keep', temporaryFolder()], env);
    await scanner.says(/has jammed. Scanned 1 of 2/);
    expect(await result()).toMatchObject({ tally: { [ZOE]: 2 }, ballots: { inspected: 2 } });

    await lay(await sheet([1]), join(bin, 'loaded.pgm'));
    await another([1]);
    await scanner.says(/in the feeder before this request[^]*Box b1 may hold more[^]*Scanned 0 of 1/);
  });

  it('stops rather than count one sheet on a flatbed again and again', async () => {
    const { start } = await count([3]);
    await lay(
      await sharp(await sheet([0]))
        .resize(20)
        .toBuffer(),
    );
    const scanner = start(['--keep', temporaryFolder(), ...pnm, '--batch-count=1'], env);
    await scanner.says(/clinch: The scanner never runs out of paper/);
    expect(await scanner.exited).toBe(1);
  });

  it('claims nothing with a scanner that it cannot open', async () => {
    const { start } = await count([3]);
    const scanner = start(['--keep', temporaryFolder(), '--device', 'pnm:9'], env);
    await scanner.says(/^clinch: the scanner cannot be used: scanimage: open of device pnm:9 failed/);
    expect(await scanner.exited).toBe(2);
  });
}
