import { parseLayout, type Contest } from '#ballot';
import { readElectionJson } from '#formats';
import { orExit } from '../exit';
import { readInput } from '../read-input';
import { printable } from '../terminal';

export async function readLayoutFile(path: string): Promise<Contest> {
  const { name, bytes } = await readInput(path);
  const subject = `${printable(name)} is not a layout that clinch ballot wrote`;
  return orExit(subject, parseLayout(orExit(subject, readElectionJson(bytes))));
}
