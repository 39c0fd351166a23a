import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLINCH, clinch, temporaryFolder } from './support/cli';
import { smallElection } from './support/elections';
import { beginNight, runOn } from './support/night';
import { Service, until } from './support/service';

function written(name: string, text: string) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, text);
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

  it('tallies the cast vote records of a batch that is still being scanned', async () => {
    const examples = join(__dirname, '../examples/records');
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

it('clinch report sends a table, and watches it past a fault and a half-written line', async () => {
  const service = await Service.start();
  try {
    const { id, district } = await beginNight(service, [100, 100, 300]);
    const path = written('night.csv', 'box,Red,Blue\nb1,70,30\n');
    expect((await runOn(service, 'report', id, path)).stdout).toBe(
      'Boxes: 1 added, 0 changed, 0 unchanged.\n',
    );

    const env = { ...process.env, CLINCH_URL: service.url, CLINCH_ADMIN_TOKEN: service.token };
    const watcher = spawn(process.execPath, [CLINCH, 'report', id, path, '--watch'], { env });
    const exited = once(watcher, 'exit');
    let said = '';
    for (const stream of [watcher.stdout, watcher.stderr]) stream.on('data', (text) => (said += text));
    const write = async (rows: string, answer: string) => {
      writeFileSync(path, `box,Red,Blue\n${rows}`);
      await until(() => said.includes(answer));
      return (await district()).tally;
    };
    try {
      await until(() => said.includes('1 unchanged'));
      expect(await write('b1,70,30\nb22,5,5\n', 'the nearest is "b2"')).toEqual({ Red: 70, Blue: 30 });
      expect(await write('b1,70,30\nb2,50,4', 'in the middle of a line')).toEqual({ Red: 70, Blue: 30 });
      expect(await write('b1,70,30\nb2,50,45\n', '1 added')).toEqual({ Red: 120, Blue: 75 });
      await write('b1,70,30\nb2,50,4\n', '1 waiting for a supervisor');
    } finally {
      watcher.kill();
    }
    expect((await exited)[0]).toBe(0);
    expect((await runOn(service, 'attention', id)).stdout).toMatch(/north +b2 [^]*Commands: \w/);
  } finally {
    await service.stop();
  }
});
