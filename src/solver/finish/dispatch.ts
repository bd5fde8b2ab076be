import type { SiteDispatch } from '../../model/plan';
import type { Dispatch } from '../formulation/dispatch';
import { addGiven, addSizes, pointAt } from '../formulation/investments';
import { flowsKw, rewardsBothWays } from '../formulation/site-power';
import { ABSENT, valueOf, type LpBuilder } from '../lp/builder';
import { disposing, type Basis } from '../lp/model';
import { DayModel, IGNORED_EXCESS_KW, type GridFailure } from '../models/day-model';
import { range, roundTo } from '../numbers';
import { FINE_STEPS } from '../params';
import type { Day } from '../problem/days';
import type { EnergySystem } from '../problem/energy-system';
import { sitesOfPoint, sitesOn, sizesOf } from '../problem/point';
import type { Problem } from '../problem/problem';
import { bySize, rangesWhere, suppliesAt, type Ceilings, type Sizes } from '../problem/sizes';
import {
  periodOfStep,
  stepPartition,
  timePartition,
  type StorageDirections,
  type TimePartition,
} from '../problem/time-partition';
import { defineTask } from '../runtime/task';
import { chooseDirections, roundToOneWay } from './one-way';

export interface DispatchManner {
  /** By step, where they have been decided already. */
  storageDirections?: StorageDirections;
  /** Settles for a valid dispatch that leaves storage some room, which is several times quicker to find. */
  isRough?: boolean;
}

export interface DispatchInput extends DispatchManner {
  scenario: number;
  /** By site and step. */
  loadKw: Float64Array[];
  sizes: Sizes;
  basis?: Basis;
}

export interface DispatchedDay {
  sites: SiteDispatch[];
  /** Without penalties. */
  bill: number;
  /** The lowest ceilings that it stays under. */
  reachedKw: Ceilings;
  failure?: GridFailure;
  failingSteps: number[];
  /** Whether storage would rather have gone both ways at once, in steps so long that it matters. */
  choseDirections: boolean;
  /** By site and step, penalties included. */
  marginalCostPerKwh: Float64Array[];
  basis: Basis;
  size: { columns: number; rows: number };
}

const FLOWS = ['pvKw', 'chargeKw', 'dischargeKw', 'importKw', 'exportKw'] as const;

/** The coarsest partition that loses nothing for given loads. Where storage gains by taking turns, steps stand alone. */
export function partitionFor(system: EnergySystem, loadKw: readonly Float64Array[], day?: Day): TimePartition {
  const differs = (step: number) => loadKw.some((load) => Math.abs(load[step] - load[step - 1]) > 1e-5);
  const takesTurns = (step: number) => day !== undefined && rewardsBothWays(system, day, periodOfStep(system, step));
  return timePartition(system, (step) => system.stepCount <= FINE_STEPS.few || differs(step) || takesTurns(step));
}

function dispatchPartition(system: EnergySystem, input: DispatchInput, day?: Day): TimePartition {
  const { loadKw, storageDirections, isRough } = input;
  if (storageDirections) return { ...stepPartition(system), storageDirections };
  if (!isRough || system.stepCount <= FINE_STEPS.few) return partitionFor(system, loadKw, day);
  const loadsAt = (step: number) => loadKw.map((load) => Math.round(load[step] * 1e4)).join();
  return { ...timePartition(system, () => false, loadsAt), isCautious: true };
}

function siteDispatch({ system, partition, sites }: Dispatch, site: number, sizes: Sizes, values: Float64Array) {
  const { flows, storedKwh } = sites[site];
  const lowestKwh = system.storage.socMin * sizes.storageKwh[site];
  const storedKwhAtStart = roundTo(lowestKwh + valueOf(values, storedKwh[0] ?? ABSENT), 4);
  const dispatch: SiteDispatch = { stop: system.sites[site].id, storedKwhAtStart };
  const kw = flows.map((columns) => flowsKw(system, columns, values));
  for (const flow of FLOWS) {
    const bySlice = kw.map((own) => roundTo(own[flow], 4));
    if (bySlice.some((kw) => kw > 0)) dispatch[flow] = partition.sliceOfStep.map((slice) => bySlice[slice]);
  }
  return dispatch;
}

/** One scenario's dispatch at the case's own step, for given charging and sizes. */
export function dispatchDay(system: EnergySystem, input: DispatchInput): DispatchedDay {
  const { scenario, loadKw, sizes, isRough, basis } = input;
  const partition = dispatchPartition(system, input, system.days[scenario]);
  const addLinks = (lp: LpBuilder) => addGiven(lp, system, sitesOn(partition, loadKw, sizes));
  return disposing(new DayModel(system, partition, system.days[scenario], addLinks, { isTidy: true, basis }), (day) => {
    const apart = day.solveApart();
    const relaxed = day.solve();
    const branches = !isRough && system.stepCount <= FINE_STEPS.few && day.bothWays(relaxed.colValue).length > 0;
    const values = roundToOneWay(day, branches ? chooseDirections(day, relaxed.colValue) : relaxed.colValue);
    const excessKw = day.excessKwBySlice(values);
    const marginalCost = (columns: readonly number[]) => (slice: number) =>
      valueOf(relaxed.colDual, columns[slice]) / partition.slices[slice].hours;
    return {
      sites: system.sites
        .map((_, site) => siteDispatch(day.dispatch, site, sizes, values))
        .filter((site) => site.storedKwhAtStart > 0 || FLOWS.some((flow) => site[flow])),
      bill: day.bill(values),
      reachedKw: day.reachedKw(values),
      failure: day.worstFailure(values),
      choseDirections: branches,
      failingSteps: range(system.stepCount).filter((step) => excessKw[partition.sliceOfStep[step]] > IGNORED_EXCESS_KW),
      marginalCostPerKwh: day.links.map((site) => Float64Array.from(partition.sliceOfStep, marginalCost(site.loadKw))),
      basis: apart.basis,
      size: day.size,
    };
  });
}

/** The cheapest sizes, no smaller than those given, with which one scenario holds the grid's limits in every step. */
function toppedUpSizes(problem: Problem, input: DispatchInput): Sizes {
  const { loadKw, sizes } = input;
  const partition = dispatchPartition(problem, input, problem.days[input.scenario]);
  const isInUse = (site: number) => suppliesAt(sizes, site) || loadKw[site].some((kw) => kw > 0);
  const ranges = rangesWhere(problem.sites, isInUse).map((own, site) =>
    bySize((size) => ({ lower: Math.min(sizes[size][site], own[size].upper), upper: own[size].upper })),
  );
  const dearer = {
    ...problem,
    sizeCosts: bySize((size) => (FINE_STEPS.topUpFactor * problem.sizeCosts[size]) / problem.weight),
  };
  const addLinks = (lp: LpBuilder) =>
    addSizes(
      lp,
      dearer,
      addGiven(lp, problem, sitesOn(partition, loadKw, sizes), () => false),
      ranges,
    );
  return disposing(new DayModel(problem, partition, problem.days[input.scenario], addLinks), (day) =>
    sizesOf(sitesOfPoint(partition, pointAt(day.links, roundToOneWay(day, day.solve().colValue)))),
  );
}

export const DISPATCH = defineTask('dispatch', 'fine-steps', dispatchDay);
export const TOP_UP = defineTask('topUp', 'fine-steps', toppedUpSizes);
