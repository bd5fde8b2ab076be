import type { LpBuilder } from '../lp/builder';
import { disposing, LiveModel, type HighsOptions, type Outcome } from '../lp/model';
import { leastFlowCost } from '../lp/network-simplex';
import { flowRelaxation, simpleRelaxation, strongRelaxation } from '../models/relaxations';
import { sumOf } from '../numbers';
import type { Params } from '../params';
import { freestNetworkArcs, networkArcs, type Arc } from '../problem/network';
import type { Problem } from '../problem/problem';
import { overYear, repriced, tripsKwh, type PriceFactors, type Year } from '../problem/year';
import type { Run } from '../runtime/run';
import { defineSlicedTask, type Sliced } from '../runtime/task';
import { boundWithWholeChargers } from './whole-chargers';

export type BoundLimits = Omit<Params['bound'], 'leastShare' | 'searchWorkers'>;

interface BoundInput {
  fewestBuses: number;
  /** Without them, it is the simple bound. */
  limits?: BoundLimits;
  factors: PriceFactors;
}

interface BoundAnswer {
  lowerBound: number;
  size?: { columns: number; rows: number };
}

/** Covers the solver's tolerances. */
const SAFETY_SHARE = 1e-5;

/** With presolve, HiGHS could not go on after a pause. This scaling makes up for most of that. */
const RESUMABLE_SIMPLEX: HighsOptions = { presolve: 'off', simplex_scale_strategy: 4 };
/** Simplex stalls where several bus types share more than a few arcs, or more than a few days the sizes. This cannot pause. */
const INTERIOR_POINT: HighsOptions = { solver: 'ipm', run_crossover: 'off', ipm_optimality_tolerance: 1e-6 };
const FEW_ARCS = 1000;
const FEW_DAYS = 8;

export const safely = (bound: number): number => bound - SAFETY_SHARE * Math.abs(bound) - 1e-6;

function provenBy(model: LiveModel, outcome: Outcome): number {
  if (outcome === 'optimal') return safely(model.cost);
  return outcome === 'infeasible' ? Infinity : -Infinity;
}

const solveBound = (lp: LpBuilder, options?: HighsOptions): BoundAnswer =>
  disposing(new LiveModel(lp, options), (model) => ({ lowerBound: provenBy(model, model.solve()), size: lp.size }));

/** The simple bound, with what a min-cost flow says of buses and deadheads together. */
function* flowBound(problem: Problem, fewestBuses: number, { maxFlowArcs }: BoundLimits): Sliced<BoundAnswer> {
  const arcs = freestNetworkArcs(problem, maxFlowArcs);
  if (!arcs) return { lowerBound: -Infinity };
  yield;
  const busCost = problem.leastBusCost;
  const lp = flowRelaxation(arcs, busCost);
  yield;
  const cost = yield* leastFlowCost(lp, problem.timetable.tripCount);
  return { ...solveBound(simpleRelaxation(problem, fewestBuses, { busCost, cost })), size: lp.size };
}

function* strongBound(
  problem: Problem,
  networks: Arc[][],
  fewestBuses: number,
  limits: BoundLimits,
): Sliced<BoundAnswer> {
  const arcCount = sumOf(networks, ({ length }) => length);
  const isHard = (networks.length > 1 && arcCount > FEW_ARCS) || problem.days.length > FEW_DAYS;
  const isWhole = !isHard && arcCount <= limits.maxBranchingArcs;
  const { lp, tallies } = strongRelaxation(problem, networks, fewestBuses, isWhole);
  yield;
  if (isHard) return solveBound(lp, INTERIOR_POINT);
  const model = new LiveModel({ ...lp, integers: [] }, RESUMABLE_SIMPLEX);
  try {
    const outcome = yield* model.solveInSlices();
    if (outcome !== 'optimal') return { lowerBound: provenBy(model, outcome), size: lp.size };
    const bound = yield* boundWithWholeChargers(model, lp, tallies, limits);
    return { lowerBound: bound < Infinity ? safely(bound) : bound, size: lp.size };
  } finally {
    model.dispose();
  }
}

function* lowerBound(day: Problem, { fewestBuses, limits, factors }: BoundInput): Sliced<BoundAnswer> {
  const problem = repriced(day, factors);
  if (!limits) return solveBound(simpleRelaxation(problem, fewestBuses));
  const networks: Arc[][] = [];
  for (const type of problem.busTypes.keys()) {
    const arcs = networkArcs(problem, type, limits.maxArcs - sumOf(networks, ({ length }) => length));
    yield;
    if (!arcs) return yield* flowBound(problem, fewestBuses, limits);
    networks.push(arcs);
  }
  return yield* strongBound(problem, networks, fewestBuses, limits);
}

export const LOWER_BOUND = defineSlicedTask('lowerBound', 'bound', lowerBound);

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
  async prove(limits?: BoundLimits, takesTurns = false): Promise<number> {
    const { run, fewestBuses, byDay } = this;
    const dayLimits = limits && { ...limits, maxBranchingArcs: limits.maxBranchingArcs / byDay.length };
    const proveDay = async (problem: Problem) => {
      const input = { fewestBuses, limits: dayLimits, factors: priceFactors(run.year, problem) };
      const answer = await run.task(LOWER_BOUND, input, problem.index);
      if (answer.size && limits) run.reportSize('bound', answer.size);
      byDay[problem.index] = Math.max(byDay[problem.index], answer.lowerBound);
    };
    const leastShare = limits ? run.params.bound.leastShare * overYear(run.year, () => 1) : 0;
    const days = run.year.dayTypes.filter(({ share }) => share >= leastShare);
    if (takesTurns) for (const problem of days) await proveDay(problem);
    else await Promise.all(days.map(proveDay));
    return this.impossibleDay ? Infinity : overYear(run.year, (_, day) => byDay[day]);
  }
}
