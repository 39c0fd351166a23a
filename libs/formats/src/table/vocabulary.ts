import { LIMITS, type CandidateDocument } from '#election';
import { fold } from '../text/names';
import { EARLIER, POOLS, STEMS, TOTAL_WORD, WAYS, WORDS } from './words';

/** `code` and `name` are headers that say no more than that. */
export type Word = keyof typeof WORDS | 'percent' | 'code' | 'name';

const PATTERNS = Object.entries(WORDS).map(
  ([meaning, words]) => [meaning as Word, new RegExp(`^${words}$`)] as const,
);
const NAME_WORDS = 'name|names|title|nm|label|libelle|nom|nombre|nazwa|naam|bezeichnung';
const CODE_WORDS = 'id|nr|n|number|num|code|numero|codigo|kod|numer|nummer';
const NAME = new RegExp(`^(?:${NAME_WORDS})$`);
const CODE = new RegExp(`^(?:${CODE_WORDS}|no)$`);
const REMEMBERED = 10_000;
const ENDS_AS_CODE = / (?:id|nr|number|code)$/;
const FILLER = new RegExp(
  `^(?:${NAME_WORDS}|${CODE_WORDS}|of|the|de|du|des|del|la|der|english|french|abbreviation|abbr|liczba|aantal|anzahl)$`,
);
const GLUED_FILLER = /(?:name|nummer|nr|naam|code|id)$/;
const PERCENT =
  /\b(?:percent(?:age)?|share|anteil|prozent|procent|porcentaje|pourcentage|swing)\b|. (?:pct|perc)$/;
/** A part of another column, or a count of something that is not votes. */
const SUBSET = /^(?:of which|davon|darunter|dont|w tym|waarvan)\b/;
const NUMBER_OF = /^(?:number of|no of|anzahl|nombre de|numero de|liczba|aantal) /;

function lookUp(compact: string): Word | null {
  return PATTERNS.find(([, pattern]) => pattern.test(compact))?.[0] ?? null;
}

function lookUpWords(text: string): Word | null {
  const words = text.split(' ');
  // "No" is a choice in "No votes", and a number in "Box no" and "No of ballots".
  const isFiller = (word: string, place: number): boolean =>
    FILLER.test(word) || (word === 'no' && (words[place + 1] ?? 'of') === 'of');
  const core = words.filter((word, place) => !isFiller(word, place)).join('');
  const stem = core.replace(GLUED_FILLER, '');
  const forms = new Set([words.join(''), core, stem, stem === core ? stem : stem.replace(/s$/, '')]);
  const meaning = [...forms].reduce<Word | null>((found, form) => found ?? lookUp(form), null);
  if (meaning || core !== '') return meaning;
  if (words.some((word) => CODE.test(word))) return 'code';
  return words.some((word) => NAME.test(word)) ? 'name' : null;
}

const wordsOf = (text: string): string => fold(text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));

