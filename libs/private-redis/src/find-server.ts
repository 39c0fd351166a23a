import { execFile } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';
import { unpackDebianPackages } from './debian-packages';

export interface RedisServer {
  readonly command: string;
  /** The whole environment to start it with. */
  readonly env: NodeJS.ProcessEnv;
}

/** The package manager that gives a system away, and how that system gets a Redis. */
const INSTALL_COMMANDS = [
  ['apt-get', 'sudo apt-get install redis-server'],
  ['dnf', 'sudo dnf install valkey'],
  ['pacman', 'sudo pacman -S valkey'],
  ['apk', 'sudo apk add redis'],
  ['zypper', 'sudo zypper install redis'],
] as const;

/** Redis or Valkey from PATH; failing that Debian's, unpacked into the user's cache. */
export async function findRedisServer(env: NodeJS.ProcessEnv = process.env): Promise<RedisServer> {
  if (process.platform === 'win32') {
    throw new Error('A private Redis needs Linux or macOS. Run Clinch under WSL (wsl --install).');
  }
  const installed = findOnPath('redis-server', env) ?? findOnPath('valkey-server', env);
  if (installed !== undefined) return { command: installed, env };
  if (findOnPath('apt-get', env) === undefined) throw new Error(howToInstall(env));
  try {
    const { root, libraryPath } = await unpackDebianPackages(['redis-server', 'redis-tools'], env);
    const server = {
      command: join(root, 'usr', 'bin', 'redis-server'),
      env: { ...env, LD_LIBRARY_PATH: [libraryPath, env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter) },
    };
    await promisify(execFile)(server.command, ['--version'], { env: server.env });
    return server;
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new Error(`${howToInstall(env)}\nUnpacking it without root failed: ${reason}`, { cause });
  }
}

/** Relative entries of PATH are passed over: Redis starts in another folder. */
export function findOnPath(name: string, env: NodeJS.ProcessEnv = process.env): string | undefined {
  const folders = (env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, name)).find(isProgram);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function howToInstall(env: NodeJS.ProcessEnv): string {
  const known = INSTALL_COMMANDS.find(([manager]) => findOnPath(manager, env) !== undefined);
  const command = process.platform === 'darwin' ? 'brew install redis' : (known ?? INSTALL_COMMANDS[0])[1];
  return `Neither redis-server nor valkey-server is on PATH. Install one with:\n  ${command}`;
}
