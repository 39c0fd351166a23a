import { grouped } from '#election';
import { floodTrials, type Flood, type TrialReport } from '../overload/trial';
import { Rig } from '../service/processes';
import { printTable } from '../table';

const FLOODS: Readonly<Record<string, Flood>> = {
  None: { of: 'claims', tokens: 0, callersPerToken: 0 },
  'Claims, 1 × 1,000': { of: 'claims', tokens: 1, callersPerToken: 1_000 },
  'Claims, 20 × 200': { of: 'claims', tokens: 20, callersPerToken: 200 },
  'Uploads, 4 × 16': { of: 'uploads', tokens: 4, callersPerToken: 16 },
  'Uploads, 4 × 160': { of: 'uploads', tokens: 4, callersPerToken: 160 },
};

function percentiles(times: readonly number[]): string {
  const sorted = [...times].sort((a, b) => a - b);
  const at = (share: number): string => grouped(Math.round(sorted[Math.floor(share * sorted.length)]));
  return sorted.length === 0 ? '' : `${at(0.5)} / ${at(0.99)}`;
}

export async function run(): Promise<void> {
  const { reports, acknowledged, found } = await Rig.run((rig) => floodTrials(rig, Object.values(FLOODS)));
  const megabytes = (bytes: number): string => grouped(Math.round(bytes / 1e6));
  const rows: Record<string, (run: TrialReport) => string> = {
    "The flood's calls served": (it) => grouped(it.served),
    'Refused with 503 and `Retry-After`': (it) => grouped(it.refusalMs.length),
    'With another answer, or none': (it) => grouped(it.other),
    'Time to a refusal, ms': (it) => percentiles(it.refusalMs),
    'Long polls refused': (it) => grouped(it.pollsRefused),
    "Working stations' calls refused": (it) => grouped(it.workRefused),
    'Their results stored': (it) => grouped(it.resultMs.length),
    'Time to store one, ms': (it) => percentiles(it.resultMs),
    'Peak of the API so far, MB': (it) => megabytes(it.peak),
  };
  printTable(
    ['Flood, tokens × callers', ...Object.keys(FLOODS)],
    Object.entries(rows).map(([name, of]) => [name, ...reports.map(of)]),
  );
  printTable(
    ['', 'Results', 'Elections'],
    [
      ['Acknowledged', ...acknowledged.map((it) => grouped(it))],
      ['Found after the API is killed', ...found.map((it) => grouped(it))],
    ],
  );
}
