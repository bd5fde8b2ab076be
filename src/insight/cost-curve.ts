import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { gridHolds } from '../solver/benders/evaluation';
import { solveSubproblem } from '../solver/benders/subproblem';
import { planDecisions } from '../solver/finish/read-plan';
import type { Basis } from '../solver/lp/model';
import { range, sum, sumOf } from '../solver/numbers';
import { cutValue } from '../solver/problem/cuts';
import { pointOf, sitesOn, sizeIndex } from '../solver/problem/point';
import { buildProblem, type Problem } from '../solver/problem/problem';
import { SUPPLIES } from '../solver/problem/sizes';
import { periodPartition } from '../solver/problem/time-partition';
import { lineOf, type CostCurve, type CurvePoint, type Decision } from './cut-lines';

const MOST_INTERVALS = 40;
const FEWEST_INTERVALS = 10;
/** About this many subproblems are solved for one curve. */
const SUBPROBLEM_BUDGET = 300;

/** Round values from nothing to about twice the plan's, or to what the site's charging could use. */
function sizesToTry(problem: Problem, { site, size }: Decision, planned: number, dailyKwh: number): number[] {
  const { pvMaxKw, storageMaxKwh } = problem.busCase.sites[site];
  const most = size === 'pvKw' ? pvMaxKw : storageMaxKwh;
  const useful = dailyKwh / (size === 'pvKw' ? 4 : 2) || most / 4;
  const reach = Math.min(most, planned >= 1 ? 2.2 * planned : useful);
  const affordable = SUBPROBLEM_BUDGET / problem.busCase.scenarios.length;
  const least = reach / Math.max(FEWEST_INTERVALS, Math.min(MOST_INTERVALS, affordable));
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 2.5, 5].find((multiple) => multiple * decade >= least) ?? 10);
  const even = range(reach > 0 ? Math.ceil(reach / step) + 1 : 1).map((at) => Math.min(most, at && at * step));
  return [planned, ...even.filter((value) => Math.abs(value - planned) > (step || 1) / 4)].sort((a, b) => a - b);
}

/** Solves every scenario's subproblem along one size, with the plan's charging and its other sizes held. */
export function costCurve(busCase: Case, plan: Plan, decision: Decision): CostCurve {
  const { site, size } = decision;
  const problem = buildProblem(busCase);
  const partition = periodPartition(problem);
  const decisions = planDecisions(problem, plan);
  const given = sitesOn(partition, decisions.stepLoadKw, decisions.sizes);
  const planned = given[site][size];
  const mayBuild = decisions.isUsed.with(site, true).map((isUsed) => (isUsed ? SUPPLIES : []));
  const slice = {
    site,
    point: Float64Array.from(pointOf(given)),
    index: sizeIndex(partition, site, size),
    weights: problem.scenarios.map(({ weight }) => weight),
    costPerUnit: problem.sizeCosts[size],
    otherBills: [] as number[],
  };
  const dailyKwh = (sum(given[site].loadKw) * 24) / problem.periodCount;
  const bases: Basis[] = [];

  const points = sizesToTry(problem, decision, planned, dailyKwh).map((value): CurvePoint => {
    const point = slice.point.with(slice.index, value);
    const answers = slice.weights.map((_, scenario) =>
      solveSubproblem(problem, { scenario, partition, point, mayBuild, basis: bases[scenario] }),
    );
    answers.forEach(({ basis, cuts }, scenario) => {
      bases[scenario] = basis;
      const others = cuts.filter((cut) => cut.site !== undefined && cut.site !== site);
      slice.otherBills[scenario] ??= sumOf(others, (cut) => cutValue(cut, point));
    });
    const cuts = answers.flatMap((answer) => answer.cuts);
    return {
      value,
      cost: value * slice.costPerUnit + sumOf(answers, ({ bill }, scenario) => slice.weights[scenario] * bill),
      holds: answers.every(gridHolds),
      cut: lineOf(slice, cuts, value) ?? { atZero: -Infinity, slope: 0 },
    };
  });
  return { ...slice, size, planned, points };
}
