import type { LpBuilder } from '../lp/builder';
import { disposing, LiveModel, type HighsOptions } from '../lp/model';
import { simpleRelaxation, strongRelaxation } from '../models/relaxations';
import { sumOf } from '../numbers';
import { networkArcs, type Arc } from '../problem/network';
import type { Problem } from '../problem/problem';
import { overYear, repriced, tripsKwh, type PriceFactors, type Year } from '../problem/year';
import type { Run } from '../runtime/run';
import { defineTask } from '../runtime/task';

interface BoundInput {
  fewestBuses: number;
  /** The strong bound is given up past this many arcs. 0 asks for the simple bound. */
  maxArcs: number;
  factors: PriceFactors;
}

interface BoundAnswer {
  lowerBound: number;
  size?: { columns: number; rows: number };
}

/** Covers the solver's tolerances. */
const SAFETY_SHARE = 1e-5;

/** HiGHS's own defaults, with presolve, take half the iterations on this LP. */
const STEEPEST_EDGE: HighsOptions = {};
/** Simplex stalls where several bus types share more than a few arcs, or more than a few days share the sizes. */
const INTERIOR_POINT: HighsOptions = { solver: 'ipm', run_crossover: 'off', ipm_optimality_tolerance: 1e-6 };
const FEW_ARCS = 1000;
const FEW_DAYS = 8;

export const safely = (bound: number): number => bound - SAFETY_SHARE * Math.abs(bound) - 1e-6;

function solveBound(lp: LpBuilder, options?: HighsOptions): BoundAnswer {
  return disposing(new LiveModel(lp, options), (model) => {
    const outcome = model.solve();
    const unproven = outcome === 'infeasible' ? Infinity : -Infinity;
    return { lowerBound: outcome === 'optimal' ? safely(model.cost) : unproven, size: lp.size };
  });
}

function lowerBound(day: Problem, { fewestBuses, maxArcs, factors }: BoundInput): BoundAnswer {
  const problem = repriced(day, factors);
  if (maxArcs === 0) return solveBound(simpleRelaxation(problem, fewestBuses));
  const networks: Arc[][] = [];
  for (const type of problem.busTypes.keys()) {
    const arcs = networkArcs(problem, type, maxArcs - sumOf(networks, ({ length }) => length));
    if (!arcs) return { lowerBound: -Infinity };
    networks.push(arcs);
  }
  const arcCount = sumOf(networks, ({ length }) => length);
  const isHard = (networks.length > 1 && arcCount > FEW_ARCS) || problem.days.length > FEW_DAYS;
  return solveBound(strongRelaxation(problem, networks, fewestBuses), isHard ? INTERIOR_POINT : STEEPEST_EDGE);
}

export const LOWER_BOUND = defineTask('lowerBound', 'bound', lowerBound);

/**
 * Splits the price of all that is owned among the day types. Any split gives a bound, since each day alone may then own
 * what suits it. It is tightest where each pays as it uses: for chargers by its energy, and for the rest by its days.
 */
function priceFactors(year: Year, problem: Problem): PriceFactors {
  const [byDays, yearKwh] = [1 / overYear(year, () => 1), overYear(year, tripsKwh)];
  return { buses: byDays, supplies: byDays, chargers: yearKwh ? tripsKwh(problem) / yearKwh : byDays };
}

/** Proves costs that no plan of the case can go below, as a sum over its day types. `fewestBuses` is the year's. */
export class Bounds {
  private readonly byDay: number[];

  constructor(
    private readonly run: Run,
    private readonly fewestBuses: number,
  ) {
    this.byDay = run.year.dayTypes.map(() => -Infinity);
  }

  /** A day type that has been proven to have no plan. */
  get impossibleDay(): Problem | undefined {
    return this.run.year.dayTypes[this.byDay.indexOf(Infinity)];
  }

  /** -Infinity where nothing is proven, and Infinity where there is no plan. `takesTurns` leaves all workers but one free. */
  async prove(maxArcs: number, takesTurns = false): Promise<number> {
    const { run, fewestBuses, byDay } = this;
    const proveDay = async (problem: Problem) => {
      const input = { fewestBuses, maxArcs, factors: priceFactors(run.year, problem) };
      const answer = await run.task(LOWER_BOUND, input, problem.index);
      if (answer.size && maxArcs > 0) run.reportSize('bound', answer.size);
      byDay[problem.index] = Math.max(byDay[problem.index], answer.lowerBound);
    };
    const leastShare = maxArcs > 0 ? run.params.bound.leastShare * overYear(run.year, () => 1) : 0;
    const days = run.year.dayTypes.filter(({ share }) => share >= leastShare);
    if (takesTurns) for (const problem of days) await proveDay(problem);
    else await Promise.all(days.map(proveDay));
    return this.impossibleDay ? Infinity : overYear(run.year, (_, day) => byDay[day]);
  }
}
