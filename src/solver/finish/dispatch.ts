import type { SiteDispatch } from '../../model/plan';
import { rewardsBothWays } from '../formulation/one-way';
import { ABSENT, LpBuilder, valueOf, valueOfTerms } from '../lp/builder';
import { range, roundTo } from '../numbers';
import type { Problem } from '../problem/problem';
import { DayModel, fixedColumn, IGNORED_EXCESS_KW, type GridFailure } from '../models/day-model';
import {
  dayOf,
  periodOfStep,
  stepPartition,
  timePartition,
  type Day,
  type TimePartition,
} from '../problem/time-partition';
import { bothWays, chooseDirections, roundToOneWay } from './one-way';

export interface Sizes {
  pvKw: number[];
  storageKwh: number[];
}

export interface DispatchManner {
  /** By step, where they have been decided already. */
  storageDirections?: TimePartition['storageDirections'];
  /** Settles for a valid dispatch that leaves storage some room, which is several times quicker to find. */
  isRough?: boolean;
}

export interface DispatchInput extends Sizes, DispatchManner {
  scenario: number;
  /** By site and step. */
  loadKw: Float64Array[];
}

export interface DispatchedDay {
  sites: SiteDispatch[];
  /** Without penalties. */
  bill: number;
  failure?: GridFailure;
  failingSteps: number[];
  /** Whether storage would rather have gone both ways at once, in steps so long that it matters. */
  choseDirections: boolean;
  /** By site and step: what one kWh more of charging would cost, penalties included. */
  marginalCostPerKwh: Float64Array[];
  size: { columns: number; rows: number };
}

const FLOWS = ['pvKw', 'chargeKw', 'dischargeKw', 'importKw', 'exportKw'] as const;
/** Far below any price, but enough to break ties. */
const FLOW_COST_PER_KWH = 2e-5;
/** A day of up to this many steps is dispatched step by step; in a longer one, steps that are alike are joined. */
const FEW_STEPS = 96;

/** The coarsest partition that loses nothing for given loads. Where storage gains by taking turns, every step stands alone. */
export function partitionFor(problem: Problem, loadKw: readonly Float64Array[], day?: Day): TimePartition {
  const differs = (step: number) => loadKw.some((load) => Math.abs(load[step] - load[step - 1]) > 1e-6);
  const takesTurns = (step: number) =>
    day !== undefined && rewardsBothWays(problem, day.pricePerKwh[periodOfStep(problem, step)]);
  return timePartition(problem, (step) => problem.stepCount <= FEW_STEPS || differs(step) || takesTurns(step));
}

function dispatchPartition(
  problem: Problem,
  { loadKw, storageDirections, isRough }: DispatchInput,
  day?: Day,
): TimePartition {
  if (storageDirections) return { ...stepPartition(problem), storageDirections };
  if (!isRough || problem.stepCount <= FEW_STEPS) return partitionFor(problem, loadKw, day);
  const loadsAt = (step: number) => loadKw.map((load) => Math.round(load[step] * 1e4)).join();
  return { ...timePartition(problem, () => false, loadsAt), isCautious: true };
}

export function fixedLoads(
  lp: LpBuilder,
  problem: Problem,
  partition: TimePartition,
  loadKw: readonly Float64Array[],
): number[][] {
  // An idle step's column is there only for its dual, of which a rough dispatch has no use.
  const column = (kw: number) => fixedColumn(lp, kw, kw > 0 || !partition.isCautious);
  return loadKw.map((load, site) =>
    partition.slices.map(({ steps }) => column(Math.min(load[steps[0]], problem.sites[site].maxKw))),
  );
}

/** One scenario's dispatch at the case's own step, for given charging and sizes. */
export function fineDispatch(problem: Problem, input: DispatchInput): DispatchedDay {
  const conditions = dayOf(problem, [input.scenario]);
  const partition = dispatchPartition(problem, input, conditions);
  const lp = new LpBuilder();
  const links = fixedLoads(lp, problem, partition, input.loadKw).map((loadKw, site) => ({
    loadKw,
    pvKw: fixedColumn(lp, input.pvKw[site], input.pvKw[site] > 0),
    storageKwh: fixedColumn(lp, input.storageKwh[site], input.storageKwh[site] > 0),
  }));
  const day = new DayModel(problem, partition, conditions, lp, links, { flowCostPerKwh: FLOW_COST_PER_KWH });
  try {
    const relaxed = day.solve();
    const branches = !input.isRough && problem.stepCount <= FEW_STEPS && bothWays(day, relaxed.colValue).length > 0;
    const values = roundToOneWay(day, branches ? chooseDirections(day, relaxed.colValue) : relaxed.colValue);
    const excessKw = day.excessKwBySlice(values);
    const sites = day.dispatch.sites.map(({ flows, storedKwh }, site): SiteDispatch => {
      const lowestKwh = problem.busCase.storage.socMin * input.storageKwh[site];
      const storedKwhAtStart = roundTo(lowestKwh + valueOf(values, storedKwh[0] ?? ABSENT), 4);
      const dispatch: SiteDispatch = { stop: problem.sites[site].id, storedKwhAtStart };
      for (const flow of FLOWS) {
        const bySlice = flows.map((columns) => roundTo(Math.max(0, valueOf(values, columns[flow])), 4));
        if (bySlice.some((kw) => kw > 0)) dispatch[flow] = partition.sliceOfStep.map((slice) => bySlice[slice]);
      }
      return dispatch;
    });
    return {
      sites: sites.filter((site) => site.storedKwhAtStart > 0 || FLOWS.some((flow) => site[flow])),
      bill: valueOfTerms(values, day.dispatch.billBySite.flat()),
      failure: day.worstFailure(values),
      choseDirections: branches,
      failingSteps: range(problem.stepCount).filter(
        (step) => excessKw[partition.sliceOfStep[step]] > IGNORED_EXCESS_KW,
      ),
      marginalCostPerKwh: links.map(({ loadKw: columns }) =>
        Float64Array.from(
          partition.sliceOfStep,
          (slice) => valueOf(relaxed.colDual, columns[slice]) / partition.slices[slice].hours,
        ),
      ),
      size: lp.size,
    };
  } finally {
    day.dispose();
  }
}

/** The cheapest sizes, no smaller than those given, with which one scenario holds its voltages at the fine step. */
export function toppedUpSizes(problem: Problem, input: DispatchInput): Sizes {
  const partition = dispatchPartition(problem, input);
  const lp = new LpBuilder();
  const isInUse = (site: number) =>
    input.pvKw[site] + input.storageKwh[site] > 0 || input.loadKw[site].some((kw) => kw > 0);
  // Dearer than they are, so that only what the voltages need is added, and not what this one day would profit from.
  const growable = (site: number, size: keyof Sizes, cost: number) => {
    const { upper } = problem.sites[site][size];
    return upper > 0 && isInUse(site)
      ? lp.column(() => size, { cost: 4 * cost, lower: input[size][site], upper })
      : ABSENT;
  };
  const links = fixedLoads(lp, problem, partition, input.loadKw).map((loadKw, site) => ({
    loadKw,
    pvKw: growable(site, 'pvKw', problem.costs.pvPerKw),
    storageKwh: growable(site, 'storageKwh', problem.costs.storagePerKwh),
  }));
  const day = new DayModel(problem, partition, dayOf(problem, [input.scenario]), lp, links);
  try {
    const { colValue } = day.solve();
    const read = (size: keyof Sizes) => links.map((site) => valueOf(colValue, site[size]));
    return { pvKw: read('pvKw'), storageKwh: read('storageKwh') };
  } finally {
    day.dispose();
  }
}
