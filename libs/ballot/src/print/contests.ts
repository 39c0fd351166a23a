import { fail, ok, type Fault, type Result } from '#election';
import type { LayoutTarget, PageLayout } from '#protocol';
import { fingerprintOf } from '../code';
import { formOf, PAPER_NAMES, PAPERS, type Paper } from '../form';
import { grown, type Rect } from '../geometry';
import { drawQr } from '../qr';
import { arrange, type BallotPaper, type Block, type PaperContest } from './arrange';
import { Sheet } from './sheet';
import { bold, drawBanner, drawNames, drawTitle, regular } from './wording';

export interface PrintedBallot {
  readonly pdf: Uint8Array;
  /** Its blank is the PDF itself. */
  readonly layout: PageLayout;
}

function instructionFor({ marks, isRanked }: PaperContest): string {
  if (isRanked)
    return `Rank up to ${marks}: fill in one oval under 1 for your first choice, one under 2 for your second, and so on.`;
  return marks === 1
    ? 'Vote for one: fill in the oval beside your choice, or mark it with a cross.'
    : `Vote for up to ${marks}: fill in the oval beside each choice, or mark it with a cross.`;
}

function drawBlock(sheet: Sheet, { contest, banner, numbers, lines }: Block): void {
  const heading = [bold(contest.id, 13), regular(instructionFor(contest), 9)];
  drawBanner(sheet, `contest ${JSON.stringify(contest.id)}`, heading, banner);
  if (numbers) {
    sheet.outline(numbers, 0.75);
    lines[0].ovals.forEach(({ x, width }, at) => {
      const text = String(at + 1);
      sheet.text('rank', [bold(text, 10)], { ...numbers, x: x + width / 2 - 3.5 * text.length, width });
    });
  }
  for (const { cell, ovals } of lines) {
    sheet.outline(cell, 0.75);
    for (const oval of ovals) sheet.oval(oval);
  }
  drawNames(sheet, contest.candidates, lines);
}

function targetsOf({ contest, lines }: Block): LayoutTarget[] {
  const rounded = (length: number): number => Math.round(100 * length) / 100;
  return lines.flatMap(({ ovals }, at) =>
    ovals.map(({ x, y, width, height }, rank) => ({
      contest: contest.id,
      candidate: contest.candidates[at].name,
      ...(contest.isRanked && { rank: rank + 1 }),
      ...{ x: rounded(x), y: rounded(y), width, height },
    })),
  );
}

function tooMuch({ contests }: BallotPaper, paper: Paper): Fault {
  const larger = PAPER_NAMES.find((name) => arrange(contests, name));
  const fewer = contests.some(({ isRanked }) => isRanked) ? ', or fewer --ranks' : '';
  const advice = larger
    ? `use ${larger} paper${fewer}`
    : `no paper holds them${fewer && '; try fewer --ranks'}`;
  return { path: 'contests', message: `do not fit on one sheet of ${paper} paper; ${advice}` };
}

/** A ballot of one or two sides, for any contests. `blank` is the name that its PDF is saved under. */
export async function printContests(
  ballot: BallotPaper,
  { paper, blank }: { readonly paper: Paper; readonly blank: string },
): Promise<Result<PrintedBallot, readonly Fault[]>> {
  const { electionName, district, contests } = ballot;
  const blocks = arrange(contests, paper);
  if (!blocks) return fail([tooMuch(ballot, paper)]);
  const form = formOf(paper);
  const sheet = await Sheet.create(`${electionName}: ${district}`, PAPERS[paper]);
  const sides = blocks[blocks.length - 1].side + 1;
  // The code is there to be compared like any print: it differs wherever two ballots differ at all.
  const code = fingerprintOf({
    electionName,
    district,
    candidates: contests.map((it) => JSON.stringify(it)),
  });
  const backCode: Rect = {
    x: form.footer.x + form.footer.width - 42,
    y: form.footer.y,
    width: 42,
    height: 42,
  };
  const pages = [];
  for (let side = 0; side < sides; side++) {
    if (side > 0) sheet.turnOver();
    const place = side === 0 ? form.code : backCode;
    sheet.bitmap(await drawQr(`CLINCH2-${side + 1}-${code}`), place);
    if (side === 0) drawTitle(sheet, form.heading, 'OFFICIAL BALLOT', ballot);
    const own = blocks.filter((block) => block.side === side);
    for (const block of own) drawBlock(sheet, block);
    const turn = sides > 1 ? [bold(`Side ${side + 1} of 2. Vote on both sides.`, 11)] : [];
    const footer = [...turn, regular('Use a dark pen. If you make a mistake, ask for a new ballot.', 8)];
    sheet.text('footer', footer, { ...form.footer, width: form.footer.width - 60, height: 28 });
    pages.push({ blank, blankPage: side + 1, targets: own.flatMap(targetsOf), checked: [grown(place, 2)] });
  }
  if (sheet.faults.length > 0) return fail(sheet.faults);
  const listed = contests.map(({ id, marks }) => ({ id, marks }));
  return ok({ pdf: await sheet.save(), layout: { format: 2, district, contests: listed, pages } });
}
