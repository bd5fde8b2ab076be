import { greatest, maxIndex } from 'd3-array';
import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { planDecisions } from '../solver/finish/read-plan';
import { flowsKw } from '../solver/formulation/site-power';
import { ABSENT, valueOf } from '../solver/lp/builder';
import { disposing, type Solution } from '../solver/lp/model';
import type { ExtensiveForm } from '../solver/models/extensive-form';
import { range, sumOf } from '../solver/numbers';
import { buildProblem, type Problem } from '../solver/problem/problem';
import type { Sizes } from '../solver/problem/sizes';
import { meterHoursOf } from '../solver/problem/time-partition';
import { planModel } from './plan-model';

/** What sets the worth of a kWh. */
export type WorthReason =
  'price' | 'sun' | 'storage' | 'new-supply' | 'low-voltage' | 'high-voltage' | 'line' | 'connection' | 'peak';

/** What one kWh more, drawn evenly through one period at one site, adds to the expected daily cost. */
export interface Worth {
  perKwh: number;
  /** The five parts add up to `perKwh`. */
  pricePerKwh: number;
  voltagePerKwh: number;
  /** The site's connection, and the ratings of the lines that feed it. */
  connectionPerKwh: number;
  peakPerKwh: number;
  /** What PV and storage at the site take off, built or yet to be. */
  ownSupplyPerKwh: number;
  reason: WorthReason;
  /** The id of the node whose voltage limit counts most, if any does. */
  node?: string;
  /** Nothing that the model may change makes room for the kWh, so its worth is a fine and not a cost. */
  isBlocked: boolean;
}

/** A trace of load, so that each dual is the price of one kWh more even where nothing charges. */
export const TRACE_KW = 1e-4;
/** Of the day's highest price. */
const IGNORED_SHARE = 2e-3;
/** The fine is far dearer than any cure, so a worth above this share of it comes from the fine. */
const FINE_SHARE = 0.05;

/**
 * By site and period, from the duals. Duties and chargers stay; charging, dispatch and the sizes of PV and storage at
 * the sites in use may all adapt.
 */
export function worthOfPower(busCase: Case, plan: Plan): Worth[][] {
  const problem = buildProblem(busCase);
  const decisions = planDecisions(problem, plan);
  const { sizes } = decisions;
  return disposing(planModel(problem, decisions, { extraKw: () => TRACE_KW }), (model) => {
    const solution = model.solve();
    const prices = range(problem.periodCount).map((period) =>
      sumOf(model.days, ({ dispatch, weight }) => weight * dispatch.day.pricePerKwh[period]),
    );
    const ignored = IGNORED_SHARE * Math.max(...prices.map(Math.abs)) + 1e-7;
    return decisions.isUsed.map((isUsed, site) =>
      prices.map((price, period) => explain({ problem, model, solution, sizes, site, isUsed, period }, price, ignored)),
    );
  });
}

interface Place {
  problem: Problem;
  model: ExtensiveForm;
  solution: Solution;
  /** The plan's own. */
  sizes: Sizes;
  site: number;
  isUsed: boolean;
  period: number;
}

/** The peak charge's part of a kWh's worth, and what the duals hold of it. */
function peakWorth({ problem, model, solution, site, isUsed, period }: Place): { perKwh: number; dualPerKwh: number } {
  const { periodsPerMeter, sizeCosts } = problem;
  if (!periodsPerMeter) return { perKwh: 0, dualPerKwh: 0 };
  const meter = Math.floor(period / periodsPerMeter);
  const meterHours = meterHoursOf(problem);
  const rows = model.days.map(({ dispatch }) => dispatch.sites[site].ceilings.peakKw.rows[meter] ?? ABSENT);
  const dualPerKwh = sumOf(rows, (row) => -valueOf(solution.rowDual, row)) / meterHours;
  // Where nothing is drawn, any period would set the peak, though the duals charge it to just one of them.
  return { perKwh: isUsed ? dualPerKwh : sizeCosts.peakKw / meterHours, dualPerKwh };
}

