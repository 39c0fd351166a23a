import { baseInWords, grouped, inWords } from '#election';
import type { BoxStatus, ContestStatus, DistrictDetail, Status } from '#protocol';
import { joined, LEAST_LIST_LINES, lists, PAGE_LINES, paragraph, type Block, type List } from './blocks';
import { roundsTable, votesTable } from './contest-tables';
import { howToCheck, opening, plural, proofPages, RANGE_LINES, trust, type Sheet } from './proof-page';
import { anyPooled, byName, quorumOf } from './ranges';

const QUORUM_STATES = { met: 'met', open: 'not met yet', missed: 'missed' };

function progress(status: Status, district: DistrictDetail, contest: ContestStatus): Block {
  const { ballots, reserve } = district;
  const { left, marks, minimum, filledBy, drawn, filledHow = 'lot or run-off' } = contest;
  const late = BigInt(reserve) > 0n ? `, of which ${grouped(reserve)} may still arrive` : '';
  const quorum = quorumOf(contest);
  const sentences = [
    contest === district && `Inspected: ${grouped(ballots.inspected)} of ${plural(ballots.total, 'ballot')}.`,
    `Uncounted${status.weighted ? ' weight' : ''}, with all that is missing or disputed: ${grouped(left)}${late}.`,
    filledBy !== undefined && `A ${filledHow} gave the seats to ${filledBy}; that is recorded, not proved.`,
    drawn && `A ${filledHow} gave a seat to ${inWords(drawn)}; that is recorded, not proved.`,
    anyPooled(contest) && '"At most" includes the pooled votes that may be that candidate\'s.',
    marks > 1 && `A ballot has up to ${grouped(marks)} marks.`,
    quorum &&
      `The quorum of ${grouped(quorum.needed)} ${baseInWords(contest)} is ${QUORUM_STATES[quorum.state]}.`,
    minimum !== undefined && `Nobody wins with less than ${grouped(minimum)}.`,
  ];
  return paragraph(sentences.filter(Boolean).join(' '), 'plain', 3);
}

function boxLabel({ id, state, ballots, most, inspected, disputed }: BoxStatus): string {
  const remarks = [
    most !== undefined
      ? `${inspected > 0 ? `${grouped(inspected)} of ` : ''}at most ${grouped(most)}`
      : inspected > 0 && inspected < ballots
        ? `${grouped(inspected)} of ${grouped(ballots)}`
        : grouped(ballots),
    disputed > 0 && `${grouped(disputed)} disputed`,
    state === 'held-up' && 'held up',
  ];
  return `${id} (${remarks.filter(Boolean).join(', ')})`;
}

function boxLists(boxes: readonly BoxStatus[]): List[] {
  const labels = (keep: (box: BoxStatus) => boolean): string[] => boxes.filter(keep).map(boxLabel);
  const leftOut = [
    {
      name: 'Boxes whose uncounted ballots are written off',
      items: labels((it) => it.state === 'written-off'),
    },
    { name: 'Boxes that are annulled', items: labels((it) => it.state === 'annulled') },
  ];
  return [
    { name: 'Boxes counted (with their ballots)', items: labels((it) => it.state === 'counted') },
    {
      name: 'Boxes not counted, or only in part',
      items: labels((it) => !['counted', 'written-off', 'annulled'].includes(it.state)),
    },
    ...leftOut.filter(({ items }) => items.length > 0),
  ];
}

/** What differs between the page of a district's own contest and that of a further one. */
interface Frame {
  readonly title: string;
  readonly subject: string;
  readonly open: string;
  readonly boxes: readonly BoxStatus[];
  readonly remarks: readonly Block[];
  readonly check: Block;
}

function sheetOf(status: Status, district: DistrictDetail, contest: ContestStatus, frame: Frame): Sheet {
  const { proof, reopened, rounds = [] } = contest;
  const title = proof ? frame.title : 'Not proved yet';
  const subject = `${frame.subject} (${plural(contest.seats, 'seat')}) · ${status.name}`;
  const top = opening(status, { title, subject, proof, open: frame.open, reopened, contest });
  const counted = joined([progress(status, district, contest), ...frame.remarks]);
  const bottom = joined(proof ? [trust(status, proof, 'district'), frame.check] : []);
  const boxes = boxLists(frame.boxes);
  const room = PAGE_LINES - top.lines - counted.lines - bottom.lines;
  const tables = rounds.length > 0 ? [votesTable, roundsTable] : [votesTable];
  const each = Math.min(RANGE_LINES, (room - boxes.length * LEAST_LIST_LINES) / tables.length);
  const figures = joined(tables.map((it) => it(contest, each)));
  return {
    name: `${title}: ${subject}`,
    blocks: [top, figures, counted, lists(boxes, room - figures.lines), bottom],
  };
}

/** One page for the district's own contest, and one for each further contest. */
export function districtProofPage(status: Status, district: DistrictDetail): string {
  const { id, contests = [], boxList, proofHash, contestHashes = [] } = district;
  const proved = `${grouped(contests.filter((it) => it.proof).length)} of ${grouped(contests.length)}`;
  const own = sheetOf(status, district, district, {
    title: "Proof of a district's outcome",
    subject: id,
    open: 'No outcome can be declared in this district yet. This page is not a proof.',
    boxes: boxList,
    remarks:
      contests.length > 0 ? [paragraph(`Further contests proved: ${proved}. Each has its own page.`)] : [],
    check: howToCheck(proofHash, 'when this district was proved'),
  });
  const further = contests.map((contest, place) =>
    sheetOf(status, district, contest, {
      title: "Proof of a further contest's outcome",
      subject: `${contest.id} in ${id}`,
      open: 'No outcome can be declared in this contest yet. This page is not a proof.',
      boxes: boxList.flatMap((box) => {
        const carried = byName(box.contests, contest.id);
        return carried ? { ...box, ...carried } : [];
      }),
      remarks: [],
      check: howToCheck(contestHashes[place] ?? null, 'when this contest was proved'),
    }),
  );
  return proofPages([own, ...further]);
}
