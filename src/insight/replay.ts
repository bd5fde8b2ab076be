import type { Case, Scenario } from '../model/case';
import type { Plan } from '../model/plan';
import { fineDispatch } from '../solver/finish/dispatch';
import { buildProblem } from '../solver/problem/problem';
import { timePartition } from '../solver/problem/time-partition';
import { commitmentOn, planDecisions } from '../solver/finish/read-plan';
import { withDispatcher, type DayOutcome } from './dispatcher';

export type { DayOutcome };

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
  const partition = timePartition(problem, (step) =>
    stepLoadKw.some((load) => Math.abs(load[step] - load[step - 1]) > 1e-4),
  );
  return withDispatcher(problem, partition, commitmentOn(partition, decisions), (dispatcher) =>
    days.map((_, scenario) => {
      const relaxed = dispatcher.day(scenario);
      const { bill, failure } = relaxed.burnsEnergy
        ? fineDispatch(problem, { scenario, loadKw: stepLoadKw, pvKw, storageKwh })
        : relaxed;
      const outcome = { bill, failure, failsAlone: relaxed.failsAlone };
      onDay?.(outcome);
      return outcome;
    }),
  );
}
