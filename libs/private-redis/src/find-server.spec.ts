import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/cli';
import { findOnPath, findRedisServer } from '.';

function folderWith(...programs: string[]) {
  const folder = temporaryFolder();
  for (const name of programs) writeFileSync(join(folder, name), '', { mode: 0o755 });
  return folder;
}

describe('finding a Redis', () => {
  it('takes Redis from PATH before Valkey', async () => {
    const [valkey, redis] = [folderWith('valkey-server'), folderWith('redis-server')];
    expect((await findRedisServer({ PATH: `${valkey}:${redis}` })).command).toBe(join(redis, 'redis-server'));
    expect((await findRedisServer({ PATH: valkey })).command).toBe(join(valkey, 'valkey-server'));
  });

  it('passes over what has the name but cannot run', () => {
    const [plainFile, folder] = [temporaryFolder(), temporaryFolder()];
    writeFileSync(join(plainFile, 'redis-server'), '');
    mkdirSync(join(folder, 'redis-server'));
    expect(findOnPath('redis-server', { PATH: `${plainFile}:${folder}` })).toBeUndefined();
  });

  it('names the command that installs one on this system', async () => {
    const command = process.platform === 'darwin' ? 'brew install redis' : 'sudo dnf install valkey';
    await expect(findRedisServer({ PATH: folderWith('dnf') })).rejects.toThrow(command);
  });
});

(findOnPath('apt-get') ? describe : describe.skip)('on Debian with no Redis on PATH', () => {
  function bareMachine() {
    const PATH = temporaryFolder();
    for (const name of readdirSync('/usr/bin').filter((program) => !/^(redis|valkey)/.test(program))) {
      symlinkSync(join('/usr/bin', name), join(PATH, name));
    }
    return { ...process.env, PATH, CLINCH_CACHE: join(temporaryFolder(), "a user's cache") };
  }

  it('says what failed and what to run, and keeps nothing, when no source has it', async () => {
    const env = { ...bareMachine(), APT_CONFIG: join(temporaryFolder(), 'apt.conf') };
    const empty = temporaryFolder();
    writeFileSync(join(empty, 'status'), '');
    writeFileSync(env.APT_CONFIG, `Dir::Etc "${empty}";\nDir::State::status "${empty}/status";\n`);
    await expect(findRedisServer(env)).rejects.toThrow(/sudo apt-get install redis-server\n[^]*redis-tools/);
    expect(readdirSync(env.CLINCH_CACHE)).toEqual([]);
  });

  // It downloads, so a machine that is offline must not have to pass it.
  if (process.env.CLINCH_REQUIRE_ALL !== '1') return;
  it('unpacks one for two callers at once', async () => {
    const env = bareMachine();
    const [first, second] = await Promise.all([findRedisServer(env), findRedisServer(env)]);
    expect(second).toEqual(first);
    expect(first.command.startsWith(env.CLINCH_CACHE)).toBe(true);
    expect(execFileSync(first.command, ['--version'], { env: first.env }).toString()).toMatch(/ v=\d/);
    expect(readdirSync(env.CLINCH_CACHE)).toHaveLength(1);
  });
});
