import { Exit } from '../exit';
import { printable } from '../terminal';
import { describeRefusals, describeSkipped } from './describe-files';
import { stationSettings, type CvrOptions } from './options';
import { RecordFiles } from './record-files';
import { show } from './show';

export async function cvr(paths: readonly string[], options: CvrOptions): Promise<void> {
  const station = stationSettings(options);
  const files = new RecordFiles(paths, options, {
    election: options.election,
    advice: 'Choose with --election',
  });
  await files.refresh();
  // A watched file may still be being written. Otherwise a refused file would make its boxes look missing.
  const fatal = files.refused.filter((it) =>
    station?.watch ? it.kind === 'absent' : it.kind !== 'foreign' || options.election === undefined,
  );
  if (fatal.length > 0) throw new Exit(2, describeRefusals(fatal));
  if (files.refused.length > 0) console.error(`Refused ${describeRefusals(files.refused)}`);
  for (const line of describeSkipped(files)) console.error(line);
  if (files.boxes.size === 0 && !station?.watch)
    throw new Exit(2, printable(`No cast vote records to count in ${paths.join(', ')}`));
  if (station === null) return show(files, options);
  const { runStation } = await import('./station.js');
  await runStation(files, station);
}
