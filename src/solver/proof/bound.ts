import type { LpBuilder } from '../lp/builder';
import { withModel, type HighsOptions } from '../lp/model';
import type { Problem } from '../problem/problem';
import { networkArcs } from '../problem/network';
import { PooledModel } from '../formulation/pooled-flow';
import { simpleBoundLp } from '../models/relaxations';

export interface BoundInput {
  fewestBuses: number;
  /** The strong bound is given up past this many arcs. 0 asks for the simple bound. */
  maxArcs: number;
}

export interface BoundAnswer {
  /** -Infinity where nothing was proven, and Infinity where the case was proven to have no plan. */
  lowerBound: number;
  size?: { columns: number; rows: number };
}

/** Covers the solver's tolerances. */
const SAFETY_SHARE = 1e-5;
/** Past this many arcs, the interior-point method is quicker than simplex. */
const FEW_ARCS = 500;
const INTERIOR_POINT: HighsOptions = { solver: 'ipm', run_crossover: 'off', ipm_optimality_tolerance: 1e-6 };

export const safely = (bound: number): number => bound - SAFETY_SHARE * Math.abs(bound) - 1e-6;

function solveBound(lp: LpBuilder, options?: HighsOptions): BoundAnswer {
  return withModel(lp, options, (model) => {
    const outcome = model.solve();
    const unproven = outcome === 'infeasible' ? Infinity : -Infinity;
    return { lowerBound: outcome === 'optimal' ? safely(model.cost) : unproven, size: lp.size };
  });
}

/** A cost that no plan of the case can go below. */
export function lowerBound(problem: Problem, { fewestBuses, maxArcs }: BoundInput): BoundAnswer {
  if (maxArcs === 0) return solveBound(simpleBoundLp(problem, fewestBuses));
  const arcs = networkArcs(problem, maxArcs);
  if (!arcs) return { lowerBound: -Infinity };
  return solveBound(
    new PooledModel(problem, arcs, fewestBuses).lp,
    arcs.length > FEW_ARCS ? INTERIOR_POINT : undefined,
  );
}
