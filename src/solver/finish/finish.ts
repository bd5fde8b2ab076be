import { isOpen } from '../problem/chargers';
import { scalesOf } from '../problem/scales';
import { benders, holds, type Evaluation } from '../benders/benders';
import type { CutPool } from '../problem/cuts';
import { Master, type Charging } from '../models/master';
import type { Run } from '../runtime/run';
import type { Incumbent } from '../search/incumbent';
import { curePerKwh, type Trial } from '../benders/trial';
import { stepPartition, type TimePartition } from '../problem/time-partition';
import { dispatchDays, planOf, sizesCost, toppedUpDays, type DispatchedDays } from './realise';
import { oneWayPartition, refinePartition, stepLoadsKw } from './refine';
import { resize } from './resize';

/** Fine steps may cost this share more than the master thought before the master is asked again. */
const IGNORED_COST_SHARE = 2e-4;
/** Up to this many times that, the cause is mostly room in storage, which resizing alone wins back. */
const RESIZABLE_FACTOR = 20;
const MAX_ROUNDS = 6;
/** The master's iterations on a refined partition, where it has this many columns; a smaller one gets more. */
const ITERATIONS = 4;
const TYPICAL_COLUMNS = 3000;
/** Of a typical kWh's price. */
const PEAK_PRICE_SHARE = 0.02;

type Schedule = Evaluation & { charging: Charging };

/** Takes one trial to the case's own step. */
class Finisher {
  /** Whether any valid plan has come of the trial. */
  hasPlan = false;
  private current: Schedule;
  private best?: { charging: Charging; fine: DispatchedDays; cost: number };
  private readonly ignoredCost: number;
  private readonly peakPricePerKwh: number[];

  constructor(
    private readonly run: Run,
    private readonly incumbent: Incumbent,
    private readonly trial: Trial,
    private cuts: CutPool,
  ) {
    this.current = trial;
    this.ignoredCost = IGNORED_COST_SHARE * Math.abs(trial.cost);
    this.peakPricePerKwh = run.problem.sites.map(() => 0);
  }

  async finish(costRounds: number): Promise<void> {
    const { run } = this;
    for (let round = 0; round <= MAX_ROUNDS; round++) {
      const fine = await dispatchDays(run, stepLoadsKw(run.problem, this.current.charging), this.current.proposal);
      const isLastForCost = round >= costRounds || run.mustWindUp;
      this.keep(fine);
      if (!fine.holds && isLastForCost) this.keep(await toppedUpDays(run, fine));
      if (fine.holds && this.hiddenCost(fine) <= this.ignoredCost * (costRounds > 1 ? 1 : RESIZABLE_FACTOR)) break;
      if (this.best && isLastForCost) break;
      const partition = this.finerPartition(fine, round);
      if (!partition || !(await this.solveOn(partition, round))) break;
    }
    if (!this.best) return;
    const { charging, fine } = this.best;
    const isWorthResizing = costRounds > 0 && !run.mustWindUp && this.hiddenCost(fine) > this.ignoredCost;
    if (isWorthResizing && sizesCost(run.problem, fine.sizes) > 0)
      this.keep(
        await dispatchDays(run, fine.loadKw, await resize(run, fine.loadKw, fine.sizes, this.ignoredCost / 2)),
        charging,
      );
    this.offer();
  }

  /** What PV, storage and power cost at the fine step beyond what the master expected. */
  private hiddenCost({ energyCost }: DispatchedDays): number {
    return energyCost - sizesCost(this.run.problem, this.current.proposal) - this.current.bill;
  }

  private keep(fine: DispatchedDays, charging = this.current.charging): void {
    const cost = this.current.cost - this.current.proposal.peakCost + this.hiddenCost(fine);
    if (fine.holds && cost < (this.best?.cost ?? Infinity)) this.best = { charging, fine, cost };
  }

  private offer(): void {
    const { best, trial, incumbent } = this;
    if (!best) return;
    const decisions = { duties: trial.duties, layout: trial.proposal.layout, charging: best.charging };
    const isOutdone = best.cost > incumbent.cost + this.ignoredCost;
    this.hasPlan = isOutdone || incumbent.offer(planOf(this.run, decisions, best.fine));
  }

  private finerPartition(fine: DispatchedDays, round: number): TimePartition | undefined {
    const { problem } = this.run;
    const { partition } = this.cuts;
    const oneWay = oneWayPartition(problem, fine.days);
    if (oneWay) return oneWay;
    const refined = refinePartition(problem, partition, this.current.charging, fine.days, this.ignoredCost / 40);
    refined.isUneven.forEach((isUneven, site) => {
      if (isUneven) this.peakPricePerKwh[site] = PEAK_PRICE_SHARE * scalesOf(problem).pricePerKwh;
    });
    if (refined.partition.slices.length > partition.slices.length && round < MAX_ROUNDS - 1) return refined.partition;
    // Every step on its own is slow, and is the last resort for getting any plan.
    return this.best || partition.slices.length === problem.stepCount ? undefined : stepPartition(problem);
  }

  private async solveOn(partition: TimePartition, round: number): Promise<boolean> {
    const { run, trial, peakPricePerKwh } = this;
    const { layout, pvKw, storageKwh } = trial.proposal;
    const mayBuild = layout.map((counts, site) => isOpen(counts) || pvKw[site] + storageKwh[site] > 1e-4);
    const cuts = this.cuts.refined(partition);
    // Cuts made with storage's ways fixed do not hold once they are fixed otherwise.
    if (!partition.storageDirections) this.cuts = cuts;
    const master = run.timed(
      'fine-steps',
      () => new Master(run.problem, trial.duties, layout, cuts, { mayBuild, peakPricePerKwh }),
    );
    try {
      const maxIterations = Math.ceil(ITERATIONS * Math.max(1, TYPICAL_COLUMNS / master.size.columns));
      const iterationsToHold = maxIterations * (this.best ? 1 : 1 + 3 * round);
      const evaluation = await benders(run, master, {
        tolerance: IGNORED_COST_SHARE / 2,
        mayBuild,
        bases: [],
        curePerKwh: round === 0 ? curePerKwh(run.problem) : undefined,
        maxIterations,
        iterationsToHold,
      });
      if (!evaluation || !holds({ ...evaluation, excessKwh: 0 })) return false;
      this.current = { ...evaluation, charging: master.charging(evaluation.proposal) };
      return true;
    } finally {
      master.dispose();
    }
  }
}

/**
 * Turns a trial into a plan at the case's own step. A period's mean can hide a peak, so slices in which the plan fails
 * are split and the decomposition runs again; so are those in which it costs more, for `costRounds` rounds.
 * Returns whether any valid plan came of it.
 */
export async function finish(
  run: Run,
  incumbent: Incumbent,
  trial: Trial,
  cuts: CutPool,
  costRounds: number,
): Promise<boolean> {
  const finisher = new Finisher(run, incumbent, trial, cuts);
  await finisher.finish(costRounds);
  return finisher.hasPlan;
}

/** Offers a plan for the trial's charging just as it is, with more PV and storage if need be. */
export async function finishRoughly(
  run: Run,
  incumbent: Incumbent,
  { duties, proposal, charging }: Trial,
): Promise<void> {
  const manner = { isRough: true };
  let fine = await dispatchDays(run, stepLoadsKw(run.problem, charging), proposal, manner);
  if (!fine.holds) fine = await toppedUpDays(run, fine, manner);
  if (fine.holds) incumbent.offer(planOf(run, { duties, layout: proposal.layout, charging }, fine));
}
