import { fail, ok, type Result } from '#election';
import type { Contest } from '../code';

export interface NameOnPage {
  readonly candidate: string;
  /** The index of the line that bears it. */
  readonly line: number;
  /** Whether a slip of a letter or two could have given it: it is short, or close to a rival's. */
  readonly delicate: boolean;
}

/** Letters that a poor print or scan turns into one another; each group counts as its first. */
const LOOK_ALIKES = [
  'oо0ocсeеaаqdαο',
  'il1jtf7ıіι',
  'b8635sвβ',
  'nhuнηπ',
  'vyуνυ',
  'pрρr',
  'g9',
  'z2',
  'xхχ',
  'kкκ',
  'mмμ',
];
const LABEL = /^.*(?::|\bvoted? for\b|\.{3,})/i;
const NEGATION = /\b(not?|against|except|reject\w*|withdrawn)\b/i;
const NO_VOTE = /\b(void|spoil(ed|t)|cancell?ed|specimen|sample|oval|official ballot\b.*\bvote for one)\b/;

function words(text: string): string {
  const bare = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return bare.replace(/[^\p{L}\p{N}]+/gu, ' ').trim();
}

function skeleton(name: string): string {
  const letters = [...words(name).replace(/ /g, '').replace(/rn/g, 'm')];
  const alike = letters.map((letter) => LOOK_ALIKES.find((group) => group.includes(letter))?.[0] ?? letter);
  // A thin letter is easily lost or doubled.
  return alike.join('').replace(/i+/g, 'i');
}

function isClose(one: string, other: string): boolean {
  const [a, b] = [[...skeleton(one)], [...skeleton(other)]];
  while (a.length > 0 && a[0] === b[0]) [a, b].forEach((letters) => letters.shift());
  while (a.length > 0 && a.at(-1) === b.at(-1)) [a, b].forEach((letters) => letters.pop());
  return Math.max(a.length, b.length) <= 2;
}

/** OCR reads an oval or a box as a bracket or another sign. */
function hasSigns(text: string, name: string): boolean {
  return (text.match(/[^\p{L}\p{N}\s.,'’-]/gu) ?? []).some((sign) => !name.includes(sign));
}

/** Every plain letter must be read exactly. An accented one may come out as any one or two, if there are few. */
function spells(text: string, name: string): boolean {
  const letters =
    name
      .normalize('NFC')
      .toLowerCase()
      .match(/[\p{L}\p{N}]/gu) ?? [];
  const isPlain = (letter: string): boolean => /[a-z0-9]/.test(letter);
  if (letters.filter(isPlain).length <= 0.6 * letters.length) return false;
  const pattern = letters.map((letter) => (isPlain(letter) ? letter : '.{1,2}')).join('');
  return new RegExp(`^${pattern}$`).test(words(text).replace(/ /g, ''));
}

function mentions(text: string, name: string): boolean {
  const all = words(text).split(' ');
  const length = words(name).split(' ').length;
  return all.some((_, start) => {
    const phrase = all.slice(start, start + length).join(' ');
    return phrase !== '' && (skeleton(phrase) === skeleton(name) || spells(phrase, name));
  });
}

function without(text: string, phrase: string): string {
  return ` ${words(text)} `.replaceAll(` ${words(phrase)} `, ' ');
}

function namesAnother(line: string, { electionName, district }: Contest): boolean {
  const says = (label: RegExp, expected: string): boolean =>
    label.test(line) &&
    ![line, line.replace(label, '')].some((text) => skeleton(text) === skeleton(expected));
  return says(/^.*\bdistrict\s*:|^district\b/i, district) || says(/^election\s*:/i, electionName);
}

/** The one candidate whose name stands on a line of its own, or after a label such as "Your vote:". */
export function findName(lines: readonly string[], contest: Contest): Result<NameOnPage, string> {
  const { electionName, district, candidates } = contest;
  const isHeading = (line: string): boolean =>
    /^(district|election)\b/i.test(line) || words(line) === words(electionName);
  const found = lines.flatMap((text, line) => {
    const bears = (name: string): boolean =>
      spells(text, name) || (!isHeading(text) && spells(text.replace(LABEL, ''), name));
    return candidates.filter(bears).map((candidate) => ({ candidate, line }));
  });
  if (found.length === 0) return fail("it has no ballot's code, and no line is a candidate's name");
  const [{ candidate, line }] = found;
  const label = spells(lines[line], candidate) ? '' : (LABEL.exec(lines[line])?.[0] ?? '');
  const others = lines.map((text, at) => (at === line ? label : text));
  const rest = without(without(others.join(' '), electionName), district);
  const rivals = candidates.filter((name) => name !== candidate);
  const runsOn = (name: string): boolean =>
    !mentions(lines[line], name) && mentions(lines.join(' '), name) && mentions(name, candidate);
  if (found.length > 1 || rivals.some((name) => mentions(rest, name) || runsOn(name))) {
    return fail("it has no ballot's code, and bears more than one name");
  }
  if (others.some((text) => words(text) !== words(electionName) && namesAnother(text, contest))) {
    return fail('it names another district or election');
  }
  if (NEGATION.test(label) || NO_VOTE.test(rest)) return fail('its wording leaves doubt that it is a vote');
  if (hasSigns(lines[line].slice(label.length), candidate)) return fail('there is a mark beside the name');
  const twin = rivals.find((name) => skeleton(name) === skeleton(candidate));
  if (twin !== undefined) return fail(`the printed name could be ${candidate} or ${twin}`);
  const delicate = skeleton(candidate).length < 6 || rivals.some((name) => isClose(name, candidate));
  return ok({ candidate, line, delicate });
}
