import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { gridHolds } from '../solver/benders/evaluation';
import { solveSubproblem } from '../solver/benders/subproblem';
import { planDecisions } from '../solver/finish/read-plan';
import type { Basis } from '../solver/lp/model';
import { range, sum, sumOf } from '../solver/numbers';
import { cutValue } from '../solver/problem/cuts';
import { pointOf, sitesOn, sizeIndex } from '../solver/problem/point';
import { SUPPLIES } from '../solver/problem/sizes';
import { periodPartition } from '../solver/problem/time-partition';
import { buildYear, type Year } from '../solver/problem/year';
import { lineOf, type CostCurve, type CurvePoint, type Decision } from './cut-lines';

const MOST_INTERVALS = 40;
const FEWEST_INTERVALS = 10;
/** About this many subproblems are solved for one curve. */
const SUBPROBLEM_BUDGET = 300;

/** Round values from nothing to about twice the plan's, or to what the site's charging could use. */
function sizesToTry(year: Year, { site, size }: Decision, planned: number, dailyKwh: number): number[] {
  const { pvMaxKw, storageMaxKwh } = year.busCase.sites[site];
  const most = size === 'pvKw' ? pvMaxKw : storageMaxKwh;
  const useful = dailyKwh / (size === 'pvKw' ? 4 : 2) || most / 4;
  const reach = Math.min(most, planned >= 1 ? 2.2 * planned : useful);
  const affordable = SUBPROBLEM_BUDGET / sumOf(year.dayTypes, ({ scenarios }) => scenarios.length);
  const least = reach / Math.max(FEWEST_INTERVALS, Math.min(MOST_INTERVALS, affordable));
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 2.5, 5].find((multiple) => multiple * decade >= least) ?? 10);
  const even = range(reach > 0 ? Math.ceil(reach / step) + 1 : 1).map((at) => Math.min(most, at && at * step));
  return [planned, ...even.filter((value) => Math.abs(value - planned) > (step || 1) / 4)].sort((a, b) => a - b);
}

/** Solves the subproblem of every scenario and day type along one size, with the plan's charging and its other sizes held. */
export function costCurve(busCase: Case, plan: Plan, decision: Decision): CostCurve {
  const { site, size } = decision;
  const year = buildYear(busCase);
  const partition = periodPartition(year);
  const decisions = year.dayTypes.map((problem) => planDecisions(problem, plan));
  const given = decisions.map(({ stepLoadKw, sizes }) => sitesOn(partition, stepLoadKw, sizes));
  const planned = given[0][site][size];
  const mayBuild = decisions[0].isUsed.with(site, true).map((isUsed) => (isUsed ? SUPPLIES : []));
  const subproblems = year.dayTypes.flatMap((problem, day) =>
    problem.scenarios.map(({ weight }, scenario) => ({ problem, day, scenario, weight: weight * problem.weight })),
  );
  const slice = {
    site,
    days: given.map((sites, day) => ({
      point: Float64Array.from(pointOf(sites)),
      firstScenario: subproblems.findIndex((each) => each.day === day),
    })),
    index: sizeIndex(partition, site, size),
    weights: subproblems.map(({ weight }) => weight),
    costPerUnit: year.sizeCosts[size],
    otherBills: [] as number[],
  };
  const dailyKwh = (Math.max(...given.map((sites) => sum(sites[site].loadKw))) * 24) / year.periodCount;
  const bases: Basis[] = [];

  const points = sizesToTry(year, decision, planned, dailyKwh).map((value): CurvePoint => {
    const answers = subproblems.map(({ problem, day, scenario }, at) => {
      const point = slice.days[day].point.with(slice.index, value);
      const answer = solveSubproblem(problem, { scenario, partition, point, mayBuild, basis: bases[at] });
      bases[at] = answer.basis;
      const others = answer.cuts.filter((cut) => cut.site !== undefined && cut.site !== site);
      slice.otherBills[at] ??= sumOf(others, (cut) => cutValue(cut, point));
      return answer;
    });
    const cuts = answers.flatMap((answer, at) => answer.cuts.map((cut) => ({ ...cut, day: subproblems[at].day })));
    return {
      value,
      cost: value * slice.costPerUnit + sumOf(answers, ({ bill }, scenario) => slice.weights[scenario] * bill),
      holds: answers.every(gridHolds),
      cut: lineOf(slice, cuts, value) ?? { atZero: -Infinity, slope: 0 },
    };
  });
  return { ...slice, size, planned, points };
}
