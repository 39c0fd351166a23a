import { Exit } from '../exit';
import { printable } from '../terminal';
import { stationSettings, type CvrOptions } from './options';
import { describeRefusal, RecordFiles } from './record-files';
import { show } from './show';

export async function cvr(paths: readonly string[], options: CvrOptions): Promise<void> {
  const station = stationSettings(options);
  const files = new RecordFiles(paths, options.election, options.testRecords);
  await files.refresh();
  // A watched file may still be being written. Otherwise a refused file would make its boxes look missing.
  const fatal = files.refused.filter((it) =>
    station?.watch ? it.kind === 'absent' : it.kind !== 'foreign' || options.election === undefined,
  );
  if (fatal.length > 0) throw new Exit(2, fatal.map(describeRefusal).join('\n'));
  for (const it of files.refused) console.error(`Refused ${describeRefusal(it)}`);
  if (files.boxes.size === 0 && !station?.watch)
    throw new Exit(2, printable(`No cast vote records to count in ${paths.join(', ')}`));
  if (station === null) return show(files, options);
  const { runStation } = await import('./station.js');
  await runStation(files, station);
}
