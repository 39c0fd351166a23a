import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { CLINCH, clinch, temporaryFolder } from './support/cli';
import { smallElection } from './support/elections';
import { beginNight, runOn } from './support/night';
import { Service, until } from './support/service';

const examples = join(__dirname, '../examples/records');

let service: Service;
beforeAll(async () => (service = await Service.start()));
afterAll(() => service.stop());

function written(name: string, content: string) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  return path;
}

describe('clinch check', () => {
  const election = () => written('election.json', JSON.stringify(smallElection('hall', [100, 100, 60])));

  it('says what is open, what waits and what to count, and loads neither Redis nor Nest', async () => {
    const preload = written(
      'report.js',
      "process.on('exit', () => console.error(Object.keys(require.cache).join()))",
    );
    const results = written('results.csv', 'box,Red,Blue\nb1,70,30\nb3,40,25\n');
    const run = await clinch(['check', election(), results], { NODE_OPTIONS: `--require "${preload}"` });
    expect(run.code).toBe(0);
    expect(run.stdout).toContain('north: Red leads Blue by 40, with up to 165 still uncounted.');
    expect(run.stdout).toMatch(/Waiting for a decision:\n +north, b3: [^]*Count next:\n.*\n1 +north +b2/);
    expect(run.stderr).toMatch(/node_modules.commander/);
    expect(run.stderr).not.toMatch(/node_modules.(ioredis|bullmq|@nestjs)/);
  });

  it('points to --final when it has only electors, and prints no table of no seats', async () => {
    const files = ['electors.csv', 'so-far.csv'].map((it) => join(examples, '../town', it));
    const [open, final] = await Promise.all(
      [[], ['--final']].map((it) => clinch(['check', ...files, ...it])),
    );
    const has = (words: string) => [open, final].map(({ stdout }) => stdout.includes(words));
    expect([has('add --final'), has('Seats at least')]).toEqual([
      [true, false],
      [false, true],
    ]);
  });

  it('names figures that look swapped, and counts them as given', async () => {
    const boxes = [{ id: 'b1', ballots: 1000, prior: { Red: 1, Blue: 9 } }];
    const file = written('election.json', JSON.stringify(smallElection('hall', [], {}, { boxes })));
    const { code, stdout } = await clinch([
      'check',
      file,
      written('results.csv', 'box,Red,Blue\nb1,900,100\n'),
    ]);
    expect(code).toBe(0);
    expect(stdout).toMatch(
      /second look:\n +north, b1: The figures of Red and Blue may be swapped.*The proof rests on it/,
    );
  });

  it('tallies the cast vote records of a batch that is still being scanned', async () => {
    const lines = readFileSync(join(examples, 'dominion.csv'), 'utf8').split('\n').slice(0, 40);
    const records = written('part.csv', `${lines.join('\n')}\n`);
    const { stdout } = await clinch(['check', join(examples, 'election.json'), records, '--json']);
    const Ash = lines.slice(4).filter((it) => /^(?:[^,]*,){5}1,0,0,0,/.test(it)).length;
    expect(JSON.parse(stdout).districts[0]).toMatchObject({ tally: { Ash }, left: 90 - 36, outcome: null });
  });

  it('refuses a results document with an unknown name', async () => {
    const results = [{ district: 'north', box: 'b1', votes: { Rde: 1 } }];
    const run = await clinch(['check', election(), written('results.json', JSON.stringify({ results }))]);
    expect(run).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('the nearest is "Red"'),
    });
  });
});

it('ends quietly when the reader of its output has gone', async () => {
  const id = await service.create(smallElection('unread', [1]));
  const remote = ['--url', service.url, '--token', service.token];
  const table = written('boxes.csv', 'Precinct,Ballots\nb1,3\n');
  for (const args of [
    ['--help'],
    ['import', '--help'],
    ['import', table, '--rule', 'plurality', '--candidates', 'Red,Blue'],
    ['status', id, ...remote],
    ['export', id, 'audit', ...remote],
  ]) {
    const child = spawn(process.execPath, [CLINCH, ...args]);
    child.stdout.destroy();
    const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    expect({ args, code, stderr }).toEqual({ args, code: 0, stderr: expect.not.stringContaining('EPIPE') });
  }
});

