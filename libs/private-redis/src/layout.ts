import { mkdir, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { socketFolderFor } from './sockets';

/** The absolute paths of one private Redis. */
export interface Layout {
  readonly folder: string;
  readonly socketFolder: string;
  readonly socket: string;
  readonly pidFile: string;
  readonly logFile: string;
}

export async function layOut(given: string): Promise<Layout> {
  await mkdir(given, { recursive: true, mode: 0o700 });
  const folder = await realpath(given);
  const socketFolder = await socketFolderFor(folder);
  return {
    folder,
    socketFolder,
    socket: join(socketFolder, 'redis.sock'),
    pidFile: join(folder, 'redis.pid'),
    logFile: join(folder, 'redis.log'),
  };
}
