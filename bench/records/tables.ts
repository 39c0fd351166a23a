import {
  ELECTION,
  escaped,
  isOver,
  ranksOf,
  zipped,
  type Files,
  type Paper,
  type Race,
  type Writer,
} from './writing';

export const csv = (rows: readonly (readonly (string | number)[])[]): string =>
  rows
    .map((row) =>
      row.map((it) => (/[",\n]/.test(`${it}`) ? `"${`${it}`.replaceAll('"', '""')}"` : it)).join(),
    )
    .join('\r\n') + '\r\n';

function targetsOf(
  races: readonly Race[],
): { race: Race; rank: number; name: string; tick: (paper: Paper) => string | number }[] {
  return races.flatMap((race, id) =>
    ranksOf(race).flatMap((rank) =>
      race.candidates.map((name) => ({
        race,
        rank,
        name,
        tick: ({ races: marked }: Paper) =>
          marked[id] ? Number(marked[id][rank - 1]?.includes(name) ?? false) : '',
      })),
    ),
  );
}

export const dominionCsv: Writer = (races, papers) => {
  const targets = targetsOf(races);
  const ids = ['CvrNumber', 'TabulatorNum', 'BatchId', 'RecordId', 'PrecinctPortion'];
  const [left, right] = [ids.map(() => ''), targets.map(() => '')];
  const terms = ({ marks, ranks }: Race): string =>
    ranks ? `Number of positions=${marks}, Number of ranks=${ranks}` : `Vote For=${marks}`;
  const rows = [
    [ELECTION, '5.17', ...left.slice(2), ...right],
    [...left, ...targets.map(({ race }) => `${race.name} (${terms(race)})`)],
    [...left, ...targets.map(({ race, name, rank }) => (race.ranks ? `${name}(${rank})` : name))],
    [...ids, ...right],
    ...papers.map((paper, at) => [
      at + 1,
      1,
      paper.batch,
      at + 1,
      'Town',
      ...targets.map((it) => it.tick(paper)),
    ]),
  ];
  return { 'export.csv': csv(rows) };
};

export const clearBallot: Writer = (races, papers) => {
  const targets = targetsOf(races);
  const headings = targets.map(
    ({ race, rank, name }, at) =>
      `Choice_${at + 1}_1:${race.name}${race.ranks ? `:${rank}` : ''}:Vote For ${race.marks}:${name}:`,
  );
  const rows = papers.map((paper, at) => [
    at + 1,
    paper.batch,
    at + 1,
    `B+${at}`,
    'Town',
    ...targets.map((it) => it.tick(paper)),
  ]);
  return {
    'export.csv': csv([
      ['RowNumber', 'BoxID', 'BoxPosition', 'BallotID', 'PrecinctID', ...headings],
      ...rows,
    ]),
  };
};

export function essRows(races: readonly Race[], papers: readonly Paper[]): string[][] {
  const cell = (names: readonly string[] = []): string =>
    names.length > 1 ? 'overvote' : (names[0] ?? 'undervote');
  const cells = (race: Race, ranks: Paper['races'][number]): string[] =>
    Array.from({ length: race.ranks ?? race.marks }, (_, at) => {
      if (!ranks) return '';
      return isOver(race, ranks) ? 'overvote' : cell(race.ranks ? ranks[at] : ranks[0]?.slice(at, at + 1));
    });
  const headings = races.flatMap((race) =>
    race.ranks
      ? ranksOf(race).map((it) => `${race.name} Choice ${it}`)
      : cells(race, null).with(0, race.name),
  );
  return [
    ['Cast Vote Record', 'Batch', 'Precinct', ...headings],
    ...papers.map((paper, at) => [
      `${at + 1}`,
      `${paper.batch}`,
      'Town',
      ...races.flatMap((race, id) => cells(race, paper.races[id])),
    ]),
  ];
}

export const links = (type: string, target: string): string =>
  `<Relationships><Relationship Type="/${type}" Target="${target}"/></Relationships>`;

export function workbook(rows: readonly (readonly string[])[], parts: Files = {}): Uint8Array {
  const cell = (text: string): string => `<c t="inlineStr"><is><t>${escaped(text)}</t></is></c>`;
  return zipped({
    '_rels/.rels': links('officeDocument', 'workbook.xml'),
    '_rels/workbook.xml.rels': links('worksheet', 'sheet.xml'),
    'sheet.xml': `<worksheet>${rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('')}</worksheet>`,
    ...parts,
  });
}
