import type { BoxProblem, Job } from './adapter';
import { insist } from './fault';
import type { Hall } from './hall';
import type { Statement } from './minutes';
import { makeBallot } from './paper';
import { figuresOf, isOverlooked, sort, type Sorted } from './piles';

type Station = Hall['stations'][number];
type Answer = { sorted: Sorted[] } | BoxProblem;

interface InHand {
  readonly station: Station;
  readonly job: Job;
  /** Once it is there it is sent unchanged, however often. */
  answer?: Answer;
  isAcknowledged?: boolean;
  isFromLostLog?: boolean;
}

/** The stations. They say what they see, and are now and then slow or mistaken. */
export class Desks {
  readonly inHand = new Set<InHand>();

  constructor(private readonly hall: Hall) {}

  /** Whether the station got the inspection. If another holds it, that lease has run out. */
  claim(station: Station, { district, number }: { district: number; number: number }) {
    return (
      this.take(station, district, number, () => this.hall.count.claim(district, number, station)) !== null
    );
  }

  /** A desk asks for a box by its name, perhaps from another site. */
  askForAny() {
    const { chance, count, minutes, stations, mishaps, lock } = this.hall;
    const district = chance.between(0, minutes.length - 1);
    const [[box, said], station] = [chance.pick([...minutes[district].boxes]), chance.pick(stations)];
    const site = chance.oneIn(5) ? 'annex' : said.site;
    const isInHand = count.jobs().some((it) => it.district === district && it.state === 'held');
    const job = this.take(station, district, box.id, () =>
      count.claimBox(district, box.id, { ...station, site }),
    );
    if (!job) return;
    const isFree = site === said.site && !said.isAnnulled && !said.isWrittenOff && !said.waits;
    insist(job.box === box.id && !lock && (isFree || isInHand), `${box.id} was not to be had`);
    mishaps.add('a box that is asked for by name');
  }

  private take(station: Station, district: number, asked: number | string, ask: () => Job | null) {
    const { hall } = this;
    let job = null as Job | null;
    hall.call(district, () => ((job = ask()), []));
    hall.diary.push([station.id, 'claims', job ?? `${asked} in vain`]);
    if (!job) return null;
    insist(
      job.site === hall.minutes[district].of(hall.box(district, job.box)).site,
      'a job is at the wrong site',
    );
    const ticket = ({ district, inspection, lease, box, first, ballots }: Job) =>
      String([district, inspection, lease, box, first, ballots]);
    const isKnown = [...this.inHand].some((it) => it.station === station && ticket(it.job) === ticket(job!));
    if (!isKnown) this.inHand.add({ station, job });
    return job;
  }

  claimAny() {
    const { chance, count, stations, mishaps } = this.hall;
    const mayTakeOver = chance.oneIn(5);
    const jobs = count.jobs().filter(({ state }) => mayTakeOver || state === 'waiting');
    if (jobs.length === 0) return;
    const job = chance.pick(jobs);
    if (this.claim(chance.pick(stations), job) && job.state === 'held') mishaps.add('a lapsed lease');
  }

  /** Takes whatever now has the number of an inspection that it still holds. */
  claimAgain({ station, job }: InHand) {
    if (!this.claim(station, { district: job.district, number: job.inspection })) return;
    const isTwin = (it: InHand) =>
      it.station === station &&
      it.job.district === job.district &&
      it.job.inspection === job.inspection &&
      it.job.box !== job.box;
    if ([...this.inHand].some(isTwin)) this.hall.mishaps.add('one number for two boxes in one hand');
  }

  answerAny() {
    if (this.inHand.size > 0) this.answer(this.hall.chance.pick([...this.inHand]));
  }

  answer(held: InHand) {
    const { hall } = this;
    const { station, job } = held;
    if (!held.answer && hall.befalls('an inspection given back', 15)) {
      hall.diary.push([station.id, 'gives back', job.inspection]);
      hall.call(job.district, () => (hall.count.release(job, station.id).ok ? [] : null));
      return void this.inHand.delete(held);
    }
    if (held.isFromLostLog) hall.mishaps.add('an answer under a lease from before a failover');
    const isOut = hall.count
      .jobs()
      .some((it) => it.district === job.district && it.number === job.inspection);
    const isLate = !isOut && !held.answer;
    const answer = (held.answer ??= this.inspect(job));
    if (hall.call(job.district, () => this.send(held, answer)) && isLate)
      hall.mishaps.add('sorted' in answer ? 'a late result' : 'a late report');
    if (!hall.befalls('a station that sends again', 8)) this.inHand.delete(held);
  }

  private send(held: InHand, answer: Answer): Statement[] | null {
    const { station, job } = held;
    const { count, diary } = this.hall;
    const box = this.hall.box(job.district, job.box);
    const about = [station.id, 'answers', job.district, job.inspection, job.box, job.first];
    if ('sorted' in answer) {
      const figures = figuresOf(this.hall.paper.districts[job.district], box, answer.sorted);
      const result = count.submit(job, station.id, figures);
      diary.push([...about, figures, result]);
      const isNew = result.ok && result.value === 'stored';
      return isNew
        ? [{ says: 'entry', box, first: job.first, by: station.name, sorted: answer.sorted }]
        : null;
    }
    const lines = count.log.length;
    const result = count.report(job, station.id, answer);
    diary.push([...about, answer, result.ok || result.error]);
    // A first acknowledgement binds the count, logged or not. A repeat is news only to a log that had lost it.
    if (!result.ok || (held.isAcknowledged && count.log.length === lines)) return null;
    held.isAcknowledged = true;
    if (answer.problem === 'size') return [{ says: 'other size', box, ballots: answer.found! }];
    return answer.problem === 'missing' ? [] : [{ says: 'is there', box }];
  }

  private inspect({ district, box: id, first, ballots, boxBallots, bound, lines }: Job): Answer {
    const { hall } = this;
    const box = hall.box(district, id);
    if (hall.befalls('a missing box', 14)) hall.mislaid.add(box);
    // A box that others miss may be on this very desk.
    else if (hall.chance.oneIn(2)) hall.mislaid.delete(box);
    if (hall.mislaid.has(box)) return { problem: 'missing' };
    const seen = box.ballots.slice(first - 1, bound === undefined ? first - 1 + ballots : undefined);
    const found = box.ballots.length;
    if (bound !== undefined) {
      hall.mishaps.add(found > bound ? 'a box that holds more than its bound' : 'a box under a bound');
      if (found > bound) return { problem: 'size', found };
      if (hall.befalls('a ballot that stays in its box', 12)) seen.pop();
    } else if (
      seen.length < ballots ||
      (found !== boxBallots && !hall.befalls('a wrong size that goes unnoticed', 5))
    ) {
      hall.mishaps.add(found > boxBallots ? 'a box that holds more' : 'a box that holds fewer');
      return { problem: 'size', found };
    }
    if (hall.befalls('a size that is miscounted', 40)) return { problem: 'size', found: boxBallots + 1 };
    if (seen.length > 0 && hall.befalls('a typing mistake', 8))
      seen[hall.chance.between(0, seen.length - 1)] = makeBallot(hall.chance, hall.paper.districts[district]);
    const sorted = seen.map((ballot) => sort(ballot, lines));
    const stranger = sorted.find(isOverlooked);
    if (stranger && !hall.befalls('a name that is taken for invalid', 2))
      return { problem: 'unlisted', name: stranger.ballot.for };
    if (ballots < boxBallots) hall.mishaps.add(box.numbered ? 'a numbered box in parts' : 'a box in parts');
    return { sorted };
  }
}
