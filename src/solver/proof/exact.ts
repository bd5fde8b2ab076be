import { safely } from './bound';
import { drawKw, voltageRow } from '../formulation/dispatch';
import type { Decisions } from '../finish/realise';
import { LpBuilder, type Row } from '../lp/builder';
import { withModel, type HighsOptions } from '../lp/model';
import type { Problem } from '../problem/problem';
import { chargerBranches, type Branch } from './charger-branches';
import { readDecisions } from './read-decisions';
import { addFullMilp, type FullMilp } from '../models/full-milp';

export interface ExactInput {
  fewestBuses: number;
  /** The cost of the best plan known. Only what is cheaper is searched for. */
  knownCost?: number;
  seconds?: number;
}

export interface ExactAnswer {
  /** Infinity where the case was proven to have no plan. */
  lowerBound: number;
  /** The least cost known or found. */
  cost: number;
  /** Left out where nothing beats the plan known. */
  decisions?: Decisions;
  size: { columns: number; rows: number };
}

const PROVEN_GAP = 6e-5;
/** Over all branches. Past this the proof ends with the gap that it has reached. */
const MAX_NODES = 20_000;
const MAX_AC_ROUNDS = 8;
/** The LPs are large and the tree is not, so trying branches out and searching for plans cost more than they save. */
const BRANCHING: HighsOptions = {
  mip_rel_gap: PROVEN_GAP,
  mip_pscost_minreliable: 0,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
};

/** Tangents at the steps in which a solution's true AC voltage is too low. */
function brokenAcRows({ voltageLimits }: Problem, { partition, days }: FullMilp, values: Float64Array): Row[] {
  return days.flatMap(({ day, dispatch }) =>
    partition.slices.flatMap(({ period }, slice) => {
      const draw = drawKw(dispatch, slice, values);
      return voltageLimits
        .breaches(day.loadFactor[period], draw)
        .filter(({ side }) => side === 'low')
        .map((breach) =>
          voltageRow(dispatch, slice, voltageLimits.tangentAtLimit(day.loadFactor[period], draw, breach)),
        );
    }),
  );
}

/** Solves the whole problem by branch and bound: first on which chargers exist, then by HiGHS within each branch. */
export function solveExact(problem: Problem, { fewestBuses, knownCost = Infinity, seconds }: ExactInput): ExactAnswer {
  const endMs = performance.now() + 1000 * (seconds ?? Infinity);
  const lp = new LpBuilder();
  const whole = addFullMilp(lp, problem, fewestBuses);
  const answer: ExactAnswer = { lowerBound: Infinity, cost: knownCost, size: lp.size };
  const cutoff = () => (answer.cost < Infinity ? answer.cost - PROVEN_GAP * Math.abs(answer.cost) : Infinity);

  let nodesLeft = MAX_NODES;

  /** Returns the branch's bound. */
  const solveBranch = ({ bound, columns, lower, upper }: Branch, round = 0): number => {
    const secondsLeft = (endMs - performance.now()) / 1000;
    if (bound >= cutoff() || secondsLeft <= 0 || nodesLeft <= 0) return bound;
    const { proven, cost, values } = withModel(
      lp,
      { ...BRANCHING, mip_max_nodes: nodesLeft, time_limit: Math.min(secondsLeft, 1e9) },
      (model) => {
        model.setBounds(columns, lower, upper);
        const outcome = model.solve(cutoff());
        nodesLeft -= model.nodeCount;
        const isFound = model.hasSolution && model.cost < answer.cost;
        const isEmpty = outcome === 'infeasible' || outcome === 'cut-off';
        return {
          proven: Math.max(bound, Math.min(isEmpty ? Infinity : model.provenBound, cutoff())),
          cost: model.cost,
          values: isFound ? model.solution().colValue : undefined,
        };
      },
    );
    if (!values) return proven;
    const broken = brokenAcRows(problem, whole, values);
    for (const row of broken) lp.row(() => 'tangent', row);
    if (broken.length && round < MAX_AC_ROUNDS) return solveBranch({ bound: proven, columns, lower, upper }, round + 1);
    Object.assign(answer, { cost, decisions: readDecisions(problem, whole, values) });
    return proven;
  };

  const bounds = chargerBranches(lp, whole, cutoff()).map((branch) => solveBranch(branch));
  const lowest = Math.min(cutoff(), ...bounds);
  return { ...answer, lowerBound: lowest < Infinity ? safely(lowest) : Infinity };
}
