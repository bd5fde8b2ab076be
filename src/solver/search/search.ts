import { designKey, generousDesign, type Design } from '../design';
import type { AnnealResult } from '../duties/anneal';
import type { TariffTerms } from '../duties/tariff';
import { finish } from '../fine/finish';
import { holds } from '../master/benders';
import type { CutPool } from '../master/cuts';
import { range } from '../numbers';
import { fleetCost } from '../problem';
import type { Run } from '../run';
import { priceGroups } from '../time-grid';
import type { Budget } from './budget';
import { candidateOf, nearbyDesigns, type Candidate } from './candidates';
import { chainsOf, coverEnergy, saveBuses, withSpareBuses } from './fleet';
import type { Incumbent } from './incumbent';
import { gridPrices, learnPrices, type Prices } from './prices';
import { straightened } from './straighten';
import { Trials, type Trial } from './trial';
import type { WarmStart } from './warm-start';

/** Runs of annealing side by side. The number is fixed, so that the plan does not depend on the device. */
const BATCH = 4;
const DESIGN_HEAT = 0.2;
const POLISH_HEAT = 0.3;
const POLISH_ROUNDS = 3;
/** A trial becomes a plan in mid-search only if it is this much cheaper than the last that did. */
const SHOWN_GAIN_SHARE = 0.005;
const MOST_RESCUES = 8;

/** Lets the duty search and the decomposition inform each other, keeping the best trial. */
export class Search {
  /** May break limits, for fines, until one that holds is found. */
  best?: Trial;
  /** The last duties in which some bus ran short, whatever the chargers. */
  unrepaired?: AnnealResult;
  private readonly trials: Trials;
  private readonly generous: Candidate;
  private prices: Prices;
  private tolls?: Float64Array[];
  private shown?: Trial;
  private runsUsed = 0;
  private get iterations() {
    return priceGroups(this.run.problem).length <= 3 ? 1 : 40;
  }

  constructor(
    private readonly run: Run,
    private readonly budget: Budget,
    private readonly incumbent: Incumbent,
    cuts: CutPool,
  ) {
    this.trials = new Trials(run, cuts);
    this.prices = gridPrices(run.problem);
    const design = generousDesign(run.problem);
    this.generous = { design, growable: design.map(() => true) };
  }

  /** Gets to a first plan by the shortest road. */
  async findFirstPlan(fewestChains: number[][], warm?: WarmStart): Promise<void> {
    const { run, budget } = this;
    if (warm) await this.tryWarmStart(warm);
    if (this.incumbent.plan) return;
    const result = await coverEnergy(
      run,
      warm?.chains ?? fewestChains,
      this.terms(this.generous),
      budget.annealWork / 2,
    );
    if (result.shortKwh > 0) return void (this.unrepaired = result);
    await this.consider(result, this.generous, 0);
    await this.show();
    if (!this.incumbent.plan) await this.rescue();
  }

  async improve(fewestBuses: number): Promise<void> {
    await this.reduceFleet(fewestBuses);
    this.run.advanceTo(0.25);
    await this.improveDesign();
    await this.tryOneBusMore();
    this.run.advanceTo(0.65);
    await this.polish();
    this.run.advanceTo(0.9);
    await this.finishBest();
  }

  private terms(candidate: Candidate): TariffTerms {
    return { ...candidate, pricePerKwh: this.prices, tolls: this.tolls };
  }

  private anneal(chains: number[][], candidate: Candidate, runs: number, heat: number): Promise<AnnealResult> {
    this.runsUsed += runs;
    const work = this.budget.annealWork * runs;
    return this.run.task('anneal', { chains, terms: this.terms(candidate), seed: this.run.random.seed(), work, heat });
  }

  /** Gives duties to the decomposition, and keeps the trial if it is the best. */
  private async consider(
    result: Pick<AnnealResult, 'duties'> & Partial<AnnealResult>,
    candidate: Candidate,
    chargerWork = this.budget.chargerWork,
  ) {
    const cutoff = this.best && holds(this.best) ? this.best.cost : Infinity;
    const trial = await this.trials.attempt({
      duties: result.duties,
      ...candidate,
      chargerWork,
      mostIterations: this.iterations,
      cutoff,
    });
    if (!trial) return false;
    const rank = (one: Trial) => (holds(one) ? 0 : 1);
    if (this.best && (rank(trial) - rank(this.best) || trial.cost - this.best.cost) >= 0) return false;
    this.prices = learnPrices(this.run.problem, this.prices, trial.proposal, this.best ? 0.5 : 0.8);
    this.tolls = result.tolls ?? this.tolls;
    this.best = trial;
    return true;
  }

  /** Turns the best trial into a plan, quickly, if it is clearly better than the last one shown. */
  private async show(): Promise<void> {
    const { best, shown } = this;
    if (!best || !holds(best) || (shown && best.cost > shown.cost - SHOWN_GAIN_SHARE * Math.abs(shown.cost))) return;
    if (await finish(this.run, this.incumbent, best, this.trials.cuts, 0)) this.shown = best;
  }

  private async tryWarmStart({ chains, design }: WarmStart): Promise<void> {
    const candidate = candidateOf(this.run.problem, design);
    const result = await this.anneal(chains, candidate, 0.4, DESIGN_HEAT / 4);
    if (result.shortKwh > 0) return;
    await this.consider(result, candidate, 0);
    await this.show();
  }

