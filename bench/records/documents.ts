import {
  carried,
  ELECTION,
  escaped,
  isOver,
  marksOf,
  ranksOf,
  WRITE_IN,
  type Paper,
  type Writer,
} from './writing';

export const dominionJson: Writer = (races, papers) => {
  const idOf = (race: number, name: string): number => 100 * race + races[race].candidates.indexOf(name);
  const Sessions = papers.map((paper, at) => {
    const Contests = carried(races, paper).map(({ race, id, ranks }) => ({
      Id: id,
      Marks: marksOf(ranks).map(({ name, rank }) => ({
        CandidateId: idOf(id, name),
        Rank: rank,
        IsAmbiguous: false,
        IsVote: !isOver(race, ranks),
      })),
    }));
    return {
      TabulatorId: 1,
      BatchId: paper.batch,
      RecordId: at + 1,
      Original: { PrecinctPortionId: 1, IsCurrent: true, Cards: [{ Contests }] },
    };
  });
  const manifest = (List: unknown[]): string => JSON.stringify({ Version: '5.17', List });
  return {
    'CvrExport.json': JSON.stringify({ Version: '5.17', ElectionId: ELECTION, Sessions }),
    'PrecinctPortionManifest.json': manifest([{ Id: 1, Description: 'Town' }]),
    'ContestManifest.json': manifest(
      races.map((it, Id) => ({ Id, Description: it.name, VoteFor: it.marks, NumOfRanks: it.ranks ?? 0 })),
    ),
    'CandidateManifest.json': manifest(
      races.flatMap(({ candidates }, id) =>
        candidates.map((name) => ({
          Id: idOf(id, name),
          ContestId: id,
          Description: name,
          Type: name === WRITE_IN ? 'WriteIn' : 'Regular',
        })),
      ),
    ),
  };
};

export const hart: Writer = (races, papers) => {
  const contest = ({ race, id, ranks }: ReturnType<typeof carried>[number]): string => {
    const names = [...new Set(ranks.flat())];
    const options = names.map((name) => {
      const who =
        name === WRITE_IN
          ? '<WriteInData><WriteInDataStatus>Unresolved</WriteInDataStatus></WriteInData>'
          : `<Name>${escaped(name)}</Name>`;
      const bits = ranksOf(race).map((rank) => Number(ranks[rank - 1]?.includes(name) ?? false));
      return `<Option>${who}<Id>${id}-${race.candidates.indexOf(name)}</Id><Value>${bits.join('')}</Value></Option>`;
    });
    const rest = isOver(race, ranks)
      ? '<Overvoted/>'
      : `<Undervotes>${Math.max(0, race.marks - names.length)}</Undervotes>`;
    return `<Contest><Name>${escaped(race.name)}</Name><Id>${id}</Id><Options>${options.join('')}</Options>${rest}</Contest>`;
  };
  const sheet = (paper: Paper, at: number): string =>
    `<Cvr><Contests>${carried(races, paper).map(contest).join('')}</Contests><BatchSequence>${at + 1}</BatchSequence>` +
    `<PrecinctSplit><Name>Town</Name></PrecinctSplit><BatchNumber>${paper.batch}</BatchNumber><CvrGuid>g${at}</CvrGuid></Cvr>`;
  return Object.fromEntries(papers.map((paper, at) => [`1_g${at}.xml`, sheet(paper, at)]));
};

export const nist: Writer = (races, papers) => {
  const Contest = races.map(({ name, marks, candidates }, id) => ({
    '@id': `c${id}`,
    Name: name,
    VotesAllowed: marks,
    ContestSelection: candidates.map((it) => ({
      '@id': it,
      ...(it === WRITE_IN ? { IsWriteIn: true } : { CandidateIds: [it] }),
    })),
  }));
  const Candidate = [...new Set(races.flatMap((it) => it.candidates))].map((it) => ({ '@id': it, Name: it }));
  const CVR = papers.map((paper, at) => {
    const CVRContest = carried(races, paper).map(({ id, ranks }) => ({
      ContestId: `c${id}`,
      CVRContestSelection: marksOf(ranks).map(({ name, rank }) => ({
        ContestSelectionId: name,
        SelectionPosition: [{ HasIndication: 'yes', NumberVotes: 1, Rank: rank }],
      })),
    }));
    return {
      BatchId: `${paper.batch}`,
      UniqueId: `${at}`,
      BallotStyleUnitId: 'Town',
      CVRSnapshot: [{ CVRContest }],
    };
  });
  return {
    'report.json': JSON.stringify({ CVR, Election: [{ '@id': 'e', Name: ELECTION, Candidate, Contest }] }),
  };
};