function meaningOf(header: string): Word | null {
  if (header === '#') return 'code';
  if (/^# (?:in|of)\b/i.test(header)) return /ballot|card|batch|box/i.test(header) ? 'ballots' : 'statistic';
  // Beside "Y" or "M", it is a choice.
  if (/^n$/i.test(header)) return null;
  if (header.length > LIMITS.nameLength || !/[\p{L}%]/u.test(header)) return null;
  const words = wordsOf(header);
  if (header.includes('%') || PERCENT.test(words)) return 'percent';
  if (SUBSET.test(words)) return 'statistic';
  // "City/Town" and bilingual headers say it twice, and "Cost (EUR)" adds a unit.
  const [first, second = ''] = header.split('/');
  const twice = first.trim().includes(' ') || lookUpWords(wordsOf(second)) !== null;
  const unitless = lookUpWords(wordsOf(header.replace(/[([][^()[\]]*[)\]]$/, '')));
  return (
    lookUpWords(words) ??
    (twice ? lookUpWords(wordsOf(first)) : null) ??
    (unitless === 'familyName' || unitless === 'ward' ? null : unitless) ??
    (NUMBER_OF.test(words) && !words.endsWith(' of') ? 'statistic' : null) ??
    (header.endsWith('#') || ENDS_AS_CODE.test(words) ? 'code' : null)
  );
}

const remembered = new Map<string, Word | null>();

/** What a header says that its column holds. */
export function wordOf(header: string): Word | null {
  if (remembered.size > REMEMBERED) remembered.clear();
  if (!remembered.has(header)) remembered.set(header, meaningOf(header));
  return remembered.get(header)!;
}

/** What a piece of an unknown header suggests for its figures. */
export function stemOf(header: string): (typeof STEMS)[number][0] | null {
  const words = wordsOf(header).normalize('NFC');
  return SUBSET.test(words) ? null : (STEMS.find(([, stem]) => stem.test(words))?.[0] ?? null);
}

export const saysWay = (label: string): boolean => WAYS.test(wordsOf(label)) || wordOf(label) === 'byMethod';
export const saysEarlier = (label: string): boolean => EARLIER.test(wordsOf(label));

export function isPool(name: string): boolean {
  return POOLS.test(fold(name).replaceAll(' ', ''));
}

export const candidateNamed = (name: string): CandidateDocument =>
  isPool(name) ? { name, pool: true } : { name };

const MAY_SAY_TOTAL = /tot|sum|cumul|gesamt|zusam|ensem|razem|og[oó]|cznie|wide|^all /i;

/** Whether a label is a total's ("Totals", "County total"), or only holds such a word ("Absentee total"). */
export function saysTotal(label: string): 'surely' | 'perhaps' | null {
  if (!MAY_SAY_TOTAL.test(label)) return null;
  const text = fold(label);
  if (
    /^(?:(?:state|county|city|district|nation) ?wide|all (?:precincts|boxes|districts)|(?:county|state|district|city|town|ward|contest|precinct|election) (?:sub)?totals?)$/.test(
      text,
    )
  )
    return 'surely';
  const words = text.split(' ');
  if (TOTAL_WORD.test(words.join('')) || wordOf(label) === 'total') return 'surely';
  if (TOTAL_WORD.test(words[0]) && /^(?:for|of|fur|pour|voor|dla)$/.test(words[1] ?? '')) return 'surely';
  return words.some((word) => TOTAL_WORD.test(word)) ? 'perhaps' : null;
}

/** What stands in place of the figures of a poll that was not held, or was counted with another. */
export function saysVoid(text: string): boolean {
  return /\b(?:void|no poll|not held|merged|combined|cancell?ed|supprime|fusionne|annule|entfallt|zusammengelegt)\b/.test(
    fold(text),
  );
}

/** Beside "Approved", "Rejected" is the other answer to a question, and no word for invalid ballots. */
export function otherAnswers(labels: readonly string[]): string[] {
  const isQuestion = labels.some((it) => /^(?:approved?|adopted|ratified)$/i.test(it));
  return isQuestion ? labels.filter((it) => /^rejected$/i.test(it)) : [];
}

export function saysYes(text: string): boolean | null {
  if (/^(?:y|yes|true|1|x|j|ja|wahr|o|oui|vrai|si|tak|waar)$/.test(fold(text))) return true;
  return /^(?:|n|no|false|0|nein|falsch|non|faux|nie|nee|onwaar)$/.test(fold(text)) ? false : null;
}

/** Those who stand for no party share this label, and must not share seats through it. */
export function saysNoParty(party: string): boolean {
  return /^(?:|ind|independ[ae]nte?s?|independiente|none|no (?:party|affiliation|description)(?: \w+)?|non ?partisan|np|npa|non|unaffiliated|n a|na|wi|write ?in|parteilos|einzelbewerber(?:in)?|eb|sans etiquette|bezpartyjny|onafhankelijk)$/.test(
    fold(party),
  );
}
