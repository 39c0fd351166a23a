import { analyse } from 'chardet';
import { decode, encodingExists } from 'iconv-lite';

const SAMPLE_WORDS = 2000;
/** With fewer, a detector's answer is chance. */
const WORDS_TO_DETECT = 20;
const SLIGHT_LEAD = 0.025;
/** The commoner page wins a tie. GBK is here because it can write accented Latin letters too. */
const LATIN_PAGES = [
  'windows-1252',
  'windows-1250',
  'iso-8859-2',
  'windows-1254',
  'windows-1257',
  'macintosh',
  'cp850',
  'cp852',
  'gbk',
];
const ALPHABETS = [
  'äöüßé',
  'àâçéèêëîïôùûüœ',
  'áéíóúñüç',
  'áàâãçéêíóôõú',
  'àèéìòùíóúçï',
  'åäöæøé',
  'áðéíóúýþæö',
  'ąćęłńóśźż',
  'áčďéěíňóřšťúůýžäôľ',
  'áéíóöőúüű',
  'čćđšž',
  'ăâîşţ',
  'çğıİöşü',
  'ąčęėįšųūžāēģīķļņ',
  'äöõüšž',
];
const PUNCTUATION = '\u00a0’‘„“”«»–—€£°ºª§';
const OTHER_SCRIPTS = /^(windows-125[1356]|windows-874|koi8|iso-8859-[5-8]$|shift_jis|euc-|gb|big5)/i;

/** What Chinese or Korean looks like when read as Japanese. */
const HALF_WIDTH_RUN = /[\uff61-\uff9f]{4}/;

/** The share of a text's non-ASCII characters that no one language would write there. */
function oddness(text: string): number {
  const foreign = [...text.replace(/\p{ASCII}/gu, '')].filter((it) => !PUNCTUATION.includes(it));
  const unknown = ALPHABETS.map((own) => {
    const letters = own + own.toUpperCase();
    return foreign.filter((it) => !letters.includes(it)).length;
  });
  const inAnyLanguage = foreign.filter((it) => !/[\u00c0-\u017f]/.test(it)).length;
  const misplaced = text.match(/\p{Ll}(?!\p{ASCII})\p{Lu}|\p{L}[‘„“”«»€£°§]\p{L}/gu)?.length ?? 0;
  return (Math.min(...unknown) / 4 + inAnyLanguage + misplaced) / (text.match(/\P{ASCII}/gu)?.length ?? 1);
}

/** The likeliest legacy code page of bytes that are not Unicode. */
export function guessCodePage(buffer: Buffer): string {
  const words: string[] = [];
  for (const [word] of buffer.toString('latin1').matchAll(/[A-Za-z]?[\x80-\xff][@-\xff]{0,40}/g)) {
    if (words.push(word) >= SAMPLE_WORDS) break;
  }
  const text = words.join(' ');
  const sample = Buffer.from(text, 'latin1');
  const inRuns = text.match(/[\x80-\xff]{4,}/g)?.join('').length ?? 0;
  if (inRuns * 2 > text.replace(/[^\x80-\xff]/g, '').length) {
    const cyrillic = /^(?:[А-ЯЁІЇЄ]*|[А-ЯЁІЇЄ]?[а-яёіїє]*)$/;
    const spelled = decode(sample, 'windows-1251')
      .split(/[ -~]/)
      .every((word) => cyrillic.test(word));
    if (spelled && words.length < WORDS_TO_DETECT) return 'windows-1251';
    const match = analyse(sample).find(
      ({ name }) =>
        OTHER_SCRIPTS.test(name) && encodingExists(name) && !HALF_WIDTH_RUN.test(decode(sample, name)),
    );
    return match?.name ?? 'windows-1251';
  }
  // A detector's letter statistics need prose, and a table has only names: spelling tells Latin pages apart better.
  const scores = LATIN_PAGES.map((page) => oddness(decode(sample, page)));
  const best = Math.min(...scores);
  // Names from several countries fit no alphabet, and then a slight lead says nothing against the commonest page.
  return LATIN_PAGES[best > 0 && scores[0] - best < SLIGHT_LEAD ? 0 : scores.indexOf(best)];
}
