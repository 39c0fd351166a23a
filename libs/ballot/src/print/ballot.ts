import { fail, ok, type Fault, type Result } from '#election';
import { codeText, fingerprintOf, type Code, type Contest } from '../code';
import { capacityOf, formOf, PAPER_NAMES, PAPERS, rowsOf, type Form, type Paper } from '../form';
import { grown } from '../geometry';
import { drawQr } from '../qr';
import { Sheet } from './sheet';
import { summaryName } from './typeset';
import { bold, drawBanner, drawNames, drawTitle, regular } from './wording';

export interface PrintOptions {
  readonly paper: Paper;
  /** By candidate. A party is printed under the name, unless it is the name. */
  readonly parties?: ReadonlyMap<string, string>;
  /** Prints a summary ballot that is a vote for this candidate. */
  readonly summary?: string;
}

const WORDING = {
  ballot: {
    title: 'OFFICIAL BALLOT',
    order: 'Vote for one',
    how: 'Fill in the oval beside your choice, or mark it with a cross. Use a dark pen.',
    footer: 'If you make a mistake, ask for a new ballot.',
  },
  summary: {
    title: 'SUMMARY BALLOT',
    order: 'You voted for',
    how: 'Check the name below before you cast this ballot. Do not write on it.',
    footer: 'If the name is wrong, ask for a new ballot.',
  },
};

async function drawFrame(sheet: Sheet, form: Form, contest: Contest, code: Code): Promise<void> {
  const wording = WORDING[code.kind];
  for (const mark of [...form.corners, ...form.left, ...form.right, ...form.topAndBottom]) sheet.fill(mark);
  sheet.bitmap(await drawQr(codeText(code)), form.code);
  drawTitle(sheet, form.heading, wording.title, contest);
  drawBanner(sheet, 'instructions', [bold(wording.order, 14), regular(wording.how, 9.5)], form.instructions);
  sheet.text('footer', [regular(`${wording.footer}  ·  ${codeText(code)}`, 8)], form.footer);
}

function drawCandidates(sheet: Sheet, form: Form, { candidates }: Contest, { parties }: PrintOptions): void {
  const rows = rowsOf(form, candidates.length);
  for (const { cell, oval } of rows) {
    sheet.outline(cell, 0.75);
    sheet.oval(oval);
  }
  drawNames(
    sheet,
    candidates.map((name) => ({ name, party: parties?.get(name) ?? name })),
    rows,
  );
}

function tooMany(candidates: number, paper: Paper): Fault {
  const larger = PAPER_NAMES.find((name) => capacityOf(name) >= candidates);
  const advice = larger
    ? `${larger} paper holds ${capacityOf(larger)}`
    : 'no paper holds that many, but a summary ballot has no limit';
  const message = `there are ${candidates}, and a sheet of ${paper} paper holds ${capacityOf(paper)}; ${advice}`;
  return { path: 'candidates', message };
}

export async function printBallot(
  contest: Contest,
  options: PrintOptions,
): Promise<Result<Uint8Array, readonly Fault[]>> {
  const { paper, summary } = options;
  if (summary === undefined && contest.candidates.length > capacityOf(paper)) {
    return fail([tooMany(contest.candidates.length, paper)]);
  }
  if (summary !== undefined && !contest.candidates.includes(summary)) {
    return fail([
      { path: 'summary', message: `${JSON.stringify(summary)} is no candidate of this district` },
    ]);
  }
  const form = formOf(paper);
  const sheet = await Sheet.create(`${contest.electionName}: ${contest.district}`, PAPERS[paper]);
  const kind = summary === undefined ? 'ballot' : 'summary';
  await drawFrame(sheet, form, contest, { kind, paper, fingerprint: fingerprintOf(contest) });
  if (summary === undefined) drawCandidates(sheet, form, contest, options);
  else {
    sheet.outline(grown(form.summaryName, 16), 0.75);
    sheet.text(`candidate ${JSON.stringify(summary)}`, [summaryName(summary)], form.summaryName);
  }
  return sheet.faults.length > 0 ? fail(sheet.faults) : ok(await sheet.save());
}
