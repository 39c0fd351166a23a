import { Argument, Option, type Command } from 'commander';
import { LIMITS, RULES } from '#election';
import { remoteCommand, wholeNumber, type RemoteFlags } from '../flags';
import type { LockFlags } from '../remote/elections';
import type { ExportFlags, ExportKind } from '../remote/exports';
import type { MemberFlags } from '../remote/members';
import type { SimulateFlags } from '../remote/simulate';

type Reasoned = RemoteFlags & { readonly reason?: string };

const elections = (): Promise<typeof import('../remote/elections.js')> => import('../remote/elections.js');
const members = (): Promise<typeof import('../remote/members.js')> => import('../remote/members.js');
const role = (): Option =>
  new Option('--role <role>', 'whose token').choices(['station', 'observer', 'admin']).default('station');

const PLAIN_ACTIONS = {
  pause: 'stop handing out inspections; those in hand are still accepted',
  resume: 'start a prepared count, or go on with a paused one',
  cancel: 'end a count for good',
};

function declareElections(program: Command): void {
  remoteCommand(
    program,
    'start <election>',
    'start counting an election document, and print its id',
    'start election.json',
  ).action(async (file: string, flags: RemoteFlags) => (await elections()).start(file, flags));
  remoteCommand(program, 'status [id]', 'show where a count stands, or list all counts', 'status $ID').action(
    async (id: string | undefined, flags: RemoteFlags) => (await elections()).status(id, flags),
  );
  for (const [action, description] of Object.entries(PLAIN_ACTIONS)) {
    remoteCommand(program, `${action} <id>`, description, `${action} $ID --reason "Fire alarm"`)
      .option('--reason <text>', 'why, for the log')
      .action(async (id: string, flags: Reasoned) =>
        (await elections()).command(id, action, { reason: flags.reason }, flags),
      );
  }
  remoteCommand(
    program,
    'stop-at <id> <milestone>',
    'count on to national, districts or full',
    'stop-at $ID full',
  )
    .option('--reason <text>', 'why, for the log')
    .action(async (id: string, stopAt: string, flags: Reasoned) =>
      (await elections()).command(id, 'stop-at', { stopAt, reason: flags.reason }, flags),
    );
  remoteCommand(
    program,
    'lock <id>',
    "make a finished count's result official: nothing can change it",
    'lock $ID',
  )
    .option('--force', 'even while stations have boxes in hand, whose results are then refused')
    .option('--reason <text>', 'why, for the log')
    .option('--yes', 'do not ask, though a proof rests on figures that look mistaken')
    .action(async (id: string, flags: LockFlags) => (await elections()).lock(id, flags));
  remoteCommand(
    program,
    'unlock <id>',
    'open an official result to changes again',
    'unlock $ID --reason "A court ordered a recount"',
  )
    .requiredOption('--reason <text>', 'why: the status and every proof show it from then on')
    .action(async (id: string, flags: Reasoned) =>
      (await elections()).command(id, 'unlock', { reason: flags.reason }, flags),
    );
  remoteCommand(program, 'attention <id>', "show the supervisor's list", 'attention $ID').action(
    async (id: string, flags: RemoteFlags) => (await elections()).attention(id, flags),
  );
  remoteCommand(
    program,
    'delete <id>',
    'delete a finished or cancelled election, with its logs',
    'delete $ID',
  ).action(async (id: string, flags: RemoteFlags) => (await elections()).remove(id, flags));
}

function declareMembers(program: Command): void {
  remoteCommand(
    program,
    'enrol <name>',
    'make a token for a station, an observer or an admin',
    'enrol "Desk 1" --site hall',
  )
    .addOption(role())
    .option('--site <site>', "the station's site (default: default)")
    .action(async (name: string, flags: MemberFlags) => (await members()).enrol(name, flags));
  remoteCommand(program, 'enrolled', 'list the stations, observers or admins', 'enrolled --role observer')
    .addOption(role())
    .action(async (flags: MemberFlags) => (await members()).list(flags));
  remoteCommand(program, 'revoke <id>', 'revoke a token', 'revoke $STATION')
    .addOption(role())
    .action(async (id: string, flags: MemberFlags) => (await members()).revoke(id, flags));
}

export function declare(program: Command): void {
  declareElections(program);
  declareMembers(program);
  remoteCommand(
    program,
    'export <id>',
    'save the results, a proof, a fetch list or the audit log',
    'export $ID proof --district north --out proof.html',
  )
    .addArgument(
      new Argument('<what>', 'what to export').choices(['results', 'nist', 'proof', 'fetch-list', 'audit']),
    )
    .option('--district <id>', "for proof: this district's, not the nation's")
    .option('--site <site>', 'for fetch-list (default: default)')
    .option('--limit <n>', 'for fetch-list: the most boxes (default: 50)', wholeNumber(1))
    .option('--out <file>', 'where to save it (default: standard output)')
    .action(async (id: string, kind: ExportKind, flags: ExportFlags) =>
      (await import('../remote/exports.js')).exportOne(id, kind, flags),
    );
  remoteCommand(
    program,
    'backup <folder>',
    "save and verify every election's audit log",
    'backup ./backups',
  ).action(async (folder: string, flags: RemoteFlags) =>
    (await import('../remote/exports.js')).backup(folder, flags),
  );
  remoteCommand(
    program,
    'simulate',
    'rehearse: count a generated election with simulated stations',
    'simulate --stations 16',
  )
    .option('--stations <n>', 'how many', wholeNumber(1, 10_000), 8)
    .option('--pace <ms>', 'how long a box takes', wholeNumber(0, 60_000), 0)
    .addOption(new Option('--rule <rule>', "the election's rule").choices(RULES))
    .option(
      '--seats <n>',
      'in each district, under a rule that shares seats',
      wholeNumber(1, LIMITS.seatsPerDistrict),
    )
    .addOption(new Option('--contests <rule...>', 'a further contest for each of these rules').choices(RULES))
    .option('--seed <n>', 'which election to generate', wholeNumber(0), 1)
    .action(async (flags: SimulateFlags) => (await import('../remote/simulate.js')).simulate(flags));
}
