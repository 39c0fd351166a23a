import { certify, isProved } from '#election';
import { BoxOrder } from '../box-order';
import type { Contest, Json, Revision, Strategy, Workload } from '../strategy';
import { solverFor } from './exact-remainder';
import { Expiry } from './expiry';
import { Forecast } from './forecast';
import { hedge } from './hedge';
import { fitLastSteps } from './last-steps';
import { outlookOf, type Advice, type Outlook } from './outlook';
import { withPilots } from './pilots';
import { survey } from './survey';

interface Plan {
  readonly chooser: Pick<Strategy, 'next'>;
  /** The jobs, open or in flight, that the proof is likely to do without. */
  readonly surplus: number;
  /** What it is expected to save, in cost. */
  readonly saving: number;
  readonly surprise: number;
  /** `null` for one that holds for as long as only its own jobs come back. */
  readonly expiry: Expiry | null;
}

/** Plans are made only in the hooks, so a replayed log makes the same ones. */
export class GuidedDistrict implements Strategy {
  private readonly forecast: Forecast;
  private readonly site: string | null;
  private advice: Advice = [];
  private results = 0;
  private current: Plan;

  constructor(private readonly contest: Contest) {
    this.forecast = new Forecast(contest);
    const site = contest.boxes.at(0)?.site ?? null;
    this.site = contest.boxes.every((box) => box.site === site) ? site : null;
    this.current = this.replan();
  }

  next(site: string): number | null {
    return this.current.chooser.next(site);
  }

  counted(box: number, ballots: number, votes: readonly number[]): void {
    this.forecast.counted(box, ballots, votes);
    this.results++;
    if (this.current.expiry?.isDue(this.results)) this.current = this.replan();
  }

  revised(revisions: readonly Revision[]): void {
    const news = this.forecast.revised(revisions);
    if (news.length === 0) return;
    const { expiry } = this.current;
    this.results += news.length;
    if (news.some(({ open }) => open > 0)) expiry?.outdate();
    if (!expiry || expiry.isDue(this.results)) this.current = this.replan();
  }

  advise(advice: Json): void {
    this.advice = advice as Advice;
    if (this.current.expiry) this.current = this.replan();
  }

  workload(): Workload {
    const { surplus, saving } = this.current;
    // Jobs at another site may wait long for a station, so no site holds back for them.
    return { wanted: Math.max(1, this.forecast.jobsLeft - (this.site === null ? 0 : surplus)), saving };
  }

  outlook(): Outlook {
    const { contest, forecast, site, advice, current } = this;
    const { wanted } = this.workload();
    return outlookOf(contest, forecast, current.surprise, { wanted, site, advice });
  }

  private replan(): Plan {
    const { contest, forecast, results } = this;
    const surprise = forecast.surprise();
    const final = isProved(certify(contest, contest.standing))
      ? new BoxOrder(contest, contest.boxes.keys())
      : solverFor(contest, forecast);
    if (final) return { chooser: final, surplus: 0, saving: 0, surprise, expiry: null };

    const view = survey(contest, forecast, new Map(this.advice));
    const hedged = hedge(view);
    const { order, jobs } = fitLastSteps(view, hedged);
    const boxes = order.map((lot) => view.lots.boxes[lot]);
    const surplus = view.openJobs - jobs;
    return {
      chooser: withPilots(contest, boxes, new BoxOrder(contest, boxes)),
      surplus,
      saving: hedged.saving,
      surprise,
      expiry: new Expiry(contest, forecast, {
        results,
        boxes: boxes.length,
        wanted: forecast.jobsLeft - surplus,
        followed: view.followed,
        leeway: hedged.leeway,
      }),
    };
  }
}
