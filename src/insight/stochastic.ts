import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { pointAt } from '../solver/formulation/investments';
import { disposing } from '../solver/lp/model';
import { range, sum, sumOf } from '../solver/numbers';
import { sizesCost } from '../solver/problem/costs';
import { meanDay, type Day } from '../solver/problem/days';
import { sitesOfPoint, sizesOf } from '../solver/problem/point';
import { expectedDays, type Problem } from '../solver/problem/problem';
import { byCeiling } from '../solver/problem/sizes';
import { buildYear, overYear } from '../solver/problem/year';
import { planModel } from './plan-model';
import { dayRunner } from './replay';

/** Sizes and charging that were chosen in one way, and how they fare. */
export interface Approach {
  /** The expected daily cost over the case's scenarios, without penalties. */
  cost: number;
  pvKw: number;
  storageKwh: number;
  /** The indices, in `scenariosOfYear`, of those in which a limit of the grid breaks. */
  failingScenarios: number[];
}

/** With a plan's duties and chargers held, while PV, storage and charging are chosen anew. */
export interface StochasticValues {
  /** One choice for all scenarios, as the planner makes it. */
  hedged: Approach;
  /** The choice that is best for each day type's mean day. `promisedCost` is its cost on those. */
  averageDay: Approach & { promisedCost: number };
  /** The expected cost if each scenario had its own choice. That includes the sizes, except in a year, whose days share them. */
  foresightCost: number;
  /** The value of the stochastic solution. Null if the average day's choice breaks a limit in some scenario. */
  vss: number | null;
  /** The expected value of perfect information. */
  evpi: number;
}

/** A part of a day type's days, on which one scenario is sure to come. */
const certain = (problem: Problem, day: Day, part = 1): Problem => ({
  ...problem,
  share: problem.share * part,
  weight: problem.weight * part,
  scenarios: [{ day, weight: 1 }],
});

export function stochasticValues(busCase: Case, plan: Plan): StochasticValues {
  const year = buildYear(busCase);
  const choose = (dayTypes: Problem[]) =>
    disposing(planModel({ ...year, dayTypes }, plan), (model) => {
      const { colValue } = model.solve();
      const days = model.days.map(({ partition, links }) => ({
        partition,
        given: sitesOfPoint(partition, pointAt(links, colValue)),
      }));
      return { days, cost: model.cost, fixedCost: model.fixedCost };
    });
  const judge = ({ days, fixedCost }: ReturnType<typeof choose>): Approach => {
    const byDay = year.dayTypes.map((problem, day) =>
      problem.days.map(dayRunner(problem, days[day].partition, days[day].given)),
    );
    const outcomes = byDay.flat();
    const sizes = sizesOf(days[0].given);
    const ceilings = byCeiling((size) =>
      sizes[size].map((kw, site) => kw + Math.max(...outcomes.map(({ overKw }) => overKw[size][site]))),
    );
    const bill = overYear(year, (problem, day) =>
      sumOf(expectedDays(problem), ({ weight }, scenario) => weight * byDay[day][scenario].bill),
    );
    return {
      cost: fixedCost + sizesCost(year, { ...sizes, ...ceilings }) + bill,
      pvKw: sum(sizes.pvKw),
      storageKwh: sum(sizes.storageKwh),
      failingScenarios: range(outcomes.length).filter((scenario) => outcomes[scenario].failure),
    };
  };

  const hedged = judge(choose(year.dayTypes));
  const forMeanDay = choose(year.dayTypes.map((problem) => certain(problem, meanDay(expectedDays(problem)))));
  const averageDay = { ...judge(forMeanDay), promisedCost: forMeanDay.cost };
  const known = year.dayTypes.flatMap((problem) => expectedDays(problem).map((scenario) => ({ problem, ...scenario })));
  const foresightCost = busCase.days
    ? choose(known.map(({ problem, day, weight }) => certain(problem, day, weight))).cost
    : sumOf(known, ({ problem, day, weight }) => weight * choose([certain(problem, day)]).cost);
  return {
    hedged,
    averageDay,
    foresightCost,
    vss: averageDay.failingScenarios.length ? null : Math.max(0, averageDay.cost - hedged.cost),
    evpi: Math.max(0, hedged.cost - foresightCost),
  };
}
