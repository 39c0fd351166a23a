import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { promisify } from 'node:util';

export interface UnpackedPackages {
  /** The folder that stands for `/`. */
  readonly root: string;
  /** The LD_LIBRARY_PATH that its programs need. */
  readonly libraryPath: string;
}

interface Said {
  readonly stderr: string;
}

const STEP_TIMEOUT_MS = 10 * 60_000;

/**
 * Unpacks Debian packages, and what they need that the machine lacks, into the user's cache.
 * It needs no root, installs nothing and starts no service. The first package names the cache entry.
 */
export async function unpackDebianPackages(
  packages: readonly string[],
  env: NodeJS.ProcessEnv = process.env,
): Promise<UnpackedPackages> {
  const cache = resolve(env.CLINCH_CACHE || join(env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'clinch'));
  const root = join(cache, `${packages[0]}-${process.arch}`);
  if (!existsSync(root)) {
    await mkdir(cache, { recursive: true });
    const work = await mkdtemp(join(cache, 'unpacking-'));
    try {
      await downloadAndUnpack(packages, work, env);
      // The entry appears whole or not at all. Of several processes, the first to finish provides it.
      await rename(join(work, 'root'), root);
    } catch (error) {
      if (!existsSync(root)) throw error;
    } finally {
      await rm(work, { recursive: true, force: true });
    }
  }
  return { root, libraryPath: (await libraryFolders(root)).join(delimiter) };
}

async function downloadAndUnpack(
  packages: readonly string[],
  work: string,
  env: NodeJS.ProcessEnv,
): Promise<void> {
  const run = (command: string, ...args: string[]): Promise<Said> =>
    promisify(execFile)(command, args, { env, timeout: STEP_TIMEOUT_MS });
  const archives = join(work, 'archives');
  await mkdir(join(work, 'lists', 'partial'), { recursive: true });
  await mkdir(join(archives, 'partial'), { recursive: true });
  // The system's update hooks write to the system's folders.
  await writeFile(
    join(work, 'apt.conf'),
    '#clear APT::Update::Post-Invoke;\n#clear APT::Update::Post-Invoke-Success;\n',
  );
  const apt = [
    ...['-qq', '-c', join(work, 'apt.conf')],
    ...[
      `Dir::State::Lists=${join(work, 'lists')}`,
      `Dir::State::extended_states=${join(work, 'extended_states')}`,
      `Dir::Cache=${work}`,
      `Dir::Cache::Archives=${archives}`,
      `Dir::Log=${work}`,
      'Debug::NoLocking=true',
    ].flatMap((option) => ['-o', option]),
  ];
  // One broken source fails the update, while the others may well have the packages.
  const update = await run('apt-get', ...apt, 'update').catch((error: Said) => error);
  const download = ['install', '--download-only', '--reinstall', '--no-install-recommends', ...packages];
  const problem = await run('apt-get', ...apt, ...download).then(
    () => undefined,
    (error: Said) => error,
  );
  const files = (await readdir(archives)).filter((file) => file.endsWith('.deb'));
  if (problem !== undefined || files.length === 0) {
    throw new Error(
      `apt-get could not download ${packages.join(', ')}\n${update.stderr}${problem?.stderr ?? ''}`.trim(),
    );
  }
  for (const file of files) await run('dpkg', '-x', join(archives, file), join(work, 'root'));
}

async function libraryFolders(root: string): Promise<string[]> {
  const folders: string[] = [];
  for (const parent of [join(root, 'usr', 'lib'), join(root, 'lib')].filter((path) => existsSync(path))) {
    const architectures = (await readdir(parent)).filter((name) => name.includes('-linux-'));
    folders.push(parent, ...architectures.map((name) => join(parent, name)));
  }
  return folders;
}
