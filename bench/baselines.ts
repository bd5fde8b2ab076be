import type { Case } from '../src/model/case';
import type { Plan } from '../src/model/plan';
import { planDecisions } from '../src/solver/finish/read-plan';
import { LpBuilder } from '../src/solver/lp/builder';
import { disposing, LiveModel } from '../src/solver/lp/model';
import { addFullMilp } from '../src/solver/models/full-milp';
import { connectionsIn } from '../src/solver/problem/duty';
import { periodPartition } from '../src/solver/problem/time-partition';
import { buildYear } from '../src/solver/problem/year';
import { solveExact } from '../src/solver/proof/exact';
import { fleetFloorOf } from '../src/solver/proof/fewest-buses';
import { inlineRun } from '../src/solver/runtime/run';

export const UNDECOMPOSED_LIMIT_SECONDS = 30;
export const EXACT_LIMIT_SECONDS = 180;

export interface Baseline {
  cost: number | null;
  bound: number;
  seconds: number;
}

function timed(solve: () => Omit<Baseline, 'seconds'>): Baseline {
  const startMs = performance.now();
  return { ...solve(), seconds: (performance.now() - startMs) / 1000 };
}

/** The master and all scenarios as one MILP, period by period, for the plan's duties: one trial's work without Benders. */
export function undecomposed(busCase: Case, plan: Plan): Baseline {
  return timed(() => {
    const year = buildYear(busCase);
    const duties = year.dayTypes.map((problem) => planDecisions(problem, plan).duties);
    const lp = new LpBuilder();
    addFullMilp(
      lp,
      year,
      duties.map(({ length }) => length),
      {
        partition: periodPartition(year),
        connections: year.dayTypes.map((problem, day) => duties[day].flatMap((duty) => connectionsIn(problem, duty))),
      },
    );
    return disposing(new LiveModel(lp, { time_limit: UNDECOMPOSED_LIMIT_SECONDS }), (model) => {
      model.solve();
      return { cost: model.hasSolution ? model.cost : null, bound: model.provenBound };
    });
  });
}

/** The exact model, started from the plan. */
export function exact(busCase: Case, plan: Plan): Baseline {
  return timed(() => {
    const year = buildYear(busCase);
    const answer = solveExact(year, {
      fewestBuses: year.dayTypes.map((problem) => fleetFloorOf(problem).buses),
      params: inlineRun(year).params.exact,
      knownCost: plan.cost.total,
      seconds: EXACT_LIMIT_SECONDS,
    });
    return { cost: answer.cost, bound: answer.lowerBound };
  });
}
