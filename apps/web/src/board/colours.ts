import type { DistrictStatus } from '#protocol';

/** In the order they are given out. Neighbours differ in lightness too, for those who confuse hues. */
const PALETTE = new Map([
  ['blue', '#2563d4'],
  ['orange', '#f08a24'],
  ['teal', '#0b7f78'],
  ['pink', '#ec7fb4'],
  ['purple', '#7443b8'],
  ['yellow', '#f0c52e'],
  ['red', '#cf3339'],
  ['green', '#4cab4f'],
  ['sky', '#62bde8'],
  ['brown', '#8a5a3c'],
  ['olive', '#a2ad3a'],
  ['navy', '#35477d'],
]);

/** Dealt out by chance, these could get each other's colour. */
const ANSWERS = new Map([
  ['yes', 'green'],
  ['no', 'red'],
]);

/** Beyond the palette: steps of the golden angle, which keep successive hues far apart. */
function spare(index: number): string {
  const channel = (phase: number): string =>
    Math.round(140 + 70 * Math.cos(index * 2.39996 + phase * 2.0944)).toString(16);
  return `#${[0, 1, 2].map(channel).join('')}`;
}

/** Depends only on who stands where, so that no tally changes a colour. */
export function partyColours(districts: readonly Pick<DistrictStatus, 'candidates'>[]): Map<string, string> {
  const standing = new Map<string, number>();
  for (const { candidates } of districts) {
    for (const { party } of candidates) standing.set(party, (standing.get(party) ?? 0) + 1);
  }
  const parties = [...standing].sort((a, b) => b[1] - a[1]).map(([party]) => party);
  const free = new Map(PALETTE);
  const colours = new Map<string, string>();
  const give = (party: string, name: string | undefined): void => {
    colours.set(party, free.get(name ?? '') ?? spare(colours.size));
    free.delete(name ?? '');
  };
  // A party called "Greens" must not be drawn in orange.
  for (const party of parties) {
    const words = (ANSWERS.get(party.toLowerCase()) ?? party.toLowerCase()).split(/\P{L}+/u);
    const named = words.map((word) => word.replace(/s$/, '')).find((word) => free.has(word));
    if (named) give(party, named);
  }
  for (const party of parties) if (!colours.has(party)) give(party, free.keys().next().value);
  return colours;
}

/** Black or white, whichever has more contrast with a `#rrggbb` background (WCAG's luminance). */
export function inkOn(colour: string): string {
  const [red, green, blue] = [1, 3, 5]
    .map((at) => parseInt(colour.slice(at, at + 2), 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 ? '#000' : '#fff';
}
