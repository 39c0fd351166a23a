import { certify, isProved } from '#election';
import { BoxOrder } from '../box-order';
import type { Contest, Json, Strategy } from '../strategy';
import { openConditions } from './conditions';
import { solverFor } from './exact-remainder';
import { Forecast } from './forecast';
import { hedge } from './hedge';
import { fitLastSteps, LAST_JOBS } from './last-steps';
import { outlookOf, type Advice, type Outlook } from './outlook';
import { withPilots } from './pilots';
import { survey } from './survey';

/** A plan lasts until this share of the jobs that it foresaw, or of the weight, is back. */
const LIFE = 0.25;
/** A plan takes time in proportion to the open boxes, so it lasts at least one result for this many. */
const BOXES_PER_RESULT = 150;
/** Early results teach most: a plan also ends when there are this many times as many as it knew. */
const GROWTH = 3;

interface Plan {
  readonly chooser: Pick<Strategy, 'next'>;
  /** The jobs, open or in flight, that the proof is likely to do without. */
  readonly surplus: number;
  readonly surprise: number;
  /** It stands until `earliest` results are in, and then until `latest` are or the weight falls below `left`. */
  readonly expiry: { readonly earliest: number; readonly latest: number; readonly left: number } | null;
}

/** Plans are made only in the hooks, so a replayed log makes the same ones. */
export class GuidedDistrict implements Strategy {
  private readonly forecast: Forecast;
  private readonly manySites: boolean;
  private advice: Advice = [];
  private results = 0;
  private current: Plan;

  constructor(private readonly contest: Contest) {
    this.forecast = new Forecast(contest);
    this.manySites = contest.boxes.some((box) => box.site !== contest.boxes[0].site);
    this.current = this.replan();
  }

  next(site: string): number | null {
    return this.current.chooser.next(site);
  }

  counted(box: number, ballots: number, votes: readonly number[]): void {
    this.forecast.counted(box, ballots, votes);
    this.results++;
    const { expiry } = this.current;
    if (!expiry || this.results < expiry.earliest) return;
    if (this.results >= expiry.latest || Number(this.contest.standing.left) < expiry.left) {
      this.current = this.replan();
    }
  }

  advise(advice: Json): void {
    this.advice = advice as Advice;
    if (this.current.expiry) this.current = this.replan();
  }

  outlook(): Outlook {
    const { contest, forecast, advice, current } = this;
    // Jobs at another site may wait long for a station, so no site holds back for them.
    const wanted = Math.max(1, forecast.jobsLeft - (this.manySites ? 0 : current.surplus));
    return outlookOf(contest, forecast, current.surprise, { wanted, advice });
  }

  private replan(): Plan {
    const { contest, forecast, results } = this;
    const surprise = forecast.surprise();
    const final = isProved(certify(contest, contest.standing))
      ? new BoxOrder(contest, contest.boxes.keys())
      : solverFor(contest, forecast);
    if (final) return { chooser: final, surplus: 0, surprise, expiry: null };

    const view = survey(contest, forecast, new Map(this.advice));
    const { lots, openJobs, all } = view;
    const { order, jobs } = fitLastSteps(view, hedge(view, openConditions(contest, view)));
    const surplus = openJobs - jobs;
    const wanted = forecast.jobsLeft - surplus;
    const boxes = order.map((lot) => lots.boxes[lot]);
    return {
      chooser: withPilots(contest, boxes, new BoxOrder(contest, boxes)),
      surplus,
      surprise,
      expiry: {
        earliest: results + boxes.length / BOXES_PER_RESULT,
        latest: results + (wanted <= LAST_JOBS ? 1 : Math.min(LIFE * wanted, (GROWTH - 1) * results)),
        left: Number(contest.standing.left) - LIFE * all.weight,
      },
    };
  }
}
