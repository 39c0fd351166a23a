const PARTIES = ['Harbour', 'Meadow', 'Summit', 'Lantern', 'Orchard', 'Compass', 'Anvil', 'Heron'];
const STEMS = ['Alder', 'Birch', 'Clay', 'Elm', 'Fern', 'Gorse', 'Hazel', 'Ivy', 'Larch', 'Moss', 'Reed'];
const ENDINGS = ['ford', 'mere', 'wick', 'dale', 'holm', 'bury', 'combe', 'stead', 'field', 'gate'];

/** Tells names apart once a list has run out and starts again. */
function numbered(name: string, index: number, names: number): string {
  return index < names ? name : `${name} ${Math.floor(index / names) + 1}`;
}

export function partyName(index: number): string {
  return numbered(PARTIES[index % PARTIES.length], index, PARTIES.length);
}

/** The lists' lengths share no factor, so every stem meets every ending. */
export function districtName(index: number): string {
  const name = STEMS[index % STEMS.length] + ENDINGS[index % ENDINGS.length];
  return numbered(name, index, STEMS.length * ENDINGS.length);
}
