import { grouped, ruleOf, type Proof } from '#election';
import type { Status } from '#protocol';
import { command, heading, joined, paragraph, title, type Block } from './blocks';
import { markup, page } from './html';

/** The longest table of ranges, which leaves room for the lists under it. */
export const RANGE_LINES = 17;

export function plural(count: number | string, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${String(count) === '1' ? one : many}`;
}

/** `2026-05-07T22:41:09.120Z` as `2026-05-07 22:41:09 UTC`. */
export function moment(iso: string): string {
  return iso.replace('T', ' ').replace(/(\.\d+)?Z$/, ' UTC');
}

interface Claim {
  readonly title: string;
  readonly subject: string;
  readonly proof: Proof | null;
  /** What to say in place of a proof. */
  readonly open: string;
  readonly reopened: number;
  readonly contest: Pick<Status, 'rule' | 'base'>;
}

const minuteOf = (at: string): string => `${at.replace('T', ' ').slice(0, 16)} UTC`;

export function lockSentences({ official, unlocked = [] }: Status): string[] {
  return [
    ...(official ? [`The result is official since ${minuteOf(official.at)}.`] : []),
    ...unlocked.map(({ at, reason }) => `An official result was unlocked at ${minuteOf(at)}: "${reason}"`),
  ];
}

export function opening(status: Status, claim: Claim): Block {
  const { proof, reopened, contest } = claim;
  const remarks = [
    `Rule: ${ruleOf(contest).title(contest)}${status.weighted ? ', by weight' : ''}.`,
    `Election id: ${status.id}.`,
    status.state === 'cancelled' && 'THIS COUNT WAS CANCELLED.',
    reopened > 0 && `A later change took an earlier proof away ${plural(reopened, 'time')}.`,
    ...lockSentences(status),
  ];
  return joined([
    title(claim.title),
    paragraph(claim.subject, 'plain', 2),
    paragraph(remarks.filter(Boolean).join(' ')),
    paragraph(proof?.sentence ?? claim.open, 'lead', 4),
    ...(proof ? [paragraph(proof.inequality, 'inequality')] : []),
  ]);
}

/** The most lines for what a proof trusts; the rest goes in the annex. */
const TRUST_LINES = 4;

export function trust(
  status: Status,
  { voidedBy, trusts = [] }: Proof,
  scope: 'district' | 'election',
): Block {
  const unlisted = (least: string): string =>
    status.weighted ? `Unlisted ballots of weight ${grouped(least)}` : plural(least, 'unlisted ballot');
  const voids =
    scope === 'district'
      ? ' would void it; any less would not.'
      : ", over all districts together, could void the election's outcome; any less could not.";
  const limit =
    voidedBy === null ? 'No number of unlisted ballots could void it.' : unlisted(voidedBy) + voids;
  const more = trusts.map((it) => it.sentence).join(' ');
  return joined([
    heading('What it rests on'),
    paragraph(
      `It holds whatever the uncounted ballots show. It trusts the figures entered and the listed size of each unopened box. ${limit}`,
    ),
    ...(more ? [paragraph(more, 'plain', TRUST_LINES)] : []),
  ]);
}

export function howToCheck(hash: string | null, when: string): Block {
  if (hash === null)
    return joined([
      heading('How to check it'),
      paragraph('Its hash is not in the log yet. Print this page again.'),
    ]);
  return joined([
    heading('How to check it'),
    paragraph(
      `Keep this page: the hash below is the log's ${when}. On any later export of the audit log, this command re-derives every tally and outcome offline, and fails if the log was changed before that point.`,
    ),
    command(`clinch verify audit.jsonl --hash ${hash}`),
  ]);
}

/** The blocks of one printed page. */
export interface Sheet {
  readonly name: string;
  readonly blocks: readonly Block[];
}

const FURTHER_STYLE = markup`.further { break-before: page }
@media screen { .further { margin-top: 36pt; border-top: 2pt solid } }
`;

/** Each page, then whatever did not fit on it. The first names the document. */
export function proofPages(sheets: readonly Sheet[]): string {
  const sections = sheets.map(({ name, blocks }, place) => {
    const { html, annex } = joined(blocks);
    const rest =
      annex !== undefined && markup`<section class="annex"><h1>Annex</h1><p>${name}</p>\n${annex}</section>`;
    return markup`<section${place > 0 && markup` class="further"`}>\n${html}</section>\n${rest}`;
  });
  return page(sheets[0].name, markup`${sections}`, sheets.length > 1 && FURTHER_STYLE);
}
