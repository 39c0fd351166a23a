import { InvalidArgumentError, type Command } from 'commander';
import { nameList } from '../table-options';
import { weightOf } from '../term-options';

/** A file's name would become the only candidate, and win unopposed. */
function candidateNames(text: string, before?: readonly string[]): string[] {
  if (/\.(?:[ct]sv|txt|xlsx?|ods)$/i.test(text))
    throw new InvalidArgumentError('It takes names. Give a file as --candidate-list.');
  return nameList(text, before);
}

/** Declares the flags that make an election of a manifest. */
export function withElectionOptions(command: Command): Command {
  return command
    .option(
      '--earlier <file>',
      'the results of an earlier election, for priors; it lends its candidates if none are given',
    )
    .option('--candidate-list <file>', 'a table of candidates by district: district, candidate, party')
    .option('--candidates <A,B>', 'the candidates of every district that no list names', candidateNames)
    .option(
      '--estimates',
      "a manifest's ballots are only estimates, and its electors the most that a box holds",
    )
    .option('--reserve <n>', 'how many ballots may yet turn up unlisted, in each district', weightOf)
    .option('--name <name>', "the election's name")
    .option('--strategy <name>', 'what chooses the next inspections')
    .option('--stop-at <milestone>', 'national, districts or full');
}
