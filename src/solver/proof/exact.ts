import { realise } from '../finish/realise';
import { violatedGridRows } from '../formulation/dispatch';
import { LpBuilder } from '../lp/builder';
import { disposing, LiveModel, type HighsOptions } from '../lp/model';
import { addFullMilp } from '../models/full-milp';
import type { Params } from '../params';
import type { Year } from '../problem/year';
import type { Run } from '../runtime/run';
import { defineTask } from '../runtime/task';
import { safely } from './bound';
import { chargerBranches, type Branch } from './charger-branches';
import { readDecisions, type ExactDecisions } from './read-decisions';

export interface ExactInput {
  /** By day type. */
  fewestBuses: number[];
  params: Params['exact'];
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
  decisions?: ExactDecisions;
  size: { columns: number; rows: number };
}

const MAX_AC_ROUNDS = 8;
/** Of the time left before a deadline. */
const PROVING_SHARE = 0.9;

/** The LPs are large and the tree is not, so trying branches out and searching for plans cost more than they save. */
const BRANCHING: HighsOptions = {
  mip_pscost_minreliable: 0,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
};

/** Solves the whole problem by branch and bound: first on which chargers exist, then by HiGHS within each branch. */
export function solveExact(year: Year, input: ExactInput): ExactAnswer {
  const { fewestBuses, params, knownCost = Infinity, seconds = Infinity } = input;
  const endMs = performance.now() + 1000 * seconds;
  const lp = new LpBuilder();
  const milp = addFullMilp(lp, year, fewestBuses);
  const answer: ExactAnswer = { lowerBound: Infinity, cost: knownCost, size: lp.size };
  const cutoff = () => (answer.cost < Infinity ? answer.cost - params.gap * Math.abs(answer.cost) : Infinity);
  let nodesLeft = params.maxNodes;

  /** Returns the branch's bound. */
  const solveBranch = ({ bound, columns, lower, upper }: Branch, round = 0): number => {
    const secondsLeft = (endMs - performance.now()) / 1000;
    if (bound >= cutoff() || secondsLeft <= 0 || nodesLeft <= 0) return bound;
    const limits = { mip_rel_gap: params.gap, mip_max_nodes: nodesLeft, time_limit: Math.min(secondsLeft, 1e9) };
    const { proven, cost, values } = disposing(new LiveModel(lp, { ...BRANCHING, ...limits }), (model) => {
      model.setBounds(columns, lower, upper);
      const outcome = model.solve(cutoff());
      nodesLeft -= model.nodeCount;
      const isEmpty = outcome === 'infeasible' || outcome === 'cut-off';
      return {
        // Under a cutoff HiGHS can report a bound above the optimum, which it has pruned. Only the cutoff is proven.
        proven: Math.max(bound, Math.min(isEmpty ? Infinity : model.provenBound, cutoff())),
        cost: model.cost,
        values: model.hasSolution && model.cost < answer.cost ? model.solution().colValue : undefined,
      };
    });
    if (!values) return proven;
    const tangents = milp.days
      .flatMap(({ dispatches }) => dispatches)
      .flatMap((dispatch) => violatedGridRows(dispatch, values))
      .filter(({ limit }) => year.gridLimits.isRelaxation(limit));
    for (const row of tangents) lp.row(() => 'tangent', row);
    if (tangents.length && round < MAX_AC_ROUNDS)
      return solveBranch({ bound: proven, columns, lower, upper }, round + 1);
    Object.assign(answer, { cost, decisions: readDecisions(year, milp, values) });
    return proven;
  };

  const bounds = chargerBranches(lp, milp, cutoff()).map((branch) => solveBranch(branch));
  const lowest = Math.min(cutoff(), ...bounds);
  return { ...answer, lowerBound: lowest < Infinity ? safely(lowest) : Infinity };
}

export const EXACT = defineTask('exact', 'exact', (_, input: ExactInput, year) => solveExact(year, input));

/** Searches the exact model for anything cheaper than `knownCost`. Returns what it finds, and the bound that it proves. */
export async function proveOptimum(run: Run, fewestBuses: number[], knownCost: number) {
  const seconds = run.secondsLeft < Infinity ? Math.max(0.1, run.secondsLeft * PROVING_SHARE) : undefined;
  run.reportProgress('exact');
  const input = { fewestBuses, params: run.params.exact, knownCost, seconds };
  const { lowerBound, decisions, size } = await run.task(EXACT, input, 0);
  run.reportSize('exact', size);
  const plan =
    decisions && (await realise(run, decisions, (day) => ({ storageDirections: decisions.storageDirections[day] })));
  return { plan, lowerBound };
}
