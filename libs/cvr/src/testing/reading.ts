import {
  filesAt,
  gatherBoxes,
  RecordReader,
  summarise,
  type BoxBy,
  type Reading,
  type RecordFile,
} from '../index';
import { companionsAmong } from '../input/files';

export type Files = Record<string, string | Uint8Array>;

async function readEach(files: readonly RecordFile[], boxBy?: BoxBy) {
  const reader = new RecordReader(boxBy);
  const readings = [];
  for (const file of files) readings.push(...(await reader.read(file)));
  return readings;
}

export function readingsOf(files: Files, boxBy?: BoxBy) {
  const held = Object.entries(files).map(([name, content]) => ({
    name,
    companions: new Map(),
    async *chunks() {
      const bytes = Buffer.from(content);
      for (let at = 0; at < bytes.length; at += 50_001) yield bytes.subarray(at, at + 50_001);
    },
  }));
  const companionsOf = companionsAmong(held);
  return readEach(
    held.map((it) => ({ ...it, companions: companionsOf(it.name) })),
    boxBy,
  );
}

function boxesIn(readings: Awaited<ReturnType<typeof readEach>>) {
  const faulty = readings.find((it) => it.kind === 'records' && it.faults.length > 0);
  if (faulty) throw new Error(JSON.stringify(faulty.faults));
  return gatherBoxes(readings.flatMap((it) => it.exports));
}

export const boxesFrom = async (files: Files, boxBy?: BoxBy) => boxesIn(await readingsOf(files, boxBy));

export const boxesAt = async (path: string) => boxesIn(await readEach(await filesAt(path)));

export const totalsOf = async (files: Files, reading?: Reading): Promise<Record<string, any>> =>
  Object.fromEntries(summarise(await boxesFrom(files), reading).totals.map((it) => [it.contest, it]));

export const faultsOf = async (files: Files) =>
  (await readingsOf(files))
    .flatMap((it) => it.faults.map(({ path, message }) => `${path}: ${message}`))
    .join('\n');
