import { layoutKey } from '../problem/chargers';
import { range } from '../numbers';
import { fleetCost, type Problem } from '../problem/problem';
import { candidateOf, nearbyLayouts } from './candidates';
import type { Explorer } from './state';
import { chainsOf } from './fleet';
import type { Trial } from '../benders/trial';

/** Runs of annealing side by side. The number is fixed, so that the plan does not depend on the device. */
const BATCH = 4;
const TRIALS_PER_BATCH = 2;
/** A layout gets a trial if its estimate is no worse than the best's by this share of what a layout can change. */
const ESTIMATE_MARGIN_SHARE = 0.012;
/** The same, where trials are cheap. */
const WIDE_MARGIN_SHARE = 0.08;
/** A round that gains less than this share of it counts as a miss, and the next one tries only its likeliest layout. */
const MIN_GAIN_SHARE = 0.004;
export const DESIGN_HEAT = 0.2;
const SECOND_CHANCES = 4;
const SECOND_CHANCE_HEAT = 0.25;

/** The scale of what chargers and duties can change: all but the fleet, and one bus so that it is never zero. */
const changeableCost = (problem: Problem, { cost, duties }: Trial): number =>
  Math.abs(cost - fleetCost(problem, duties.length)) + problem.costs.bus;

/** Opens, closes, moves and resizes sites. The duty search estimates each layout; the likeliest get a trial. */
export async function improveLayout(explorer: Explorer): Promise<void> {
  const { run, budget } = explorer;
  const tried = new Set<string>();
  let own: { trial: Trial; estimate: number } | undefined;
  for (let round = 0, misses = 0; round < budget.designRounds && misses < budget.designPatience; round++) {
    const { best } = explorer;
    if (!best || run.mustWindUp) return;
    // Estimates are only comparable at the same prices, so each new best is estimated along with its rivals.
    const isNew = own?.trial !== best;
    const rivals = nearbyLayouts(run.problem, best).filter((layout) => !tried.has(layoutKey(layout)));
    if (!rivals.length) return;
    const layouts = [...(isNew ? [best.proposal.layout] : []), ...rivals].slice(0, BATCH);
    for (const layout of layouts) tried.add(layoutKey(layout));
    const candidates = layouts.map((layout) => candidateOf(run.problem, layout));
    const results = await Promise.all(
      candidates.map((candidate) => explorer.anneal(chainsOf(best), candidate, 1, DESIGN_HEAT)),
    );
    if (isNew || !own) own = { trial: best, estimate: results[0].estimate };
    const changeable = changeableCost(run.problem, best);
    const marginShare = budget.learnsFromWorse ? WIDE_MARGIN_SHARE : ESTIMATE_MARGIN_SHARE;
    const highestWorthTrying = own.estimate + marginShare * changeable;
    const likeliest = range(results.length)
      .filter((at) => results[at].shortKwh === 0 && results[at].estimate <= highestWorthTrying)
      .sort((a, b) => results[a].estimate - results[b].estimate)
      .slice(0, budget.learnsFromWorse ? BATCH : misses ? 1 : TRIALS_PER_BATCH);
    for (const at of likeliest) await explorer.consider(results[at], candidates[at]);
    const gain = best.cost - (explorer.best ?? best).cost;
    misses = gain > MIN_GAIN_SHARE * changeable ? 0 : misses + 1;
    run.advanceTo(0.25 + (0.35 * (round + 1)) / budget.designRounds);
    await explorer.show();
  }
}

/**
 * One trial can undersell a layout, so the nearest rivals get another, from their own duties and at their own prices.
 * Where trials are dear, only one does, and only if it is close.
 */
export async function giveSecondChances(explorer: Explorer): Promise<void> {
  const { run, budget, best, runnersUp } = explorer;
  if (!best || (budget.isWarm && !budget.learnsFromWorse)) return;
  const isClose = ({ cost }: Trial) => cost <= best.cost + ESTIMATE_MARGIN_SHARE * changeableCost(run.problem, best);
  const rivals = budget.learnsFromWorse ? runnersUp.slice(0, SECOND_CHANCES) : runnersUp.filter(isClose).slice(0, 1);
  const candidates = rivals.map(({ proposal }) => candidateOf(run.problem, proposal.layout));
  const results = await Promise.all(
    rivals.map((trial, at) =>
      explorer.anneal(chainsOf(trial), candidates[at], 1.5, SECOND_CHANCE_HEAT, explorer.pricesOf(trial)),
    ),
  );
  const chargerWork = budget.learnsFromWorse ? 0 : 2 * budget.chargerWork;
  for (const [at, result] of results.entries())
    if (result.shortKwh === 0) await explorer.consider(result, candidates[at], { chargerWork });
}
