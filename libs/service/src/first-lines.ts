import { EMPTY_HEAD, nextLine } from '#audit';
import {
  applyToDistrict,
  DistrictCount,
  FORMAT,
  settle,
  summarise,
  type Created,
  type DistrictEvent,
  type DistrictSummary,
  type Opened,
} from '#count';
import { ok, parseElection, type ElectionDocument, type Result } from '#election';
import { refuseInput, type Refusal } from '#protocol';
import { newId, type Store } from '#store';

export interface FirstLines {
  readonly lines: readonly string[];
  readonly summary: DistrictSummary;
}

/** An election as it goes into Redis. */
export interface NewElection {
  readonly id: string;
  readonly line: string;
  readonly districts: readonly FirstLines[];
}

/** With the same origin, a document gives the same lines. */
export interface Origin {
  readonly id: string;
  readonly at: string;
  readonly by: string;
}

export function newOrigin({ clock }: Store, by: string): Origin {
  return { id: newId(), at: clock.stamp(), by };
}

/** Checks a document and makes the first lines of its logs. It touches no Redis, so it can run in a thread. */
export function firstLines(document: unknown, { id, at, by }: Origin): Result<NewElection, Refusal> {
  const parsed = parseElection(document);
  if (!parsed.ok) return refuseInput(parsed.error);
  const { districts, ...settings } = parsed.value;
  const listed: Created['districts'][number][] = [];
  const logs = districts.map((district, place): FirstLines => {
    const opened: Opened = {
      type: 'opened',
      format: FORMAT,
      election: id,
      district: (document as ElectionDocument).districts[place],
    };
    let { text, head } = nextLine(place, EMPTY_HEAD, at, opened);
    listed.push({ id: district.id, hash: head.hash });
    const lines = [text];
    const count = new DistrictCount(settings, district);
    const record = (event: DistrictEvent): void => {
      ({ text, head } = nextLine(place, head, at, event));
      applyToDistrict(count, event, head);
      lines.push(text);
    };
    // An unopposed or empty district is proved from the start.
    settle({ count, record }, { state: 'counting', stopAt: settings.stopAt });
    return { lines, summary: summarise(count, head) };
  });
  const created: Created = { type: 'created', format: FORMAT, id, by, settings, districts: listed };
  return ok({ id, line: nextLine('election', EMPTY_HEAD, at, created).text, districts: logs });
}