  /** The grid or the chargers cannot deliver what these duties need: steer by the fines, and add buses. */
  private async rescue(): Promise<void> {
    const { timetable, busCase } = this.run.problem;
    const mostBuses = Math.min(busCase.fixed?.buses ?? Infinity, timetable.tripCount);
    for (let attempt = 0; attempt < MOST_RESCUES && this.best && !this.incumbent.plan; attempt++) {
      const chains = chainsOf(this.best);
      const added = attempt < 2 ? 0 : Math.ceil(chains.length * 0.04 * 2 ** (attempt - 2));
      const spare =
        busCase.fixed?.buses === undefined ? Math.min(added, mostBuses - chains.length) : mostBuses - chains.length;
      const result = await this.anneal(withSpareBuses(chains, spare), this.generous, 2, POLISH_HEAT);
      if (holds(this.best)) this.best = { ...this.best, cost: Infinity, excessKwh: Infinity };
      if (result.shortKwh === 0) await this.consider(result, this.generous, this.budget.chargerWork);
      await this.show();
    }
  }

  private async reduceFleet(fewest: number): Promise<void> {
    const { run, budget, best } = this;
    if (!best) return;
    let duties: Pick<AnnealResult, 'duties' | 'tolls'> = { duties: [...best.duties], tolls: this.tolls ?? [] };
    if (run.problem.busCase.fixed?.buses === undefined) {
      const settings = { fewest, work: budget.annealWork * 3, patience: budget.fleetPatience };
      duties = await saveBuses(run, duties, this.terms(this.generous), settings);
    }
    if (run.options.startFrom && duties.duties.length === best.duties.length && this.shown) return;
    const result = await this.anneal(chainsOf(duties), this.generous, 2, POLISH_HEAT);
    await this.consider(result, this.generous);
    await this.show();
  }

  /** Opens, closes, moves and resizes sites. The duty search estimates each design; the likeliest get a trial. */
  private async improveDesign(): Promise<void> {
    const { run, budget } = this;
    const tried = new Set<string>();
    for (let round = 0, misses = 0; round < budget.designRounds && misses < budget.designPatience; round++) {
      const { best } = this;
      if (!best || run.mustWindUp) return;
      const others = nearbyDesigns(run.problem, best).filter((design) => !tried.has(designKey(design)));
      if (!others.length) return;
      const designs: Design[] = others.slice(0, BATCH);
      tried.add(designKey(best.proposal.design));
      for (const design of designs) tried.add(designKey(design));
      const candidates = designs.map((design) => candidateOf(run.problem, design));
      const results = await Promise.all(
        candidates.map((candidate) => this.anneal(chainsOf(best), candidate, 1, DESIGN_HEAT)),
      );
      const order = range(results.length)
        .filter((at) => results[at].shortKwh === 0)
        .sort((a, b) => results[a].estimate - results[b].estimate);
      let isBetter = false;
      for (const at of order.slice(0, 2)) isBetter = (await this.consider(results[at], candidates[at])) || isBetter;
      misses = isBetter ? 0 : misses + 1;
      run.advanceTo(0.25 + (0.4 * (round + 1)) / budget.designRounds);
      await this.show();
    }
  }

  /** Worth a try only where a bus costs less than all else that it might save. */
  private async tryOneBusMore(): Promise<void> {
    const { run } = this;
    const { problem } = run;
    for (
      let best = this.best;
      best && !run.mustWindUp && problem.busCase.fixed?.buses === undefined;
      best = this.best
    ) {
      if (best.cost - fleetCost(problem, best.duties.length) < problem.costs.bus) return;
      const candidate = candidateOf(problem, best.proposal.design);
      const result = await this.anneal(withSpareBuses(chainsOf(best), 1), candidate, 1, DESIGN_HEAT);
      if (
        result.shortKwh > 0 ||
        result.duties.length <= best.duties.length ||
        !(await this.consider(result, candidate))
      )
        return;
    }
  }

  /** Long runs with the best chargers, at the prices that the master has found. */
  private async polish(): Promise<void> {
    const { run, budget } = this;
    const runs = Math.max(1, (budget.annealRuns - this.runsUsed) / POLISH_ROUNDS / 2);
    for (let round = 0; round < POLISH_ROUNDS; round++) {
      const { best } = this;
      if (!best || run.mustWindUp) return;
      const candidate = candidateOf(run.problem, best.proposal.design);
      const heats = [POLISH_HEAT / (round + 1), POLISH_HEAT / (round + 1) / 3];
      const results = await Promise.all(heats.map((heat) => this.anneal(chainsOf(best), candidate, runs, heat)));
      for (const result of results.sort((a, b) => a.estimate - b.estimate))
        if (result.shortKwh === 0) await this.consider(result, candidate);
      run.advanceTo(0.65 + (0.25 * (round + 1)) / POLISH_ROUNDS);
    }
  }

  private async finishBest(): Promise<void> {
    const { best, run } = this;
    if (!best || !holds(best)) return;
    const duties = straightened(run.problem, best);
    const trial =
      duties &&
      (await this.trials.attempt({
        duties,
        design: best.proposal.design,
        mostIterations: this.iterations,
        cutoff: best.cost,
      }));
    await finish(run, this.incumbent, trial && holds(trial) ? trial : best, this.trials.cuts, this.budget.fineRounds);
  }
}