function explain(place: Place, pricePerKwh: number, ignored: number): Worth {
  const { problem, model, solution, sizes, site, period } = place;
  const { rowDual, colDual, colValue } = solution;
  const { maxKw } = problem.sites[site];
  const slices = model.partition.blocks[period];
  const periodHours = 24 / problem.periodCount;
  const meanOf = (valueIn: (slice: number) => number) =>
    sumOf(slices, (slice) => model.partition.slices[slice].hours * valueIn(slice)) / periodHours;
  const flowsIn = (slice: number) => model.days.map(({ dispatch }) => dispatch.sites[site].flows[slice]);
  const expectedKw = (flow: 'pvKw' | 'dischargeKw') =>
    meanOf((slice) =>
      sumOf(flowsIn(slice), (flows, day) => model.days[day].weight * flowsKw(problem, flows, colValue)[flow]),
    );

  const { perKwh: peakPerKwh, dualPerKwh } = peakWorth(place);
  const perKwh = meanOf((slice) => rowDual[model.loads[site].rows[slice]]) - dualPerKwh + peakPerKwh;
  const limits = model.gridRows
    .filter(({ slice }) => slices.includes(slice))
    .map(({ row, limit }) => ({ ...limit, perKwh: (-rowDual[row] * limit.weights[site]) / periodHours }));
  const voltages = limits.filter(({ kind }) => kind === 'voltage');
  const voltagePerKwh = sumOf(voltages, (limit) => limit.perKwh);
  const linePerKwh = sumOf(limits, (limit) => limit.perKwh) - voltagePerKwh;
  const tightest = greatest(voltages, (limit) => Math.abs(limit.perKwh));
  const capped = slices.flatMap((slice) => [
    model.links[site].loadKw[slice],
    ...flowsIn(slice).map((flows) => flows.importKw),
  ]);
  const ownConnectionPerKwh = sumOf(new Set(capped), (column) =>
    colValue[column] > maxKw - 1e-6 ? Math.max(0, -colDual[column]) / periodHours : 0,
  );

  const connectionPerKwh = ownConnectionPerKwh + linePerKwh;
  const ownSupplyPerKwh = perKwh - pricePerKwh - voltagePerKwh - connectionPerKwh - peakPerKwh;
  const isStored = expectedKw('dischargeKw') > expectedKw('pvKw');
  // The model may build for the one kWh what the plan does not have.
  const isBuilt = sizes[isStored ? 'storageKwh' : 'pvKw'][site] > 0;
  const supply = !isBuilt ? 'new-supply' : isStored ? 'storage' : 'sun';
  const raising: [WorthReason, number][] = [
    ['low-voltage', voltagePerKwh],
    ['connection', ownConnectionPerKwh],
    ['line', linePerKwh],
    ['peak', peakPerKwh],
    [supply, ownSupplyPerKwh],
  ];
  const reasonOf = (): WorthReason => {
    if (maxKw === 0) return 'connection';
    if (perKwh > pricePerKwh + ignored) return raising[maxIndex(raising, ([, part]) => part)][0];
    if (perKwh >= pricePerKwh - ignored) return 'price';
    return voltagePerKwh < Math.min(-ignored, ownSupplyPerKwh) ? 'high-voltage' : supply;
  };
  const isSoft = slices.some((slice) => rowDual[model.loads[site].rows[slice]] > FINE_SHARE * problem.penaltyPerKwh);
  return {
    perKwh,
    pricePerKwh,
    voltagePerKwh,
    connectionPerKwh,
    peakPerKwh,
    ownSupplyPerKwh,
    reason: reasonOf(),
    node: tightest && Math.abs(tightest.perKwh) > ignored ? problem.busCase.grid.nodes[tightest.node].id : undefined,
    isBlocked: maxKw === 0 || isSoft,
  };
}
