import { grouped } from '#election';
import type { AttentionItem, ContestFigures, Entry, Obstacle } from '#protocol';
import { surpriseWording } from './surprises/wording';

function showFigures({ votes = {}, rankings, blank = 0, invalid = 0, disputed = 0 }: ContestFigures): string {
  const figures = [...Object.entries(votes), ...Object.entries({ blank, invalid, disputed })];
  const shown = figures.filter(([, count]) => count > 0).map(([name, count]) => `${name} ${grouped(count)}`);
  return `${shown.join(', ')}${rankings ? ' (first preferences)' : ''}`;
}

function showEntry(entry: Entry): string {
  const further = Object.entries(entry.contests ?? {}).map(
    ([id, figures]) => `; in ${id}: ${showFigures(figures)}`,
  );
  return `${entry.station} entered ${showFigures(entry)}${further.join('')}${entry.partial ? ', for a part of the box' : ''}.`;
}

const ballots = (count: number): string => `${grouped(count)} ${count === 1 ? 'ballot' : 'ballots'}`;

const ACTIONS: Partial<Record<Obstacle['kind'], AttentionItem['actions']>> = {
  difference: ['choose', 'correct', 'recount'],
  'lone-entry': ['choose', 'recount'],
  report: ['correct', 'recount'],
  'annulled-report': ['annul', 'found'],
  disputed: ['rule', 'write-off'],
  missing: ['found', 'write-off'],
  size: ['resize', 'found'],
  unlisted: ['add-candidate', 'found'],
  unconfirmed: ['confirm', 'correct', 'recount'],
  surprise: ['confirm', 'correct', 'recount'],
  'given-back': ['missing'],
  split: ['split'],
  reserve: ['add-box', 'close-reserve', 'set-reserve'],
  unfilled: ['fill'],
};

/** A way out is read beside buttons and in a terminal, so it names neither a button nor a command. */
function wording(it: Obstacle): readonly [what: string, wayOut: string] {
  switch (it.kind) {
    case 'difference':
      return [
        `Two entries differ. ${it.entries.map(showEntry).join(' ')}`,
        'Choose the entry that is right, correct the figures, or have the box recounted.',
      ];
    case 'lone-entry':
      return [
        `${it.entries.map(showEntry).join(' ')} ${it.busy ? `The second entry has waited long: the other stations at ${it.site} are busy` : `No other station at ${it.site} can make the second entry`}.`,
        `${it.busy ? 'See what keeps them, or bring' : 'Bring'} another station, under a name of its own. Or choose the first entry as it is, or drop it and have the box recounted.`,
      ];
    case 'report':
      return [
        `${it.why} ${it.entries.map(showEntry).join(' ')}`,
        'Have the source report again. Or correct the box with the figures that are right, or have it recounted.',
      ];
    case 'annulled-report':
      return [
        `The box is annulled, and has been reported since. ${it.entries.map(showEntry).join(' ')}`,
        'Annul it again to dismiss this. If it is to count after all, record it as found.',
      ];
    case 'disputed':
      return [`${ballots(it.ballots)} in dispute.`, 'Rule on what is disputed, or write it off.'];
    case 'missing':
      return [`${it.by} could not find the box.`, 'Record it as found when it turns up, or write it off.'];
    case 'size':
      return [
        [
          `It is listed with ${it.most === undefined ? '' : 'at most '}${ballots(it.most ?? it.ballots)}; ${it.by} found ${grouped(it.found)}.`,
          ...(it.entries ? ['Its figures wait for the size.', ...it.entries.map(showEntry)] : []),
        ].join(' '),
        'Resize it to what it holds. If the listed size is right after all, dismiss the report.',
      ];
    case 'unlisted':
      return [
        `${it.by} found votes for ${it.name}, who is not listed.`,
        'Add the candidate. If those votes are invalid or belong to a listed name or pool, tell the desk so and dismiss the report.',
      ];
    case 'unconfirmed':
      return [
        `It was counted before ${it.added.join(' and ')} came onto the list, and is uncounted meanwhile.`,
        'Confirm its figures if it holds no such votes. Otherwise correct or recount it.',
      ];
    case 'surprise':
      return surpriseWording(it);
    case 'long-held':
      return [
        `${it.by} has had it since ${it.since.replace('T', ' ').slice(0, 16)} UTC, and the count waits for it.`,
        'See whether the station is still counting. If it is not, revoke it, and the box goes to another.',
      ];
    case 'given-back':
      return [
        `It was given back ${it.times} times, last by ${it.by}.`,
        'See what the station says, and have another count it. Or record it as missing, so that other boxes go first.',
      ];
    case 'split':
      return [
        it.names.length > 0
          ? `${it.pool} still holds ${grouped(it.votes)}, which may be votes for ${it.names.join(' or ')}.`
          : `${it.pool} holds ${grouped(it.votes)}: as one name, these votes could win or tie.`,
        'Split the pool into the names on its ballots.',
      ];
    case 'reserve':
      return [
        `The boxes are counted, but ${grouped(it.reserve)} may still arrive.`,
        'Add each late box. Close the reserve when no more will come, or set a smaller one.',
      ];
    case 'unfilled':
      return [
        `The count does not decide. A lot or run-off chooses ${it.winners === 1 ? 'one' : it.winners} of ${it.eligible.join(', ')}.`,
        'Once it has been held, record who won it.',
      ];
    case 'no-station':
      return [
        `Boxes wait at ${it.site}, and no station is there.`,
        'Enrol a station at that site, or open one that is enrolled there.',
      ];
    case 'no-coordinator':
      return [
        'No coordinator is running, so no box is sent out.',
        'Start one with "clinch serve --role coordinator", on the same Redis.',
      ];
    case 'failure':
      return [
        `The count's steps fail: ${it.cause}`,
        "See the service's log. If the stored count is damaged, restore it from an export.",
      ];
  }
}

/** An obstacle as the supervisor's list has it. */
export function listed(obstacle: Obstacle, district: string, candidates: readonly string[]): AttentionItem {
  const [what, wayOut] = wording(obstacle);
  return {
    district,
    candidates,
    ...obstacle,
    what: obstacle.contest === undefined ? what : `${obstacle.contest}: ${what}`,
    wayOut,
    actions: ACTIONS[obstacle.kind],
  };
}
