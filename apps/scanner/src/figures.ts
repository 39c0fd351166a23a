import { pagesOf, previewOf, type Grey } from '#ballot';
import { LIMITS } from '#election';
import type { ContestFigures, Figures, InspectionJob, Question, SheetUpload } from '#protocol';
import { askedIn } from './layout-fit';
import type { Stack } from './stack';
import { needsPerson, type SheetVotes, type Vote } from './votes';

function countsOf(keys: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

function contestFigures({ form }: Question, votes: readonly Vote[]): ContestFigures {
  const valid = votes.flatMap((vote) => (vote.result === 'vote' ? [vote.candidates] : []));
  const number = (result: Vote['result']): number => votes.filter((vote) => vote.result === result).length;
  const rest = {
    blank: number('blank'),
    invalid: number('overvote'),
    disputed: number('disputed'),
    ballots: votes.length - number('absent'),
  };
  if (form !== 'ranking') return { votes: Object.fromEntries(countsOf(valid.flat())), ...rest };
  const alike = [...countsOf(valid.map((ranking) => JSON.stringify(ranking)))];
  return {
    rankings: alike.map(([key, count]) => ({ ranking: JSON.parse(key) as string[], count })),
    ...rest,
  };
}

export function figuresOf(inspection: InspectionJob, sheets: readonly SheetVotes[]): Figures {
  const [own, ...further] = askedIn(inspection).map((question, place) =>
    contestFigures(
      question,
      sheets.map((sheet) => sheet[place]),
    ),
  );
  const { contests } = inspection;
  return contests
    ? { ...own, contests: Object.fromEntries(contests.map(({ id }, at) => [id, further[at]])) }
    : own;
}

/** The sheets that a person must read, with an image of their sides: once for each contest in doubt. */
export async function* doubtfulSheets(
  inspection: InspectionJob,
  { files, pagesOfSheet, readings }: Stack,
): AsyncGenerator<SheetUpload> {
  const asked = askedIn(inspection);
  const sheetOf = (page: number): number => Math.floor(page / pagesOfSheet);
  const isDoubtful = (sheet: number): boolean => sheet < readings.length && needsPerson(readings[sheet]);
  let before = 0;
  let images: Grey[] = [];
  for (const { path, sides } of files) {
    const isWanted = sides.some((_, at) => isDoubtful(sheetOf(before + at)));
    let at = before;
    for await (const page of isWanted ? pagesOf(path) : []) {
      if (!page.ok) throw new Error(`${path} has changed since it was read: ${page.error}`);
      const sheet = sheetOf(at++);
      if (!isDoubtful(sheet) || images.push(page.value) < pagesOfSheet) continue;
      const image = (await previewOf(...images)).toString('base64');
      images = [];
      for (const [place, vote] of readings[sheet].entries()) {
        if (vote.result !== 'disputed') continue;
        const reason = vote.reason.slice(0, LIMITS.nameLength);
        yield { sheet: sheet + 1, contest: asked[place].id, reason, image };
      }
    }
    before += sides.length;
  }
}
