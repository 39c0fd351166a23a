import { Grid, Unreadable, type Sheet } from './grid';
import { walkXml, type Attributes } from './xml';

const HEADER = [
  'Contest',
  'Precinct',
  'Candidate',
  'Party',
  'Vote type',
  'Votes',
  'Ballots cast',
  'Electors',
];

/** Clarity's `detail.xml` as a table with a row for each figure. A candidate's stated total is a row too. */
export function readClarity(xml: string): Sheet {
  const grid = new Grid();
  const turnout = new Map<string | undefined, Attributes>();
  const add = (cells: readonly (string | undefined)[]): void => grid.append(grid.height + 1, cells);
  let contest: Attributes | undefined;
  let choice: Attributes | undefined;
  let way: Attributes | undefined;
  add(HEADER);
  const open = (tag: string, own: Attributes): void => {
    if (tag === 'Contest') contest = own;
    else if (tag === 'VoteType') way = own;
    else if (tag === 'Choice') {
      choice = own;
      add([contest?.text, 'Total', own.text, own.party, '', own.totalVotes]);
    } else if (tag !== 'Precinct' && tag !== 'County') return;
    else if (!contest) turnout.set(own.name, own);
    else if (way && (choice || /^(?:under|over)/i.test(way.name ?? ''))) {
      const { ballotsCast, totalVoters } = turnout.get(own.name) ?? {};
      const [name, method] = choice ? [choice.text, way.name] : [way.name, ''];
      add([contest.text, own.name, name, choice?.party, method, own.votes, ballotsCast, totalVoters]);
    }
  };
  const close = (tag: string): void => {
    if (tag === 'Choice') choice = undefined;
    if (tag === 'VoteType') way = undefined;
  };
  walkXml(xml.trimStart(), { open, close }, () => new Unreadable('is damaged or incomplete XML'));
  return { name: '', grid };
}
