import { isDeepStrictEqual } from 'node:util';
import {
  figuresOfPart,
  findBox,
  readBox,
  type BoxReading,
  type Matching,
  type RecordBoxes,
  type Unanswered,
} from '#cvr';
import { fail, ok, type Result } from '#election';
import { withRealBound, type Figures, type InspectionJob } from '#protocol';

interface Given {
  readonly job: InspectionJob;
  readonly reading: BoxReading;
  /** The records that the reading is known to agree with. */
  boxes: RecordBoxes;
  changed: boolean;
}

export type Failure = Unanswered | { readonly kind: 'changed' | 'open'; readonly note: string };

function boxKey({ election, district, box, formerIds }: InspectionJob): string {
  return JSON.stringify([election, district, formerIds?.[0] ?? box]);
}

function questionsIn({ boxBallots, most, candidates, contests }: InspectionJob): unknown {
  return { boxBallots, most, candidates, contests };
}

function ballotsIn({ ballots, further }: BoxReading): unknown {
  return { ballots, further };
}

/** Answers inspections, and remembers from what, so that no records serve two boxes and no box mixes two exports. */
export class Answers {
  private readonly given = new Map<string, Given>();
  private readonly users = new Map<string, InspectionJob>();

  constructor(
    private readonly matching: Matching,
    private readonly say: (job: InspectionJob, remark: string) => void,
    /** Why a box may have more records than are there. It is asked where the box's size does not rule that out. */
    private readonly doubtAbout: (job: InspectionJob) => Failure | null = () => null,
  ) {}

  answer(boxes: RecordBoxes, claimed: InspectionJob): Result<Figures, Failure> {
    const job = withRealBound(claimed);
    const before = this.given.get(boxKey(job));
    const sameBox = before !== undefined && isDeepStrictEqual(questionsIn(before.job), questionsIn(job));
    if (before && sameBox) this.recheck(boxes, before);
    if (before?.changed && job.ballots < job.boxBallots) {
      this.given.delete(boxKey(job));
      return fail({
        kind: 'changed',
        note: 'its records changed after part of it was answered: have the whole box recounted',
      });
    }
    const reading = before && sameBox && !before.changed ? ok(before.reading) : this.readAnew(boxes, job);
    return reading.ok ? ok(figuresOfPart(reading.value, job)) : reading;
  }

  /** A station cannot take an answer back, so it tells the operator. */
  recheckAll(boxes: RecordBoxes): void {
    for (const given of this.given.values()) this.recheck(boxes, given);
  }

  private recheck(boxes: RecordBoxes, given: Given): void {
    if (given.changed || given.boxes === boxes) return;
    const now = readBox(boxes, given.job, this.matching);
    // Files that were tidied away change nothing.
    if (!findBox(boxes, given.job.box, given.job.formerIds)) return;
    given.boxes = boxes;
    given.changed = !now.ok || !isDeepStrictEqual(ballotsIn(now.value), ballotsIn(given.reading));
    if (given.changed)
      this.say(given.job, 'its records have changed since it was answered: have it recounted');
  }

  private readAnew(boxes: RecordBoxes, job: InspectionJob): Result<BoxReading, Failure> {
    const reading = readBox(boxes, job, this.matching);
    if (!reading.ok) return reading;
    const doubt = reading.value.open.includes(true) && this.doubtAbout(job);
    if (doubt) return fail(doubt);
    const origin = JSON.stringify([job.election, reading.value.origin]);
    const user = this.users.get(origin) ?? job;
    if (boxKey(user) !== boxKey(job)) {
      const note = `its records have already answered box ${user.box} of ${user.district}; check that answer. Boxes with one id and contest need a site each`;
      return fail({ kind: 'mismatch', note });
    }
    this.users.set(origin, job);
    this.given.set(boxKey(job), { job, reading: reading.value, boxes, changed: false });
    for (const remark of reading.value.remarks) this.say(job, remark);
    return reading;
  }
}
