import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runOtherTrials } from '../sheets/other-trial';
import { REAL_SETS, scoreSet, scoreTargets } from '../sheets/real';
import { runTrials, type Trial } from '../sheets/trial';
import { printTable } from '../table';

const SHEETS = Number(process.env.CLINCH_SHEETS ?? 120);

function rowOf(label: string, trials: readonly Trial[]): (string | number)[] {
  const count = (outcome: Trial['outcome']): number => trials.filter((it) => it.outcome === outcome).length;
  const seconds = trials.reduce((sum, it) => sum + it.cpuSeconds, 0);
  const share = ((100 * count('person')) / trials.length).toFixed(1);
  return [
    label,
    trials.length,
    count('read'),
    `${count('person')} (${share} %)`,
    count('misread'),
    (trials.length / seconds).toFixed(1),
  ];
}

function report(title: string, trials: readonly Trial[]): void {
  const group = (label: string, clear: boolean): (string | number)[][] => {
    const members = trials.filter((it) => it.clear === clear);
    const kinds = [...new Set(members.map((it) => it.kind))];
    return [
      ...kinds.map((kind) =>
        rowOf(
          kind,
          members.filter((it) => it.kind === kind),
        ),
      ),
      rowOf(label, members),
    ];
  };
  printTable(
    [title, 'Number', 'Read', 'To a person', 'Misread', 'Sheets a CPU second'],
    [...group('**clearly marked**', true), ...group('**doubtful**', false), rowOf('**all**', trials)],
  );
  for (const { number, kind, clear, reading, outcome } of trials) {
    if (outcome === 'misread' || (clear && outcome === 'person')) {
      console.log(`Sheet ${number} (${kind}), ${outcome}: ${JSON.stringify(reading)}`);
    }
  }
}

async function reportReal(folder: string): Promise<void> {
  const [rows, notes]: [(string | number)[][], string[]] = [[], []];
  for (const set of REAL_SETS) {
    const { pages, contests, person, misread, cpuSeconds } = await scoreSet(join(folder, set));
    const { targets, found, extra } = await scoreTargets(join(folder, set));
    const toPerson = `${person.length} (${((100 * person.length) / contests).toFixed(1)} %)`;
    const rate = Math.round((60 * pages) / cpuSeconds);
    rows.push([set, pages, contests, toPerson, misread.length, rate, `${found} of ${targets}`, extra]);
    notes.push(...misread.map((it) => `Misread: ${it}`), ...person.map((it) => `To a person: ${it}`));
  }
  const header = ['Real scans', 'Pages', 'Contests', 'To a person', 'Misread', 'Pages a CPU minute'];
  printTable([...header, 'Targets found', 'False targets'], rows);
  console.log(notes.join('\n'));
}

export async function run(): Promise<void> {
  const scans = join(process.env.CLINCH_DATASETS ?? '../shared', 'scans');
  if (existsSync(scans)) await reportReal(scans);
  else console.log('The real scans are skipped, as CLINCH_DATASETS names no folder that has them.');
  report('Generated, with a layout', await runOtherTrials(SHEETS / 4));
  report('Generated, with a code', await runTrials(SHEETS));
}