describe('clinch report', () => {
  /** `says` waits for words that the watch has not said before. */
  async function watching(args: string[], work: (says: (words: string) => Promise<void>) => Promise<void>) {
    const env = { ...process.env, CLINCH_URL: service.url, CLINCH_ADMIN_TOKEN: service.token };
    const watcher = spawn(process.execPath, [CLINCH, 'report', ...args, '--watch'], { env });
    const exited = once(watcher, 'exit');
    let said = '';
    for (const stream of [watcher.stdout, watcher.stderr]) stream.on('data', (more) => (said += more));
    try {
      await work(async (words) => {
        await until(() => said.includes(words), words);
        said = said.replace(words, '');
      });
    } finally {
      watcher.kill();
    }
    expect((await exited)[0]).toBe(0);
  }

  it('previews a table, and watches it past a fault and a half-written line', async () => {
    const { id, district } = await beginNight(service, [100, 100, 300]);
    const path = written('night.csv', 'box,Red,Blue\nb1,70,30\nb2,101,0\nb3,290,10');
    expect((await runOn(service, 'report', id, path, '--dry-run')).stdout).toMatch(
      /b2 +0 +0 +waits: A report does not fit[^]*b3 +0 +300 +added\nBoxes: 2 added.*\nThis announces .*: Red wins/,
    );

    writeFileSync(path, 'box,Red,Blue\nb1,70,30\nb2,50,4');
    await watching([id, path], async (says) => {
      const write = async (table: string, answer: string) => {
        writeFileSync(path, table);
        await says(answer);
        return (await district()).tally;
      };
      await says('that box is not sent');
      await says('Boxes: 1 added, 0 changed, 0 unchanged.\n');
      const first = { Red: 70, Blue: 30 };
      expect(await write('box,Red,Blue\nb1,70,30\nb22,5,5\n', 'the nearest is "b2"')).toEqual(first);
      const long = 'box,candidate,votes\nb1,Red,70\nb1,Blue,30\nb2,Red,50\nb2,Blue,4';
      expect(await write(long, 'nothing is sent until the line ends')).toEqual(first);
      expect(await write(`${long}5\n`, '1 added')).toEqual({ Red: 120, Blue: 75 });
      await write(`${long}\n`, '1 waiting for a supervisor');
    });
    expect((await runOn(service, 'attention', id)).stdout).toMatch(/north +b2 [^]*Commands: \w/);
  });

  it.each([
    ['a table', 'box,Red,Blue\nb1,2,1\n'],
    ['cast vote records', 'Cast Vote Record,Precinct,Mayor\n1,b1,Red\n2,b1,Red\n3,b1,Blue\n'],
  ])('reads %s with the former names of a box and a candidate', async (_, content) => {
    const { id, desk, district, supervise } = await beginNight(service, [3, 100]);
    await supervise('rename-candidate', { name: 'Red', to: 'Rose' });
    for (const to of ['Hall', 'b1', 'Hall']) await supervise('rename-box', { box: 'b1', to });
    expect(await desk.take()).toMatchObject({
      box: 'Hall',
      formerIds: ['b1', 'Hall'],
      renamed: [{ from: 'Red', to: 'Rose' }],
    });
    expect((await runOn(service, 'report', id, written('night.csv', content))).stdout).toContain('1 added');
    expect((await district()).tally).toEqual({ Rose: 2, Blue: 1 });
  });

  it('sends nothing of a folder while a file of records in it ends in the middle of a line', async () => {
    const id = await service.create(JSON.parse(readFileSync(join(examples, 'election.json'), 'utf8')));
    const lines = readFileSync(join(examples, 'dominion.csv'), 'utf8').split('\n').slice(0, 40).join('\n');
    const path = written('part.csv', lines.trimEnd());
    writeFileSync(join(dirname(path), 'notes.txt'), 'Scanner 2 is slow');
    await watching([id, dirname(path)], async (says) => {
      await says('part.csv ends in the middle of a line');
      expect((await service.status(id)).ballots.inspected).toBe(0);
      writeFileSync(path, `${lines}\n`);
      await says(' added');
      expect((await service.status(id)).ballots.inspected).toBe(36);
    });
  });
});
