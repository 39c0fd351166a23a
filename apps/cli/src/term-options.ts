import { InvalidArgumentError, type Command } from 'commander';
import { LIMITS, RULES, type ElectionDocument, type WeightText } from '#election';
import { wholeNumber } from './flags';
import { nameList } from './table-options';

/** As typed: the election's check names what is wrong with them. */
export interface TermFlags extends Partial<Pick<ElectionDocument, 'rule' | 'threshold' | 'base'>> {
  /** A number, or a file's name. */
  readonly seats?: string;
  readonly marks?: number;
  readonly quorum?: WeightText;
  readonly minimum?: WeightText;
  readonly exempt?: readonly string[];
  readonly thresholdFor?: readonly (readonly [name: string, share: string])[];
}

export function weightOf(text: string): WeightText {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number of at least 0.');
  return Number.isSafeInteger(Number(text)) ? Number(text) : text;
}

function ownThreshold(text: string, before: TermFlags['thresholdFor'] = []): TermFlags['thresholdFor'] {
  const [, name, share] = /^(.+?)=?(>[^>]*)$/s.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError('It must be a name and a share, as in "Red>=8/100".');
  return [...before, [name.trim(), share]];
}

/** Declares the flags that state a contest's rule and terms. */
export function withTermOptions(command: Command): Command {
  return command
    .optionsGroup('The rule and its terms:')
    .option(
      '--rule <rule>',
      `${RULES.join(', ')} (default: the document's, or the first that fits the ballots)`,
    )
    .option('--seats <n|file>', 'the seats of every district, or a table of districts and their seats')
    .option(
      '--marks <n>',
      'the most marks on one ballot (default: the seats)',
      wholeNumber(1, LIMITS.seatsPerDistrict),
    )
    .option('--threshold <share>', 'what a majority or a list must pass, such as ">=2/3" or ">=5/100"')
    .option(
      '--threshold-for <name+share>',
      'a candidate\'s own, as in "Red>=8/100"; can be repeated',
      ownThreshold,
    )
    .option('--exempt <A,B>', 'lists to which the threshold does not apply', nameList)
    .option('--base <base>', 'what a threshold or a quorum counts: valid or cast')
    .option('--quorum <n>', 'the fewest ballots of the base with which anybody wins', weightOf)
    .option('--minimum <n>', 'the fewest votes with which a candidate wins', weightOf)
    .optionsGroup('Options:');
}
