import type { LpBuilder } from '../lp/builder';
import { withModel, type HighsOptions } from '../lp/model';
import type { Problem } from '../problem';
import { networkArcs } from './network';
import { PooledModel } from './pooled';
import { simpleBoundLp } from './simple';

export interface BoundInput {
  fewestBuses: number;
  /** The strong bound is given up past this many arcs. 0 asks for the simple bound. */
  mostArcs: number;
}

export interface BoundAnswer {
  /** -Infinity where nothing was proven, and Infinity where the case was proven to have no plan. */
  lowerBound: number;
  size?: { columns: number; rows: number };
}

/** Covers the solver's tolerances. */
const SAFETY_SHARE = 1e-6;
/** Up to this many arcs, buses and chargers are whole in the strong bound. */
const MOST_ARCS_FOR_INTEGERS = 400;

const FEW_NODES: HighsOptions = { mip_max_nodes: 50 };
const INTERIOR_POINT: HighsOptions = { solver: 'ipm', run_crossover: 'off' };

export const safely = (bound: number): number => bound - SAFETY_SHARE * Math.abs(bound) - 1e-6;

function solveBound(lp: LpBuilder, isLarge: boolean): BoundAnswer {
  const isMilp = lp.integers.length > 0;
  const options = isMilp ? FEW_NODES : isLarge ? INTERIOR_POINT : {};
  return withModel(lp, options, (model) => {
    const outcome = model.solve();
    const proven = isMilp ? model.provenBound : outcome === 'optimal' ? model.cost : -Infinity;
    return { lowerBound: outcome === 'infeasible' ? Infinity : safely(proven), size: lp.size };
  });
}

/** A cost that no plan of the case can go below. */
export function lowerBound(problem: Problem, { fewestBuses, mostArcs }: BoundInput): BoundAnswer {
  if (mostArcs === 0) return solveBound(simpleBoundLp(problem, fewestBuses), false);
  const arcs = networkArcs(problem, mostArcs);
  if (!arcs) return { lowerBound: -Infinity };
  const isTiny = arcs.length <= MOST_ARCS_FOR_INTEGERS;
  return solveBound(new PooledModel(problem, arcs, fewestBuses, 1, isTiny).lp, !isTiny);
}
