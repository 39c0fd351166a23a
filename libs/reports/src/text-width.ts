/** A generous guess in ems, as the reader's font is unknown. */
function charWidth(char: string): number {
  if (' ,.:;()ijlft'.includes(char)) return 0.4;
  if (/[\da-ln-vx-zà-åç-ÿ-]/.test(char)) return 0.65;
  if (/[A-LN-VX-Z]/.test(char)) return 0.8;
  return char < '\u0500' || (char >= '\u2010' && char <= '\ud7ff') ? 1.05 : 1.4;
}

export function widthOf(text: string): number {
  let width = 0;
  for (const char of text) width += charWidth(char);
  return width;
}

/** How many lines of `ems` the text wraps into, at most. */
export function linesOf(text: string, ems: number): number {
  let [lines, used] = [1, 0];
  for (const word of text.split(/(?<= )/)) {
    const width = widthOf(word);
    if (used > 0 && used + width > ems) [lines, used] = [lines + 1, 0];
    for (used += width; used > ems; used -= ems - 1) lines++;
  }
  return lines;
}

/** The largest count up to `most` that `fits`, or else 0. */
export function mostThat(most: number, fits: (count: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The text, or as much of it as fits with an ellipsis. Half a figure would read as another figure, so it goes. */
export function shortened(text: string, ems: number, lines: number): string {
  if (linesOf(text, ems) <= lines) return text;
  const chars = [...text];
  const cut = (count: number): string => `${chars.slice(0, count).join('')}…`;
  let count = mostThat(chars.length, (it) => linesOf(cut(it), ems) <= lines);
  while (count > 0 && /[\d,]{2}/.test(chars[count - 1] + chars[count])) count--;
  return cut(count);
}
