import { Refused } from '../http/refused';

const CAUSES = {
  requests: 'Too many requests are being answered',
  bodies: 'Too many large requests are being read',
  documents: 'Too many large documents are being read',
  uploads: 'Too many uploads wait to be read',
  slow: "The request's body came too slowly",
} as const;

export type OverloadCause = keyof typeof CAUSES;

/** It is a 503 `unavailable`, never a 429: that is the one answer which every station has been told to retry. */
export class Overloaded extends Refused {
  constructor(readonly limit: OverloadCause) {
    super({
      code: 'unavailable',
      detail: `${CAUSES[limit]}. The call had no effect: send it again shortly.`,
      overloaded: true,
    });
  }
}
