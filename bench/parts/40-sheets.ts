import { runTrials, type Trial } from '../sheets/trial';
import { printTable } from '../table';

const SHEETS = 1000;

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

export async function run(): Promise<void> {
  const trials = await runTrials(SHEETS);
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
    ['Generated sheets', 'Number', 'Read', 'To a person', 'Misread', 'Sheets a CPU second'],
    [...group('**clearly marked**', true), ...group('**doubtful**', false), rowOf('**all**', trials)],
  );
  for (const { number, kind, clear, reading, outcome } of trials) {
    if (outcome === 'misread' || (clear && outcome === 'person')) {
      console.log(`Sheet ${number} (${kind}), ${outcome}: ${JSON.stringify(reading)}`);
    }
  }
}
