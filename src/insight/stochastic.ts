import type { Case, Scenario } from '../model/case';
import type { Plan } from '../model/plan';
import { sizesCost } from '../solver/finish/realise';
import { range, sum, sumOf } from '../solver/numbers';
import { buildProblem, type Problem } from '../solver/problem/problem';
import { dayOf } from '../solver/problem/time-partition';
import { planDecisions, type Commitment } from '../solver/finish/read-plan';
import { withDispatcher } from './dispatcher';
import { withExtensiveForm, type WeightedDay } from '../solver/models/extensive-form';

/** Sizes and charging that were chosen in one way, and how they fare. */
export interface Approach {
  /** The expected daily cost over the case's scenarios, without penalties. */
  cost: number;
  pvKw: number;
  storageKwh: number;
  /** The indices of the case's scenarios in which a voltage limit breaks. */
  failingScenarios: number[];
  /** How many of the fresh days break one. */
  failingDays: number;
}

/** With a plan's duties and chargers held, while PV, storage and charging are chosen anew. */
export interface StochasticValues {
  /** One choice for all scenarios, as the planner makes it. */
  hedged: Approach;
  /** The choice that is best for the mean day. `promisedCost` is its cost on that day. */
  averageDay: Approach & { promisedCost: number };
  /** The expected cost if each scenario had its own choice, sizes included. */
  foresightCost: number;
  /** The value of the stochastic solution. Null if the average day's choice breaks a limit in some scenario. */
  vss: number | null;
  /** The expected value of perfect information. */
  evpi: number;
  freshDayCount: number;
}

export function stochasticValues(busCase: Case, plan: Plan, freshDays: Scenario[] = []): StochasticValues {
  const problem = buildProblem(busCase);
  const decisions = planDecisions(problem, plan);
  const scenarios = range(busCase.scenarios.length);
  const expected = (values: number[]) => sumOf(values, (value, at) => value * busCase.scenarios[at].probability);
  const withFreshDays = buildProblem({ ...busCase, scenarios: [...busCase.scenarios, ...freshDays] });
  if (withFreshDays.periodCount !== problem.periodCount)
    throw new Error("Fresh days must have the periods of the case's scenarios.");

  const choose = (days?: WeightedDay[]) =>
    withExtensiveForm(problem, decisions, { days }, (model) => {
      const commitment = model.commitment(model.solve());
      return { commitment, cost: model.cost, fixedCost: model.fixedCost, partition: model.partition };
    });
  const certain = (members: number[]) => choose([{ day: dayOf(problem, members), weight: 1 }]);
  const judge = ({ commitment, fixedCost, partition }: ReturnType<typeof choose>): Approach =>
    withDispatcher(withFreshDays, partition, commitment, (dispatcher) => {
      const outcomes = scenarios.map((scenario) => dispatcher.day(scenario));
      return {
        ...totals(problem, commitment, fixedCost + expected(outcomes.map(({ bill }) => bill))),
        failingScenarios: scenarios.filter((scenario) => outcomes[scenario].failure),
        failingDays: freshDays.filter((_, day) => dispatcher.day(scenarios.length + day).failure).length,
      };
    });

  const hedged = judge(choose());
  const forMeanDay = certain(scenarios);
  const averageDay = { ...judge(forMeanDay), promisedCost: forMeanDay.cost };
  const foresightCost = expected(scenarios.map((scenario) => certain([scenario]).cost));
  return {
    hedged,
    averageDay,
    foresightCost,
    vss: averageDay.failingScenarios.length ? null : Math.max(0, averageDay.cost - hedged.cost),
    evpi: Math.max(0, hedged.cost - foresightCost),
    freshDayCount: freshDays.length,
  };
}

const totals = (problem: Problem, sizes: Commitment, otherCost: number) => ({
  cost: otherCost + sizesCost(problem, sizes),
  pvKw: sum(sizes.pvKw),
  storageKwh: sum(sizes.storageKwh),
});
