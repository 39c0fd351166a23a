import { open, readdir } from 'node:fs/promises';
import { join } from 'node:path';

/**
 * Redis itself drops a half-written last command, but refuses a file that ends in zeros, as a power cut
 * can leave it. A whole command ends in a line break, so those zeros were never acknowledged.
 */
export async function trimZeroTails(folder: string): Promise<void> {
  const files = join(folder, 'appendonlydir');
  for (const name of await readdir(files).catch(() => [])) {
    if (name.endsWith('.incr.aof')) await trimZeros(join(files, name));
  }
}

async function trimZeros(path: string): Promise<void> {
  const file = await open(path, 'r+');
  try {
    const { size } = await file.stat();
    const block = Buffer.alloc(65_536);
    let end = size;
    while (end > 0) {
      const start = Math.max(0, end - block.length);
      await file.read(block, 0, end - start, start);
      end = start + block.subarray(0, end - start).findLastIndex((byte) => byte !== 0) + 1;
      if (end > start) break;
    }
    if (end < size) await file.truncate(end);
  } finally {
    await file.close();
  }
}
