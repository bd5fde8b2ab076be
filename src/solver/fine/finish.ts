import { isOpen } from '../design';
import { scalesOf } from '../duties/scales';
import { benders, holds, type Answered } from '../master/benders';
import type { CutPool } from '../master/cuts';
import { Master, type Charging } from '../master/master';
import type { Run } from '../run';
import type { Incumbent } from '../search/incumbent';
import type { Trial } from '../search/trial';
import { stepGrid } from '../time-grid';
import { dispatchDays, planOf, sizesCost, toppedUpDays, type FineDays } from './realise';
import { refineGrid } from './refine';

/** Fine steps may cost this share more than the master thought before the master is asked again. */
const IGNORED_COST_SHARE = 2e-4;
const MOST_ROUNDS = 6;
const MOST_ITERATIONS = 12;
/** Of a typical kWh's price. */
const PEAK_PRICE_SHARE = 0.02;

/** What a master expected PV, storage and power to cost. */
const expectedEnergyCost = (run: Run, { proposal, bill }: Answered): number => sizesCost(run.problem, proposal) + bill;

/**
 * Turns a trial into a plan at the case's own step. A period's mean can hide a peak, so slices in which the plan fails
 * are split and the decomposition runs again; so are those in which it costs more, for `costRounds` rounds.
 * Returns whether any valid plan came of it.
 */
export async function finish(run: Run, incumbent: Incumbent, trial: Trial, coarseCuts: CutPool, costRounds: number) {
  const { problem } = run;
  const { duties } = trial;
  const { design, pvKw, storageKwh } = trial.proposal;
  const mayBuild = design.map((counts, site) => isOpen(counts) || pvKw[site] + storageKwh[site] > 1e-4);
  const peakPricePerKwh = design.map(() => 0);
  const ignoredCost = IGNORED_COST_SHARE * Math.abs(trial.cost);
  let cuts = coarseCuts;
  let current: Answered & { charging: Charging } = trial;
  let hasPlan = false;

  const offer = (fine: FineDays) => {
    const cost = current.cost - current.proposal.peakCost - expectedEnergyCost(run, current) + fine.energyCost;
    if (!fine.holds) return;
    const isOutdone = cost > incumbent.cost + ignoredCost / 10;
    if (isOutdone || incumbent.offer(planOf(run, { duties, design, charging: current.charging }, fine))) hasPlan = true;
  };

  for (let round = 0; ; round++) {
    const fine = await dispatchDays(run, current.charging, current.proposal);
    offer(fine);
    const isLastForCost = round >= costRounds || run.mustWindUp;
    if (!fine.holds && isLastForCost) offer(await toppedUpDays(run, current.charging, fine));
    const hidesLittle = fine.holds && fine.energyCost - expectedEnergyCost(run, current) <= ignoredCost;
    if ((hasPlan && (hidesLittle || isLastForCost)) || round === MOST_ROUNDS) return hasPlan;

    const { grid, isUneven } = refineGrid(problem, cuts.grid, current.charging, fine.days, ignoredCost / 40);
    const isStuck = grid.slices.length === cuts.grid.slices.length || round === MOST_ROUNDS - 1;
    if (isStuck && (hasPlan || cuts.grid.slices.length === problem.stepCount)) return hasPlan;
    cuts = cuts.refined(isStuck ? stepGrid(problem) : grid);
    isUneven.forEach(
      (uneven, site) => uneven && (peakPricePerKwh[site] = PEAK_PRICE_SHARE * scalesOf(problem).pricePerKwh),
    );
    const master = run.timed(
      'fine-steps',
      () => new Master(problem, duties, design, cuts, { mayBuild, peakPricePerKwh }),
    );
    try {
      const settings = { tolerance: IGNORED_COST_SHARE / 2, mayBuild, bases: [] };
      const answered = await benders(run, master, {
        ...settings,
        mostIterations: MOST_ITERATIONS * (hasPlan ? 1 : round + 1),
      });
      if (!answered || !holds({ ...answered, excessKwh: 0 })) return hasPlan;
      current = { ...answered, charging: master.charging(answered.proposal) };
    } finally {
      master.dispose();
    }
  }
}
