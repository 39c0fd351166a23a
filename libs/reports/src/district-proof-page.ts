import { grouped } from '#election';
import type { BoxStatus, DistrictDetail, Status } from '#protocol';
import {
  joined,
  LEAST_LIST_LINES,
  lists,
  PAGE_LINES,
  paragraph,
  table,
  type Block,
  type List,
} from './blocks';
import { howToCheck, opening, plural, proofPage, RANGE_LINES, trust } from './proof-page';
import { anyPooled, candidateRanges, isPartial, rangeOf, type Range } from './ranges';

function ranges(district: DistrictDetail, room: number): Block {
  const row = (name: string, { atLeast, atMost }: Range): string[] => [
    name,
    grouped(atLeast),
    grouped(atMost),
  ];
  const candidates = candidateRanges(district).sort((a, b) => Number(b.atLeast - a.atLeast));
  const rows = [
    ...candidates.map((it) => {
      const remark = it.pool ? ' (pooled names)' : it.party === it.name ? '' : ` (${it.party})`;
      return row(it.name + remark, it);
    }),
    row('Blank', rangeOf(district, district.blank)),
    row('Invalid', rangeOf(district, district.invalid)),
  ];
  const columns = [
    { name: 'Candidate', percent: 40 },
    { name: 'At least', percent: 30, figure: true },
    { name: 'At most', percent: 30, figure: true },
  ];
  const name = isPartial(district)
    ? 'Votes: a partial count in a biased order, so no vote share'
    : 'Votes: the full count';
  return table(name, columns, rows, room);
}

function progress(status: Status, district: DistrictDetail): Block {
  const { ballots, left, reserve, filledBy, filledHow = 'lot or run-off' } = district;
  const late = BigInt(reserve) > 0n ? `, of which ${grouped(reserve)} may still arrive` : '';
  const sentences = [
    `Inspected: ${grouped(ballots.inspected)} of ${plural(ballots.total, 'ballot')}.`,
    `Uncounted${status.weighted ? ' weight' : ''}, with all that is missing or disputed: ${grouped(left)}${late}.`,
    filledBy !== undefined && `A ${filledHow} gave the seats to ${filledBy}; that is recorded, not proved.`,
    anyPooled(district) && '"At most" includes the pooled votes that may be that candidate\'s.',
  ];
  return paragraph(sentences.filter(Boolean).join(' '), 'plain', 3);
}

function boxLabel({ id, state, ballots, inspected, disputed }: BoxStatus): string {
  const remarks = [
    inspected > 0 && inspected < ballots ? `${grouped(inspected)} of ${grouped(ballots)}` : grouped(ballots),
    disputed > 0 && `${grouped(disputed)} disputed`,
    state === 'held-up' && 'held up',
  ];
  return `${id} (${remarks.filter(Boolean).join(', ')})`;
}

function boxLists(boxes: readonly BoxStatus[]): List[] {
  const labels = (keep: (box: BoxStatus) => boolean): string[] => boxes.filter(keep).map(boxLabel);
  const writtenOff = labels((it) => it.state === 'written-off');
  return [
    { name: 'Boxes counted (with their ballots)', items: labels((it) => it.state === 'counted') },
    {
      name: 'Boxes not counted, or only in part',
      items: labels((it) => it.state !== 'counted' && it.state !== 'written-off'),
    },
    ...(writtenOff.length > 0
      ? [{ name: 'Boxes whose uncounted ballots are written off', items: writtenOff }]
      : []),
  ];
}

export function districtProofPage(status: Status, district: DistrictDetail): string {
  const { proof, reopened } = district;
  const title = proof ? "Proof of a district's outcome" : 'Not proved yet';
  const subject = `${district.id} (${plural(district.seats, 'seat')}) · ${status.name}`;
  const open = 'No outcome can be declared in this district yet. This page is not a proof.';
  const top = opening(status, { title, subject, proof, open, reopened });
  const counted = progress(status, district);
  const bottom = joined(
    proof
      ? [trust(status, proof, 'district'), howToCheck(district.proofHash, 'when this district was proved')]
      : [],
  );
  const boxes = boxLists(district.boxList);
  const room = PAGE_LINES - top.lines - counted.lines - bottom.lines;
  const votes = ranges(district, Math.min(RANGE_LINES, room - boxes.length * LEAST_LIST_LINES));
  return proofPage(`${title}: ${subject}`, [top, votes, counted, lists(boxes, room - votes.lines), bottom]);
}
