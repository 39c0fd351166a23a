/** A number for each lot. Typed arrays take longer to make than a small district takes to plan. */
export function column(length: number, value = 0): number[] {
  // Starting with a fraction spares the engine from converting the array when the first one is stored.
  return new Array<number>(length).fill(0.5).fill(value);
}
