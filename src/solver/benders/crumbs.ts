import type { Master, Proposal } from '../models/master';
import { sumOf } from '../numbers';
import { SUPPLIES, type Sizes, type SupplyName } from '../problem/sizes';
import type { Run } from '../runtime/run';
import { benders, type BendersSettings } from './benders';
import { isFeasible, type Evaluation } from './evaluation';

/** Whether a size is built, and so small that nobody would. A pinned one stays. */
export const isCrumb = ({ problem, params }: Run, sizes: Sizes, site: number, size: SupplyName): boolean =>
  sizes[size][site] > 1e-4 && sizes[size][site] < params.crumbs.minSize && problem.sites[site][size].lower === 0;

/** The columns of each size and each stay's charging that is too small to be worth anybody's trouble. */
function crumbsOf(run: Run, { charging, links }: Master, { sizes, solution }: Proposal): number[][] {
  const sized = links.flatMap((columns, site) =>
    SUPPLIES.filter((size) => isCrumb(run, sizes, site, size)).map((size) => [columns[size]]),
  );
  const charged = charging.kwhByStay.filter((columns, stay) => {
    const kwh = sumOf(columns, (column) => solution.colValue[column]);
    return kwh > 1e-7 && kwh < run.params.crumbs.minChargeKwh && !charging.stays[stay].isNight;
  });
  return [...sized, ...charged];
}

/** Closes one crumb after another for as long as the master thinks that free. Returns whether it closed any. */
function closeCrumbs(run: Run, master: Master, start: Proposal): boolean {
  master.returnTo(start);
  let proposal = master.propose();
  const cutoff = proposal.cost + (run.params.crumbs.maxCostShare * Math.abs(proposal.cost)) / 2;
  const tried = new Set<number>();
  let hasClosed = false;
  for (;;) {
    const columns = crumbsOf(run, master, proposal).find(([first]) => !tried.has(first));
    if (!columns) return hasClosed || proposal.cost !== start.cost;
    tried.add(columns[0]);
    const reopen = master.model.close(columns);
    const without = master.proposeBelow(cutoff);
    if (without) [proposal, hasClosed] = [without, true];
    else {
      reopen();
      master.returnTo(proposal);
    }
  }
}

/** The evaluation without its crumbs, where leaving them out is valid and costs next to nothing. */
export async function withoutCrumbs(
  run: Run,
  master: Master,
  evaluation: Evaluation,
  settings: BendersSettings,
): Promise<Evaluation> {
  if (!isFeasible(evaluation) || !crumbsOf(run, master, evaluation.proposal).length) return evaluation;
  const highestCost = evaluation.cost + run.params.crumbs.maxCostShare * Math.abs(evaluation.cost);
  for (let round = 0; round < run.params.crumbs.rounds; round++) {
    if (!run.timed('master', () => closeCrumbs(run, master, evaluation.proposal))) break;
    const cleaned = await benders(run, master, { ...settings, maxIterations: 1, iterationsToFeasible: 1 });
    if (cleaned && isFeasible(cleaned) && cleaned.cost <= highestCost) return cleaned;
  }
  return evaluation;
}
