/** `unclear` is this district's ballot with a doubtful vote; `unreadable` may be no such ballot at all. */
export type Reading =
  | { readonly result: 'vote'; readonly candidate: string }
  | { readonly result: 'blank' | 'overvote' }
  | { readonly result: 'unclear' | 'unreadable'; readonly reason: string };

export function unclear(reason: string): Reading {
  return { result: 'unclear', reason };
}

export function unreadable(reason: string): Reading {
  return { result: 'unreadable', reason };
}

export const TWO_SHEETS = 'the image shows more than one sheet';
export const EMPTY_PAGE = 'the page is empty: the sheet may be face down';
