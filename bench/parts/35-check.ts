import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { grouped } from '#election';
import type { Checked } from '#protocol';
import { printTable } from '../table';

const CLINCH = resolve(__dirname, '../../apps/cli/src/main.js');
const SMALL = 10_000;
const SHAPES = { 'Districts of 200 boxes': 200, 'One district': Infinity };
const TELL_CPU =
  "process.on('exit', () => console.log(Object.values(process.cpuUsage()).reduce((a, b) => a + b)))";

/** The whole command's CPU seconds, with every second box reported and the race open. */
function cpuSeconds(boxes: number, perDistrict: number): number {
  const cwd = mkdtempSync(join(tmpdir(), 'clinch-check-'));
  const [manifest, results] = [['district,box,electors'], ['district,box,Red,Blue,Green']];
  for (let box = 0; box < boxes; box++) {
    const place = `D${Math.floor(box / perDistrict)},B${box}`;
    manifest.push(`${place},${700 + (box % 101)}`);
    if (box % 2 === 0) results.push(`${place},${200 + (box % 89)},${170 + (box % 97)},${40 + (box % 31)}`);
  }
  const files = { 'boxes.csv': manifest, 'results.csv': results, 'cpu.js': [TELL_CPU] };
  try {
    for (const [name, lines] of Object.entries(files))
      writeFileSync(join(cwd, name), `${lines.join('\n')}\n`);
    const args = ['--require', './cpu.js', CLINCH, 'check', 'boxes.csv', 'results.csv', '--final', '--json'];
    const printed = execFileSync(process.execPath, args, {
      cwd,
      stdio: 'pipe',
      maxBuffer: 2 ** 30,
    }).toString();
    const end = printed.lastIndexOf('}') + 1;
    const { districts, next } = JSON.parse(printed.slice(0, end)) as Checked;
    const counted = districts.reduce((sum, it) => sum + it.boxes.inspected, 0);
    if (counted !== boxes / 2 || next.length === 0)
      throw new Error(`${counted} of ${boxes} boxes were counted`);
    return Number(printed.slice(end)) / 1e6;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export function run(): void {
  const sizes = [SMALL, 10 * SMALL];
  console.log(
    `clinch check on ${sizes.map((it) => grouped(it)).join(' and ')} generated boxes. The aim is at most 12 ×.\n`,
  );
  const lines = Object.entries(SHAPES).map(([shape, perDistrict]) => {
    const [small, large] = sizes.map((boxes) => cpuSeconds(boxes, perDistrict));
    return [shape, `${small.toFixed(2)}, ${large.toFixed(2)}`, `${(large / small).toFixed(1)} ×`];
  });
  printTable(['Election', 'CPU seconds', 'Time ratio'], lines);
}
