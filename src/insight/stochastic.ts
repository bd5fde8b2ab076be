import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { planDecisions } from '../solver/finish/read-plan';
import { pointAt } from '../solver/formulation/investments';
import { disposing } from '../solver/lp/model';
import { range, sum, sumOf } from '../solver/numbers';
import { sizesCost } from '../solver/problem/costs';
import { meanDay, type Day, type WeightedDay } from '../solver/problem/days';
import { sitesOfPoint, sizesOf } from '../solver/problem/point';
import { buildProblem, expectedDays } from '../solver/problem/problem';
import { byCeiling } from '../solver/problem/sizes';
import { planModel } from './plan-model';
import { dayRunner } from './replay';

/** Sizes and charging that were chosen in one way, and how they fare. */
export interface Approach {
  /** The expected daily cost over the case's scenarios, without penalties. */
  cost: number;
  pvKw: number;
  storageKwh: number;
  /** The indices of the case's scenarios in which a limit of the grid breaks. */
  failingScenarios: number[];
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
}

export function stochasticValues(busCase: Case, plan: Plan): StochasticValues {
  const problem = buildProblem(busCase);
  const decisions = planDecisions(problem, plan);
  const scenarios = expectedDays(problem);
  const expected = (values: number[]) => sumOf(values, (value, at) => value * scenarios[at].weight);

  const choose = (days?: WeightedDay[]) =>
    disposing(planModel(problem, decisions, { days }), (model) => {
      const { partition, fixedCost } = model;
      const given = sitesOfPoint(partition, pointAt(model.links, model.solve().colValue));
      return { given, cost: model.cost, fixedCost, partition };
    });
  const certain = (day: Day) => choose([{ day, weight: 1 }]);
  const judge = ({ given, fixedCost, partition }: ReturnType<typeof choose>): Approach => {
    const outcomes = problem.days.map(dayRunner(problem, partition, given));
    const sizes = sizesOf(given);
    const ceilings = byCeiling((size) =>
      sizes[size].map((kw, site) => kw + Math.max(...outcomes.map(({ overKw }) => overKw[size][site]))),
    );
    return {
      cost: fixedCost + sizesCost(problem, { ...sizes, ...ceilings }) + expected(outcomes.map(({ bill }) => bill)),
      pvKw: sum(sizes.pvKw),
      storageKwh: sum(sizes.storageKwh),
      failingScenarios: range(outcomes.length).filter((scenario) => outcomes[scenario].failure),
    };
  };

  const hedged = judge(choose());
  const forMeanDay = certain(meanDay(scenarios));
  const averageDay = { ...judge(forMeanDay), promisedCost: forMeanDay.cost };
  const foresightCost = expected(scenarios.map(({ day }) => certain(day).cost));
  return {
    hedged,
    averageDay,
    foresightCost,
    vss: averageDay.failingScenarios.length ? null : Math.max(0, averageDay.cost - hedged.cost),
    evpi: Math.max(0, hedged.cost - foresightCost),
  };
}
