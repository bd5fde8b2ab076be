import type { LpBuilder } from '../lp/builder';
import { disposing, LiveModel, type HighsOptions } from '../lp/model';
import { simpleRelaxation, strongRelaxation } from '../models/relaxations';
import { sumOf } from '../numbers';
import { networkArcs, type Arc } from '../problem/network';
import type { Problem } from '../problem/problem';
import type { Run } from '../runtime/run';
import { defineTask } from '../runtime/task';

interface BoundInput {
  fewestBuses: number;
  /** The strong bound is given up past this many arcs. 0 asks for the simple bound. */
  maxArcs: number;
}

interface BoundAnswer {
  lowerBound: number;
  size?: { columns: number; rows: number };
}

/** Covers the solver's tolerances. */
const SAFETY_SHARE = 1e-5;

/** HiGHS's own defaults, with presolve, take half the iterations on this LP. */
const STEEPEST_EDGE: HighsOptions = {};
/** Simplex stalls where several bus types share more than a few arcs, or more than a few days share the sizes. */
const INTERIOR_POINT: HighsOptions = { solver: 'ipm', run_crossover: 'off', ipm_optimality_tolerance: 1e-6 };
const FEW_ARCS = 1000;
const FEW_DAYS = 8;

export const safely = (bound: number): number => bound - SAFETY_SHARE * Math.abs(bound) - 1e-6;

function solveBound(lp: LpBuilder, options?: HighsOptions): BoundAnswer {
  return disposing(new LiveModel(lp, options), (model) => {
    const outcome = model.solve();
    const unproven = outcome === 'infeasible' ? Infinity : -Infinity;
    return { lowerBound: outcome === 'optimal' ? safely(model.cost) : unproven, size: lp.size };
  });
}

function lowerBound(problem: Problem, { fewestBuses, maxArcs }: BoundInput): BoundAnswer {
  if (maxArcs === 0) return solveBound(simpleRelaxation(problem, fewestBuses));
  const networks: Arc[][] = [];
  for (const type of problem.busTypes.keys()) {
    const arcs = networkArcs(problem, type, maxArcs - sumOf(networks, ({ length }) => length));
    if (!arcs) return { lowerBound: -Infinity };
    networks.push(arcs);
  }
  const arcCount = sumOf(networks, ({ length }) => length);
  const isHard = (networks.length > 1 && arcCount > FEW_ARCS) || problem.days.length > FEW_DAYS;
  return solveBound(strongRelaxation(problem, networks, fewestBuses), isHard ? INTERIOR_POINT : STEEPEST_EDGE);
}

export const LOWER_BOUND = defineTask('lowerBound', 'bound', lowerBound);

/** A cost that no plan of the case can go below: -Infinity where nothing was proven, and Infinity where there is none. */
export async function proveBound(run: Run, fewestBuses: number, maxArcs: number): Promise<number> {
  const answer = await run.task(LOWER_BOUND, { fewestBuses, maxArcs });
  if (answer.size && maxArcs > 0) run.reportSize('bound', answer.size);
  return answer.lowerBound;
}
