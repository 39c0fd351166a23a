import type { DistrictCommand } from './adapter';
import { amendment } from './amendments';
import { findings, precaution } from './canvass';
import type { Hall } from './hall';
import { Repairs, type Repair } from './repairs';
import { wayOut } from './ways-out';

interface Request {
  readonly district: number;
  readonly commands: DistrictCommand[];
  readonly key: string;
}

/** Works from the list, checks the paper, and sends a command again if its answer was lost. */
export class Supervisor {
  private requests = 0;
  private unanswered: (Request & { append: Hall['appends'][number] })[] = [];

  constructor(private readonly hall: Hall) {}

  private send({ district, commands, key }: Request) {
    const result = this.hall.count.command(district, commands, key);
    this.hall.diary.push([key, district, commands, result.ok || result.error]);
    return result.ok;
  }

  private give({ district }: Repairs, repairs: readonly Repair[]) {
    const { hall } = this;
    if (repairs.length === 0) return false;
    const request = { district, commands: repairs.map(([it]) => it), key: `request ${++this.requests}` };
    if (!hall.call(district, () => (this.send(request) ? repairs.flatMap(([, ...said]) => said) : null)))
      return false;
    for (const { action } of request.commands) hall.mishaps.add(action);
    if (hall.chance.oneIn(4)) this.unanswered.push({ ...request, append: hall.appends.at(-1)! });
    return true;
  }

  private anywhere() {
    return new Repairs(this.hall, this.hall.chance.between(0, this.hall.minutes.length - 1));
  }

  private list() {
    const { count, minutes, stations } = this.hall;
    return minutes.flatMap((_, district) =>
      count.attention(district, stations).map((item) => ({ district, item })),
    );
  }

  /** Whether there was anything on the list. */
  attend() {
    const list = this.list();
    if (list.length === 0) return false;
    const { district, item } = this.hall.chance.pick(list);
    const repairs = new Repairs(this.hall, district);
    this.give(repairs, wayOut(this.hall, repairs, item));
    return true;
  }

  /** Whether anything was found to be wrong. */
  canvass(repairs = this.anywhere()) {
    const found = findings(this.hall, repairs);
    if (found.length > 0) this.give(repairs, [this.hall.chance.pick(found)()]);
    return found.length > 0;
  }

  reportMissing(district: number, id: string) {
    const repairs = new Repairs(this.hall, district);
    this.give(repairs, [repairs.missing(this.hall.box(district, id))]);
  }

  amend() {
    const repairs = this.anywhere();
    this.give(repairs, [amendment(this.hall, repairs)]);
  }

  takePrecaution() {
    const repairs = this.anywhere();
    const repair = precaution(this.hall, repairs);
    if (repair) this.give(repairs, [repair]);
  }

  /** A repeat says nothing new. One whose first sending a failover has lost is thought over anew instead. */
  sendAgain() {
    const request = this.unanswered.shift();
    if (!request || !this.hall.appends.includes(request.append)) return;
    this.hall.mishaps.add('a command that is sent again');
    this.hall.call(request.district, () => (this.send(request), null));
  }
}
