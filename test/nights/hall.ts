import { Count, withFirstNames } from './adapter';
import { Chance } from './chance';
import { insist } from './fault';
import { decide, textOf } from './law';
import { Minutes, type Statement } from './minutes';
import type { Mishap } from './mishaps';
import { judgeDoubt, judgeNation, judgeOutcome, judgeRanges, trustsOf } from './oracle';
import { electionDocument, makePaper, type Box } from './paper';
import { paperTotals, trustedTotals } from './totals';

/** What the people of one night share. The oracle hears all that they say, and judges all that is shown. */
export class Hall {
  readonly chance;
  readonly paper;
  readonly count;
  /** Those at work. */
  readonly stations;
  readonly mislaid = new Set<Box>();
  readonly mishaps = new Set<Mishap>();
  /** For whoever has to understand a night that failed. */
  readonly diary: unknown[][] = [];
  /** No more mishaps begin, so that the night can end. */
  isCalm = false;
  /** While the result is official: what it was. */
  lock: string | null = null;
  minutes: Minutes[] = [];
  shown;
  /** Each append to the logs, with what was said in it and how long they then were. */
  readonly appends: { length: number; district: number; said: Statement[] }[] = [];

  constructor(seed: number) {
    this.chance = new Chance(seed);
    this.paper = makePaper(this.chance);
    this.count = new Count(electionDocument(this.paper));
    const names = ['Queue', 'Desk 1', 'Desk 2'].slice(0, this.chance.between(2, 3));
    this.stations = names.map((name) => ({ id: name, name }));
    this.readMinutes();
    this.shown = this.count.step(this.stations);
  }

  /** Whether a mishap happens now. */
  befalls(mishap: Mishap, oneIn: number) {
    const happens = !this.isCalm && this.chance.oneIn(oneIn);
    if (happens) this.mishaps.add(mishap);
    return happens;
  }

  box(district: number, id: string) {
    return this.paper.districts[district].boxes.find((box) => box.id === id)!;
  }

  /** Makes one call, which gives what it has said if it was acknowledged. */
  call(district: number, send: () => Statement[] | null) {
    const before = this.count.log.length;
    const said = send();
    const written = this.count.log.slice(before);
    insist(said || written.length === 0, 'a call that was refused, or a repeat, has changed the log');
    if (!said) return false;
    insist(!this.lock || said.length === 0, 'an official result took a change');
    for (const statement of said) this.minutes[district].take(statement);
    this.appends.push({ length: this.count.log.length, district, said });
    if (said.length > 0 || written.some(({ event }) => event.type !== 'claimed')) this.judge([district]);
    const shown = this.shown.districts[district];
    for (const { event } of written) {
      if (event.type === 'reopened')
        this.mishaps.add(event.contest ? 'a further contest reopened' : 'a proof taken away');
      if (event.type !== 'proved') continue;
      const { outcome } = event.contest ? shown.contests![0] : shown;
      insist(
        outcome && textOf(withFirstNames(event)) === textOf(outcome),
        'an outcome was announced in mid-step',
      );
      if (Number(shown.left) > 0 && !event.contest)
        this.mishaps.add(`an early proof by ${this.paper.terms.rule}`);
    }
    return true;
  }

  judge(districts = [...this.minutes.keys()]) {
    this.shown = this.count.step(this.stations);
    for (const place of districts) {
      judgeOutcome(this.minutes[place], this.shown.districts[place]);
      judgeRanges(this.minutes[place], this.shown.districts[place]);
      judgeDoubt(
        this.minutes[place],
        this.shown.districts[place],
        this.count.attention(place, this.stations),
      );
      this.noteExcuse(place);
    }
    judgeNation(this.minutes, this.shown);
    insist(
      !this.shown.official === !this.lock && this.result === (this.lock ?? this.result),
      'an official result has changed',
    );
  }

  /** Makes the result official if it can be, or opens it again. */
  turnLock() {
    const action = this.lock ? 'unlock' : 'lock';
    const force = this.chance.oneIn(2);
    const result = this.count.official(action, force);
    this.diary.push([action, { force }, result]);
    const isInHand = this.count.jobs().some(({ state }) => state === 'held');
    const mayLock = this.shown.state === 'finished' && !this.shown.outcome?.pending && (force || !isInHand);
    insist(
      result.ok ? this.lock || mayLock : !this.lock && !(mayLock && force),
      `a wrong answer to ${action}`,
    );
    if (!result.ok) return;
    this.mishaps.add(action);
    this.lock = this.lock ? null : this.result;
    this.judge([]);
  }

  private get result() {
    const { outcome, districts } = this.shown;
    return JSON.stringify([outcome, districts.map((it) => [it.outcome, it.tally, it.left])]);
  }

  /** The last appends are lost, and with them what was said. */
  loseAppends(lost: number) {
    this.appends.length = Math.max(0, this.appends.length - lost);
    this.count.failOver(this.appends.at(-1)?.length ?? 0);
    this.lock = null;
    this.readMinutes();
  }

  private readMinutes() {
    this.minutes = this.paper.districts.map((district) => new Minutes(district, this.paper.terms.entries));
    for (const { district, said } of this.appends) for (const it of said) this.minutes[district].take(it);
  }

  private noteExcuse(place: number) {
    const [shown, minutes] = [this.shown.districts[place], this.minutes[place]];
    const text = shown.outcome && textOf(shown.outcome);
    if (!text || text === decide(paperTotals(minutes).own).text) return;
    if (text === decide(trustedTotals(minutes, []).own).text)
      return void this.mishaps.add('an outcome that rests on a wrong size, reserve or figure');
    for (const trust of trustsOf(shown)) this.mishaps.add(`an outcome that rests on a ${trust}` as Mishap);
  }
}
