import type { AnnealResult } from '../duties/anneal';
import type { Duty } from '../problem/duty';
import type { ChargingTerms } from '../duties/charging-prices';
import { layoutKey } from '../problem/chargers';
import { finish, finishRoughly } from '../finish/finish';
import { sizesCost } from '../finish/realise';
import { holds } from '../benders/benders';
import type { CutPool } from '../problem/cuts';
import type { Run } from '../runtime/run';
import type { Budget } from '../params';
import type { Candidate } from './candidates';
import type { Incumbent } from './incumbent';
import { gridPrices, learnPrices, type Prices } from './prices';
import { Trials, type Trial, type TrialInput } from '../benders/trial';

/** In mid-search a trial becomes a plan only if it is this much cheaper than the last that did. */
const SHOWN_GAIN_SHARE = 0.01;
/** Where that takes a dispatch, which is slow, it must also be this much cheaper than the plan on show. */
const DISPATCHED_GAIN_SHARE = 0.05;
const EARLY_TRIALS = 2;
/** How far prices move towards the duals of the first trial, of a better one, and of a worse one. */
const LEARNING = { first: 0.9, better: 0.5, worse: 0.25 };

/** What the search's steps share: the best trial, and the prices and congestionPrices that the duty search has learnt. */
export class Explorer {
  /** May break limits, for penalties, until one that holds is found. */
  best?: Trial;
  /** Short runs' worth of annealing so far. */
  runsUsed = 0;
  readonly trials: Trials;
  congestionPrices?: Float64Array[];
  private prices: Prices;
  private hasLearnt = false;
  private shown?: Trial;
  private readonly bestByDesign = new Map<string, Trial>();
  private readonly tried = new Set<string>();

  constructor(
    readonly run: Run,
    readonly budget: Budget,
    readonly incumbent: Incumbent,
    cuts: CutPool,
  ) {
    this.trials = new Trials(run, cuts);
    this.prices = gridPrices(run.problem);
  }

  /** The first trials start from far too many chargers, and have the most to gain. */
  private get chargerWork(): number {
    return this.budget.chargerWork * (this.tried.size <= EARLY_TRIALS && !this.budget.isWarm ? 3 : 1);
  }

  /** The best trial of each other layout, cheapest first. */
  get runnersUp(): Trial[] {
    return [...this.bestByDesign.values()].filter((trial) => trial !== this.best).sort((a, b) => a.cost - b.cost);
  }

  terms(candidate: Candidate): ChargingTerms {
    return { ...candidate, pricePerKwh: this.prices, congestionPrices: this.congestionPrices };
  }

  /** What power was worth in one trial, which may have had other chargers than the best. */
  pricesOf({ proposal }: Trial): Prices {
    return learnPrices(this.run.problem, this.prices, proposal, 1);
  }

  /** The prices, each changed by up to `factor` either way, so that runs find different duties. */
  shakenPrices(factor: number): Prices {
    // Browsers agree only on a power's first digits.
    return this.prices.map((prices) =>
      prices.map((price) => price * Math.fround(factor ** (2 * this.run.random.share() - 1))),
    );
  }

  anneal(
    chains: number[][],
    candidate: Candidate,
    runs: number,
    heat: number,
    pricePerKwh = this.prices,
  ): Promise<AnnealResult> {
    const { random } = this.run;
    this.runsUsed += runs;
    const terms = { ...this.terms(candidate), pricePerKwh };
    return this.run.task('anneal', { chains, terms, seed: random.seed(), work: this.budget.annealWork * runs, heat });
  }

  /** Gives duties to the decomposition, and keeps the trial if it is the best. */
  async consider(
    result: { duties: readonly Duty[]; congestionPrices?: Float64Array[] },
    candidate: Candidate,
    { purpose = 'comparison', chargerWork = this.chargerWork }: Partial<TrialInput> = {},
  ): Promise<boolean> {
    const { best, run } = this;
    const { duties } = result;
    const key = [purpose, layoutKey(candidate.layout), ...duties.map((duty) => JSON.stringify(duty)).sort()].join();
    if (this.tried.has(key)) return false;
    this.tried.add(key);
    const cutoff = best && holds(best) ? best.cost : Infinity;
    // A worse trial's duals say what is wrong with its duties, which is worth the master's time where that is cheap.
    const keepsWorse = this.budget.learnsFromWorse;
    const trial = await this.trials.attempt({ duties, ...candidate, chargerWork, purpose, cutoff, keepsWorse });
    if (!trial || (purpose === 'sketch' && !holds(trial))) return false;
    const isBetter = !best || (holds(trial) === holds(best) ? trial.cost < best.cost - 1e-6 : holds(trial));
    // A sketch that may build nothing knows no more than the grid's prices.
    if (purpose !== 'sketch' || sizesCost(run.problem, trial.proposal) > 0) {
      const share = LEARNING[this.hasLearnt ? (isBetter ? 'better' : 'worse') : 'first'];
      this.prices = learnPrices(run.problem, this.prices, trial.proposal, share);
      this.hasLearnt = true;
    }
    const layout = layoutKey(trial.proposal.layout);
    if (trial.cost < (this.bestByDesign.get(layout)?.cost ?? Infinity)) this.bestByDesign.set(layout, trial);
    if (isBetter) [this.best, this.congestionPrices] = [trial, result.congestionPrices ?? this.congestionPrices];
    return isBetter;
  }

  /** Turns the best trial into a plan, quickly, if it is clearly better than the last one shown. */
  async show(): Promise<void> {
    const { best, shown, run, incumbent, trials, budget } = this;
    if (!best || !holds(best) || (incumbent.plan && !budget.showsProgress)) return;
    const gains = (cost: number, share: number) => best.cost <= cost - share * Math.abs(best.cost);
    if (shown && !gains(shown.cost, SHOWN_GAIN_SHARE)) return;
    if (sizesCost(run.problem, best.proposal) > 0 && !gains(incumbent.cost, DISPATCHED_GAIN_SHARE)) return;
    await finishRoughly(run, incumbent, best);
    if (incumbent.plan || (await finish(run, incumbent, best, trials.cuts, 0))) this.shown = best;
    // Its periods hold but its steps cannot, so it must not keep other trials out.
    else this.best = { ...best, cost: Infinity, excessKwh: Infinity };
  }
}
