import { claim, commandDistrict, obstaclesIn, submit, takeResults, type DistrictDraft } from '#count';
import { parseElection, seededRandom } from '#election';
import { InProcessCount } from './in-process-count';

const NAMES = ['Red', 'Blue', 'Green'];
const STATIONS = ['a', 'b'].map((id) => ({ id, name: id }));

/** Stations and two sources all tell the truth about the same paper, in any order, whole and in part. */
function playNight(seed: number, seen: Set<string>) {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const pick = <T>(items: readonly T[]) => items[below(items.length)];
  const paper = [0, 1, 2].map(() =>
    Array.from({ length: below(6) }, () => [pick(NAMES), pick(['Yes', 'No'])]),
  );
  const boxes = paper.map(({ length }, box) => {
    const most = length + below(3);
    return {
      id: `b${box}`,
      numbered: below(2) === 0,
      ...(below(2) ? { ballots: length } : { most, ballots: below(most + 1) }),
    };
  });
  const hasLevy = below(3) === 0;
  const contests = hasLevy ? [{ id: 'Levy', candidates: ['Yes', 'No'] }] : [];
  const settings = {
    strategy: pick(['guided', 'as-listed']),
    entries: pick([1, 1, 2]),
    jobSize: pick([undefined, 2]),
  };
  const document = {
    rule: 'plurality',
    stopAt: 'full',
    ...settings,
    districts: [{ id: 'north', candidates: NAMES, contests, boxes }],
  };
  const count = new InProcessCount((parseElection(document) as any).value);
  const [nation, district] = [count.nation.count, count.district(0)];
  const act = <T>(edit: (draft: DistrictDraft) => T) => count.change(0, edit);
  const votesIn = (ballots: string[][], contest: number) => {
    const votes: Record<string, number> = {};
    for (const { [contest]: name } of ballots) votes[name] = (votes[name] ?? 0) + 1;
    return { votes };
  };
  const figuresOf = (ballots: string[][], withLevy = hasLevy) => ({
    ...votesIn(ballots, 0),
    ...(withLevy && { contests: { Levy: votesIn(ballots, 1) } }),
  });
  const command = (fields: object) =>
    act((draft) => commandDistrict(draft, nation, { commands: [fields as any], by: '', reason: '' }));
  const inHand: (() => void)[] = [];
  const takeJobs = () => {
    for (const { number, state, piece } of [...district.custody.out]) {
      const station = pick(STATIONS);
      const taken = state === 'waiting' && act((draft) => claim(draft, nation, number, station));
      if (!taken || taken.kind !== 'held') continue;
      const isBounded = district.custody.boxes[piece.box].most !== undefined;
      const figures = figuresOf(
        paper[piece.box].slice(piece.first - 1, isBounded ? undefined : piece.first - 1 + piece.ballots),
      );
      const ticket = { inspection: number, station: station.id, lease: taken.inspection.holder!.lease };
      inHand.push(() => {
        const sent = act((draft) => submit(draft, nation, ticket, figures));
        if (!sent.ok && sent.error.code !== 'lease_lost') throw new Error(sent.error.detail);
      });
    }
  };
  const report = (box: number) => {
    const part = below(2) ? paper[box] : paper[box].slice(0, below(paper[box].length + 1));
    const reports = [
      { box: `b${box}`, final: part === paper[box], ...figuresOf(part, hasLevy && below(3) > 0) },
    ];
    const taken = act((draft) =>
      takeResults(draft, nation, {
        source: pick(['A', 'B']),
        by: '',
        watched: below(3) ? undefined : true,
        reports,
      }),
    );
    if (!taken.ok) throw new Error(taken.error.detail);
    for (const { change } of taken.value) seen.add(change);
  };
  const expectTruth = () => {
    count.step(new Map([['default', 2]]), 0);
    for (const { place, candidates, standing } of district.contests) {
      const { votes } = votesIn(paper.flat(), place);
      const holds = candidates.every(
        ({ name }, j) =>
          standing.tally[j] <= (votes[name] ?? 0) && (votes[name] ?? 0) <= standing.tally[j] + standing.left,
      );
      if (!holds)
        throw new Error(`${standing.tally} with ${standing.left} left, for ${JSON.stringify(votes)}`);
    }
  };

  for (let turn = 0; turn < 25; turn++) {
    const box = below(3);
    pick([
      takeJobs,
      () => inHand.splice(below(inHand.length), 1)[0]?.(),
      () => report(box),
      () => report(box),
      () =>
        command({
          box: `b${box}`,
          ...pick([
            { action: 'recount' },
            { action: 'missing' },
            { action: 'found' },
            { action: 'resize', ballots: paper[box].length },
          ]),
        }),
    ])();
    expectTruth();
  }
  for (let turn = 0; turn < 200 && nation.state !== 'finished'; turn++) {
    takeJobs();
    for (const answer of inHand.splice(0)) answer();
    for (const item of obstaclesIn(district)) {
      if (item.kind === 'missing') command({ action: 'found', box: item.box });
      if (item.kind !== 'report') continue;
      const ballots = paper[Number(item.box.slice(1))];
      seen.add(
        command(
          below(2)
            ? { action: 'recount', box: item.box }
            : { action: 'correct', box: item.box, ...figuresOf(ballots), ballots: ballots.length },
        ).ok
          ? 'overruled'
          : 'refused',
      );
    }
    expectTruth();
  }
  if (nation.state !== 'finished' || district.custody.sums.inspected !== paper.flat().length)
    throw new Error(`It ends ${nation.state}, with ${district.custody.sums.inspected} ballots inspected`);
}

it('stations, reports and bounds together never leave the truth out of range, and count each ballot once', () => {
  const seen = new Set<string>();
  const failed = Array.from(
    { length: Number(process.env.CLINCH_PROPERTY_RUNS ?? 250) },
    (_, seed) => seed,
  ).flatMap((seed) => {
    try {
      playNight(seed, seen);
      return [];
    } catch (error) {
      return `${seed}: ${(error as Error).stack?.slice(0, 300)}`;
    }
  });
  expect(failed.slice(0, 5)).toEqual([]);
  expect([...seen].sort()).toEqual(['added', 'changed', 'held', 'overruled', 'unchanged']);
});
