import { buildFeeder, type Feeder } from '../grid/feeder';
import { nodeVoltages } from '../grid/power-flow';
import type { Case, Grid } from '../model/case';
import { profileSeries, type SiteFlows } from './flows';
import { highest, lowest } from './series';

/** Long work that pauses often, so that a page can do it in slices. */
export type Work<Result> = Generator<void, Result, void>;

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

export interface VoltagePoint {
  pu: number;
  /** An index into the grid's nodes. */
  node: number;
  minute: number;
}

/** Every node's voltage through one day. Where the AC power flow has no solution, a step is all NaN. */
export interface VoltageDay {
  model: Grid['model'];
  /** `byStep[step][node]`, in pu. */
  byStep: Float64Array[];
  lowestByStep: Float64Array;
  /** These four pass over collapsed steps, and are NaN if there is no other. */
  lowestByNode: Float64Array;
  highestByNode: Float64Array;
  lowest: VoltagePoint;
  highest: VoltagePoint;
  /** The time for which some node is outside its limits, collapse included. */
  minutesOutside: number;
  nodesOutside: number;
  collapsedMinutes: number;
}

/** A plan may sit on a limit, so rounding alone is no violation. */
const ROUNDING_PU = 1e-5;

/** A plan may touch its limit many times, to within rounding. The first of such ties is the one that is named. */
export const TIE_PU = 1e-6;

export const isOutside = (pu: number, { vMin, vMax }: Grid) => !(pu >= vMin - ROUNDING_PU && pu <= vMax + ROUNDING_PU);

/** One result a step, from what the feeder carries in it. A step that is as the one before shares its result. */
export function* eachStep<Result>(
  busCase: Case,
  scenario: number,
  sites: readonly SiteFlows[],
  resultOf: (feeder: Feeder, loadFactor: number, extraKw: Float64Array) => Result,
): Work<Result[]> {
  const feeder = buildFeeder(busCase.grid);
  const factors = profileSeries(busCase, busCase.scenarios[scenario].load);
  const drawKw = (site: SiteFlows, step: number) => site.importKw[step] - site.exportKw[step];
  const results: Result[] = [];
  for (let step = 0; step < factors.length; step++) {
    const isAsBefore =
      factors[step] === factors[step - 1] && sites.every((site) => drawKw(site, step) === drawKw(site, step - 1));
    const extraKw = new Float64Array(feeder.order.length);
    for (const site of sites) extraKw[feeder.nodeIndex.get(site.node) ?? 0] += drawKw(site, step);
    results.push(isAsBefore ? results[step - 1] : resultOf(feeder, factors[step], extraKw));
    yield;
  }
  return results;
}

export function* voltageDay(
  busCase: Case,
  scenario: number,
  sites: readonly SiteFlows[],
  model: Grid['model'] = busCase.grid.model,
): Work<VoltageDay> {
  const { grid, stepMinutes } = busCase;
  const byStep = yield* eachStep(busCase, scenario, sites, (...moment) => nodeVoltages(...moment, model));
  const lowestByStep = new Float64Array(byStep.length);
  const highestByStep = new Float64Array(byStep.length);
  const lowestByNode = new Float64Array(grid.nodes.length).fill(NaN);
  const highestByNode = lowestByNode.slice();

  for (const [step, voltages] of byStep.entries()) {
    lowestByStep[step] = lowest(voltages).value;
    highestByStep[step] = highest(voltages).value;
    if (!Number.isNaN(lowestByStep[step]))
      voltages.forEach((pu, node) => {
        if (!(lowestByNode[node] <= pu)) lowestByNode[node] = pu;
        if (!(highestByNode[node] >= pu)) highestByNode[node] = pu;
      });
    yield;
  }

  function pointOf(pick: typeof lowest, extremeByStep: Float64Array): VoltagePoint {
    const { index: step, value: pu } = pick(extremeByStep, TIE_PU);
    return { pu, node: pick(byStep[step]).index, minute: step * stepMinutes };
  }
  const breaks = (low: number, high: number) => isOutside(low, grid) || isOutside(high, grid);
  return {
    model,
    byStep,
    lowestByStep,
    lowestByNode,
    highestByNode,
    lowest: pointOf(lowest, lowestByStep),
    highest: pointOf(highest, highestByStep),
    minutesOutside: lowestByStep.filter((pu, step) => breaks(pu, highestByStep[step])).length * stepMinutes,
    nodesOutside: lowestByNode.filter((pu, node) => breaks(pu, highestByNode[node])).length,
    collapsedMinutes: lowestByStep.filter(Number.isNaN).length * stepMinutes,
  };
}
