import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { filesAt, gatherBoxes, RecordReader, summarise, type FileReading } from '#cvr';
import { grouped } from '#election';
import { WRITERS } from '../records/exports';
import { generatePapers, RACES } from '../records/papers';
import { printTable } from '../table';

const SMALL = 10_000;
const BATCH = 200;
const REPEATS = 2;
const MIB = 1024 * 1024;

interface Cost {
  readonly seconds: number;
  readonly bytes: number;
}

/** Runs in a process of its own, so that its peak memory is one reading's. */
async function measure(folder: string, records: number): Promise<Cost> {
  const [memory, cpu] = [process.memoryUsage.rss(), process.cpuUsage()];
  const reader = new RecordReader();
  const readings: FileReading[] = [];
  for (const file of await filesAt(folder)) readings.push(...(await reader.read(file)));
  const { totals } = summarise(gatherBoxes(readings.flatMap((it) => it.exports)));
  if (totals.length !== RACES.length || totals.some((it) => it.ballots !== records))
    throw new Error(`${folder} did not give ${records} ballots in each contest`);
  const { user, system } = process.cpuUsage(cpu);
  return { seconds: (user + system) / 1e6, bytes: process.resourceUsage().maxRSS * 1024 - memory };
}

function leastCost(format: string, records: number): Cost {
  const folder = mkdtempSync(join(tmpdir(), 'clinch-records-'));
  const child = (task: string): string =>
    execFileSync(process.execPath, [__filename, task, folder, String(records), format]).toString();
  try {
    // A child starts with its parent's peak memory, so this process does not write the files itself.
    child('write');
    const costs = Array.from({ length: REPEATS }, () => JSON.parse(child('measure')) as Cost);
    return {
      seconds: Math.min(...costs.map((it) => it.seconds)),
      bytes: Math.min(...costs.map((it) => it.bytes)),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function run(): Promise<void> {
  const sizes = [SMALL, 10 * SMALL];
  console.log(
    `Generated exports of ${sizes.map((it) => grouped(it)).join(' and ')} records. The aim is at most 12 ×.\n`,
  );
  const lines = Object.keys(WRITERS).map((format) => {
    const [small, large] = sizes.map((records) => leastCost(format, records));
    return [
      format,
      `${small.seconds.toFixed(2)}, ${large.seconds.toFixed(2)}`,
      `${(large.seconds / small.seconds).toFixed(1)} ×`,
      `${Math.round(small.bytes / MIB)}, ${Math.round(large.bytes / MIB)}`,
    ];
  });
  printTable(['Export', 'CPU seconds', 'Time ratio', 'Peak MiB'], lines);
}

if (require.main === module) {
  const [task, folder, records, format] = process.argv.slice(2);
  if (task === 'measure') void measure(folder, Number(records)).then((it) => console.log(JSON.stringify(it)));
  else {
    const files = WRITERS[format](RACES, generatePapers(Number(records), BATCH));
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  }
}
