import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { closingLine, EMPTY_HEAD, nextLine, verifyExport } from '#audit';
import { FORMAT } from '#count';
import { clinch, temporaryFolder } from './support/cli';
import { allFor, parseLines } from './support/elections';
import { TestRedis } from './support/redis';
import { Desk, Service } from './support/service';

const FIXTURES = join(__dirname, 'fixtures');
const formats = readdirSync(FIXTURES).filter((name) => name.startsWith('format-'));
const fixture = (format: string, file: string) => readFileSync(join(FIXTURES, format, file), 'utf8');

const honest = fixture('format-1', 'audit.jsonl').trimEnd().split('\n');
const published = JSON.parse(fixture('format-1', 'status.json')).milestones.national.hash;
const verify = (content: string[] | Uint8Array) =>
  verifyExport(Readable.from([Buffer.from(Array.isArray(content) ? content.join('\n') : content)]));
const wrongLine = async (lines: string[]) => ((await verify(lines)) as any).error?.line;

function saved(lines: string[]) {
  const file = join(temporaryFolder(), 'audit.jsonl');
  writeFileSync(file, `${lines.join('\n')}\n`);
  return file;
}

/** What a forger would do: edit the events, and make every hash anew. The election's log is left without milestones. */
function rewritten(edit: (event: any) => object | null) {
  const events = parseLines(honest.join('\n')).slice(0, -1);
  const lines: string[][] = [];
  const heads: (typeof EMPTY_HEAD)[] = [];
  for (const event of events.filter((it) => it.log !== 'election' || it.type === 'created')) {
    const { log, at } = event;
    const place = log === 'election' ? 0 : log + 1;
    const edited = edit({ ...event, log: undefined, seq: undefined, at: undefined, hash: undefined });
    if (!edited) continue;
    const { text, head } = nextLine(log, heads[place] ?? EMPTY_HEAD, at, JSON.parse(JSON.stringify(edited)));
    heads[place] = head;
    (lines[place] ??= []).push(text);
  }
  return [...lines.flat(), closingLine(events[0].id, heads, events[0].at)];
}

describe('verifying an export', () => {
  it('names the line that was changed, dropped or swapped, whichever it is', async () => {
    for (const [place, line] of honest.entries()) {
      expect(await wrongLine(honest.with(place, line.replace('"at":"2', '"at":"1')))).toBe(place + 1);
      expect(await wrongLine(honest.with(place, line.replace('{', '{"at":0,')))).toBe(place + 1);
      expect(await wrongLine(honest.slice(0, place))).toBe(place + 1);
      // The last line of a log is missed only when the closing line is checked.
      expect(await wrongLine(honest.toSpliced(place, 1))).toBeGreaterThanOrEqual(place + 1);
      if (place > 0)
        expect([place, place + 1]).toContain(
          await wrongLine(honest.with(place, honest[place - 1]).with(place - 1, line)),
        );
    }
  });

  it.each([
    [
      'a winner that the tally does not prove',
      (it: any) => (it.type === 'proved' && it.winner ? { ...it, winner: 'Blue' } : it),
      /does not prove/,
    ],
    [
      'figures that do not add up',
      (it: any) => (it.type === 'entered' ? { ...it, blank: 99 } : it),
      /do not fit/,
    ],
    [
      'two entries from one station',
      (it: any) => (it.station ? { ...it, station: 'one' } : it),
      /two stations/,
    ],
    ['a result from nobody', (it: any) => (it.type === 'claimed' ? null : it), /does not hold/],
    ['a newer format', (it: any) => (it.format ? { ...it, format: FORMAT + 1 } : it), /upgrade Clinch/],
  ])('catches %s, though every hash is right', async (_, edit, cause) => {
    expect(((await verify(rewritten(edit))) as any).error.message).toMatch(cause);
  });

  it('catches a log that was rewritten whole by the published hash alone', async () => {
    const forged = saved(rewritten((it) => (it.reason ? { ...it, reason: 'another reason' } : it)));
    const runs = [
      [forged],
      [forged, '--hash', published],
      [saved(honest), '--hash', published],
      [saved(honest.slice(0, -1))],
      ['no such file'],
    ];
    expect(await Promise.all(runs.map(async (args) => (await clinch(['verify', ...args])).code))).toEqual([
      0, 1, 0, 1, 2,
    ]);
  });

  it('passes an export that was saved with other line ends, a byte-order mark or as UTF-16', async () => {
    const text = `\ufeff${honest.join('\r\n')}\r\n\r\n`;
    for (const encoding of ['utf8', 'utf16le'] as const)
      expect(await verify(Buffer.from(text, encoding))).toMatchObject({ ok: true });
  });

  it('answers arbitrary bytes and values with a line number', () =>
    fc.assert(
      fc.asyncProperty(
        fc.uint8Array(),
        fc.jsonValue(),
        fc.nat(honest.length - 1),
        async (bytes, value, place) => {
          expect(((await verify(bytes)) as any).error.line).toBeGreaterThan(0);
          expect(await wrongLine(honest.with(place, JSON.stringify(value)))).toBe(place + 1);
        },
      ),
      { seed: 8, numRuns: 50 },
    ));
});

describe.each(formats)('the count stored in %s', (format) => {
  const expected = JSON.parse(fixture(format, 'status.json'));

  async function expectItToGoOn(service: Service, desks: () => Promise<Desk[]>) {
    try {
      expect(await service.status(expected.id)).toMatchObject(expected);
      await service.call('POST', `/v1/elections/${expected.id}/resume`);
      for (const desk of await desks()) {
        let job = await desk.take();
        for (; job.box !== 's1'; job = await desk.take()) await desk.send('result', job, allFor('Blue')(job));
        await desk.send('result', job, allFor('Blue')(job));
      }
      expect((await service.finished(expected.id)).districts[1].outcome).toEqual({ winner: 'Blue' });
      const later = saved([(await service.call('GET', `/v1/elections/${expected.id}/audit`)).text]);
      expect((await clinch(['verify', later, '--hash', expected.milestones.national.hash])).code).toBe(0);
    } finally {
      await service.stop();
    }
  }

  it('opens in Redis, with its tokens, and goes on', async () => {
    const redis = await TestRedis.start();
    try {
      for (const [command, ...args] of parseLines(fixture(format, 'redis.jsonl')))
        await redis.call(command, ...args);
      const service = await Service.start(['--redis', redis.url]);
      const tokens: string[] = JSON.parse(fixture(format, 'station-tokens.json'));
      await expectItToGoOn(service, async () => tokens.map((token) => new Desk(service, '', token)));
    } finally {
      await redis.kill();
    }
  });

  it('is restored from its export, once, and goes on; a backup then holds it', async () => {
    const [folder, backups] = [temporaryFolder(), temporaryFolder()];
    const restore = () => clinch(['restore', join(FIXTURES, format, 'audit.jsonl'), '--data', folder]);
    expect([(await restore()).code, (await restore()).stderr]).toEqual([
      0,
      expect.stringContaining('already holds'),
    ]);
    const service = await Service.start(['--data', folder]);
    await expectItToGoOn(service, async () => {
      await clinch(['backup', backups, '--url', service.url, '--token', service.token]);
      return Promise.all(['one', 'two'].map((name) => service.enrol(name, 'barn')));
    });
    expect(readdirSync(backups)).toEqual([`${expected.id}.jsonl`]);
  });
});
