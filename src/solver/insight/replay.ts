import type { Case, Scenario } from '../../model/case';
import type { Plan } from '../../model/plan';
import { fineDispatch } from '../fine/dispatch';
import { LpBuilder, valueOf } from '../lp/builder';
import type { Basis } from '../lp/model';
import { sumOf } from '../numbers';
import { buildProblem, type Problem } from '../problem';
import { DayModel, fixedColumn, type GridFailure } from '../subproblem/day-model';
import { dayOf, timeGrid, type TimeGrid } from '../time-grid';
import { commitmentOn, planDecisions, type Commitment } from './decisions';

/** One day with the investments and the charging held, and PV and storage dispatched as well as can be. */
export interface DayOutcome {
  /** Without fines. */
  bill: number;
  /** The worst breach of a voltage limit that no dispatch avoids. `node` is an index into the case's nodes. */
  failure?: GridFailure;
  /** Whether the feeder also breaks a limit with no buses, PV or storage on it. */
  failsAlone: boolean;
}

/** Far below any price, but enough to keep storage from cycling for nothing. */
const FLOW_COST_PER_KWH = 2e-5;

/** Dispatches one commitment in each scenario of a problem, each starting from the basis of the day before. */
export class Replay {
  /** By the periods that have sun, on which the shape of the model depends. */
  private readonly bases = new Map<string, Basis>();

  constructor(
    private readonly problem: Problem,
    private readonly grid: TimeGrid,
    private readonly commitment: Commitment,
  ) {}

  /** `burnsEnergy` says that storage charged and discharged at once, which only a mean over several steps may do. */
  day(scenario: number): DayOutcome & { burnsEnergy: boolean } {
    const { problem, grid, commitment } = this;
    const lp = new LpBuilder();
    const links = problem.sites.map(({ maxKw }, site) => ({
      loadKw: commitment.loadKw[site].map((kw) => fixedColumn(lp, Math.min(kw, maxKw))),
      pvKw: fixedColumn(lp, commitment.pvKw[site], commitment.pvKw[site] > 0),
      storageKwh: fixedColumn(lp, commitment.storageKwh[site], commitment.storageKwh[site] > 0),
    }));
    const conditions = dayOf(problem, [scenario]);
    const day = new DayModel(problem, grid, conditions, lp, links, { flowCostPerKwh: FLOW_COST_PER_KWH });
    try {
      const shape = conditions.sunShare.map((share) => Number(share > 0)).join('');
      const basis = this.bases.get(shape);
      if (basis) day.model.setBasis(basis);
      const unlimited = day.model.solveFeasible();
      this.bases.set(shape, day.model.basis());
      const values = day.holdVoltages(unlimited).colValue;
      const idle = problem.sites.map(() => 0);
      return {
        bill: sumOf(day.dispatch.billBySite.flat(), ([column, cost]) => valueOf(values, column) * cost),
        failure: day.worstFailure(values),
        failsAlone: conditions.loadFactor.some((factor) => problem.voltageLimits.breaches(factor, idle).length),
        burnsEnergy: day.dispatch.sites.some(({ flows }) =>
          flows.some((flow) => Math.min(valueOf(values, flow.chargeKw), valueOf(values, flow.dischargeKw)) > 1e-5),
        ),
      };
    } finally {
      day.dispose();
    }
  }
}

/** Runs a plan's investments and charging through other days, at the case's own step. */
export function replayDays(
  busCase: Case,
  plan: Plan,
  days: Scenario[],
  onDay?: (outcome: DayOutcome) => void,
): DayOutcome[] {
  const problem = buildProblem({ ...busCase, scenarios: days });
  const decisions = planDecisions(problem, plan);
  const { stepLoadKw, pvKw, storageKwh } = decisions;
  const grid = timeGrid(problem, (step) => stepLoadKw.some((load) => Math.abs(load[step] - load[step - 1]) > 1e-4));
  const replay = new Replay(problem, grid, commitmentOn(grid, decisions));
  return days.map((_, scenario) => {
    const relaxed = replay.day(scenario);
    const { bill, failure } = relaxed.burnsEnergy
      ? fineDispatch(problem, { scenario, loadKw: stepLoadKw, pvKw, storageKwh })
      : relaxed;
    const outcome = { bill, failure, failsAlone: relaxed.failsAlone };
    onDay?.(outcome);
    return outcome;
  });
}
