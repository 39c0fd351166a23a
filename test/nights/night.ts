import { Desks } from './desks';
import { insist } from './fault';
import { Hall } from './hall';
import { judgeEnd } from './oracle';
import { Repairs } from './repairs';
import { sendReport } from './sources';
import { Supervisor } from './supervisor';

/** Far more than the longest night needs. */
const MOST_TURNS = 2_000;

class Night {
  private readonly desks;
  private readonly supervisor;
  private turns = 0;

  constructor(private readonly hall: Hall) {
    this.desks = new Desks(hall);
    this.supervisor = new Supervisor(hall);
  }

  play() {
    const { hall, supervisor } = this;
    for (let turn = hall.chance.between(10, 50) * hall.minutes.length; turn > 0; turn--) this.happen();
    if (hall.lock) hall.turnLock();
    hall.isCalm = true;
    // One desk may be left to finish the count alone.
    if (hall.chance.oneIn(5)) hall.stations.length = 1;
    hall.judge();
    while (hall.shown.state !== 'finished') this.advance();
    hall.count.countEverything();
    hall.judge();
    const canvass = () => hall.minutes.some((_, district) => supervisor.canvass(new Repairs(hall, district)));
    do {
      while (hall.shown.state !== 'finished') this.advance();
      this.countTurn();
    } while (canvass() || supervisor.attend());
    judgeEnd(hall.minutes, hall.shown);
  }

  private happen() {
    const { hall, desks, supervisor } = this;
    const kind = hall.chance.between(1, 100);
    const { chance, paper } = hall;
    if ((hall.shown.state === 'finished' && chance.oneIn(hall.lock ? 4 : 10)) || chance.oneIn(100))
      hall.turnLock();
    else if (paper.hasReports && chance.oneIn(4)) sendReport(hall);
    else if (paper.isAmended && chance.oneIn(7)) supervisor.amend();
    else if (kind <= 5) desks.askForAny();
    else if (kind <= 36) desks.claimAny();
    else if (kind <= 68) desks.answerAny();
    else if (kind <= 80) supervisor.attend();
    else if (kind <= 87) supervisor.canvass();
    else if (kind <= 93) supervisor.takePrecaution();
    else if (kind <= 96) supervisor.sendAgain();
    else this.loseTheEnd(kind === 100);
    insist(
      hall.shown.state === 'finished' ||
        hall.count.jobs().length > 0 ||
        hall.shown.districts.some((it) => it.attention > 0),
      'the count cannot advance, and the list is empty',
    );
  }

  /** The stations know nothing of it, and keep what they have in hand. */
  private loseTheEnd(isRestore: boolean) {
    const { hall } = this;
    const lost = hall.chance.between(0, 10);
    hall.diary.push([isRestore ? 'a restore' : 'a failover', 'loses appends:', lost]);
    hall.mishaps.add(isRestore ? 'a restore' : 'a failover');
    hall.loseAppends(lost);
    for (const held of this.desks.inHand) held.isFromLostLog = true;
    if (isRestore) {
      hall.count.withdrawHeld();
      // Desks are enrolled again. A station on the queue names itself.
      for (const station of hall.stations.slice(1)) station.id += '+';
    }
    // Nobody knows who has the box, so its inspection's number goes to another, and perhaps to the same station.
    const held = hall.chance.pick([...this.desks.inHand]);
    if (held && hall.chance.oneIn(2)) this.supervisor.reportMissing(held.job.district, held.job.box);
    hall.judge();
    if (held && hall.chance.oneIn(2)) this.desks.claimAgain(held);
  }

  /** The stations do what they can. Only then does the supervisor act, and only from the list. */
  private advance() {
    const { hall, desks } = this;
    this.countTurn();
    const [held] = desks.inHand;
    if (held) return desks.answer(held);
    const lines = hall.count.log.length;
    if (hall.count.jobs().some((job) => hall.stations.some((station) => desks.claim(station, job)))) return;
    hall.judge();
    // A claim in vain can withdraw a job that is no longer wanted, and so make room for another.
    if (hall.count.log.length > lines) return;
    insist(
      hall.shown.state === 'finished' || this.supervisor.attend(),
      'the count cannot advance, and the list is empty',
    );
  }

  private countTurn() {
    insist(++this.turns < MOST_TURNS, 'the night does not end');
  }
}

/** Gives the mishaps of the night, or throws with its whole story. */
export function playNight(seed: number) {
  const hall = new Hall(seed);
  try {
    new Night(hall).play();
    return hall.mishaps;
  } catch (cause) {
    const text = (it: unknown) =>
      JSON.stringify(it, (key, value) => (key === 'mergedWith' ? value.id : value));
    const story = [hall.paper, ...hall.diary.slice(0, 300)].map(text).join('\n');
    throw new Error(`Night ${seed}: ${(cause as Error).message}\n${story}`, { cause });
  }
}
