const LOW_WORD = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 0 : 1;
const SHORT = 64;

/** The places of `keys`, least key first. Keys are not negative; ties go to the first listed. */
export function rising(keys: ArrayLike<number>): number[] {
  const count = keys.length;
  const places = new Array<number>(count);
  if (count <= SHORT) {
    for (let place = 0; place < count; place++) {
      let at = place;
      for (; at > 0 && keys[places[at - 1]] > keys[place]; at--) places[at] = places[at - 1];
      places[at] = place;
    }
    return places;
  }
  // With its place in a key's last bits the built-in sort needs no comparator, and is five times faster.
  const packed = new Float64Array(count);
  const words = new Uint32Array(packed.buffer);
  for (let place = 0; place < count; place++) {
    packed[place] = Math.min(keys[place], Number.MAX_VALUE);
    words[2 * place + LOW_WORD] = place;
  }
  packed.sort();
  for (let at = 0; at < count; at++) places[at] = words[2 * at + LOW_WORD];
  return places;
}

/** The places of the `count` largest values, largest first; ties go to the first listed. */
export function largest(values: ArrayLike<number>, count: number): number[] {
  const places: number[] = [];
  for (let place = 0; place < values.length; place++) {
    if (places.length === count && values[place] <= values[places[count - 1]]) continue;
    let at = Math.min(places.length, count - 1);
    for (; at > 0 && values[places[at - 1]] < values[place]; at--) places[at] = places[at - 1];
    places[at] = place;
  }
  return places;
}
