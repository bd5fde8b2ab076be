import { greatest, maxIndex } from 'd3-array';
import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { planDecisions } from '../solver/finish/read-plan';
import { flowsKw } from '../solver/formulation/site-power';
import { ABSENT, valueOf } from '../solver/lp/builder';
import { disposing, type Solution } from '../solver/lp/model';
import type { ExtensiveDay } from '../solver/models/extensive-form';
import { range, sumOf } from '../solver/numbers';
import type { CeilingName, Sizes } from '../solver/problem/sizes';
import { meterHoursOf } from '../solver/problem/time-partition';
import { buildYear } from '../solver/problem/year';
import { planModel } from './plan-model';

/** What sets the worth of a kWh. */
export type WorthReason =
  | 'price'
  | 'sun'
  | 'storage'
  | 'new-supply'
  | 'low-voltage'
  | 'high-voltage'
  | 'line'
  | 'connection'
  | 'peak'
  | 'larger-connection';

/** What one kWh more, drawn evenly through one period at one site, adds to the expected cost. In a year, it is drawn on each day of one type. */
export interface Worth {
  perKwh: number;
  /** The five parts add up to `perKwh`. */
  pricePerKwh: number;
  voltagePerKwh: number;
  /** The site's connection, and the ratings of the lines that feed it. */
  connectionPerKwh: number;
  /** The peak charge, and the price of a larger connection. */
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
 * the sites in use may all adapt, on every day type.
 */
export function worthOfPower(busCase: Case, plan: Plan, day = 0): Worth[][] {
  const year = buildYear(busCase);
  const { sizes, isUsed } = planDecisions(year.dayTypes[day], plan);
  return disposing(planModel(year, plan, { extraKw: () => TRACE_KW }), (whole) => {
    const model = whole.days[day];
    const { rowDual, colDual, colValue } = whole.solve();
    const onThisDay = (dual: number) => dual / model.problem.weight;
    const solution = { colValue, rowDual: rowDual.map(onThisDay), colDual: colDual.map(onThisDay) };
    const prices = range(year.periodCount).map((period) =>
      sumOf(model.scenarios, ({ dispatch, weight }) => weight * dispatch.day.pricePerKwh[period]),
    );
    const ignored = IGNORED_SHARE * Math.max(...prices.map(Math.abs)) + 1e-7;
    return isUsed.map((isUsed, site) =>
      prices.map((price, period) => explain({ model, solution, sizes, site, isUsed, period }, price, ignored)),
    );
  });
}

interface Place {
  model: ExtensiveDay;
  solution: Pick<Solution, 'rowDual' | 'colDual' | 'colValue'>;
  /** The plan's own. */
  sizes: Sizes;
  site: number;
  isUsed: boolean;
  period: number;
}

/** A ceiling's part of a kWh's worth, and what the duals hold of it. */
function ceilingWorth({ model, solution, site, isUsed, period }: Place, size: CeilingName) {
  const { problem, partition, scenarios, links } = model;
  if (links[site][size] === ABSENT) return { perKwh: 0, dualPerKwh: 0 };
  const hours = size === 'peakKw' ? meterHoursOf(problem) : 24 / problem.periodCount;
  const dualPerKw = sumOf(scenarios, ({ dispatch }) => {
    const priceOf = (reading: number) =>
      -valueOf(solution.rowDual, dispatch.sites[site].ceilings[size].rows[reading] ?? ABSENT);
    // A connection reads each slice's import and then its export, which more load brings down.
    return size === 'peakKw'
      ? priceOf(Math.floor(period / problem.periodsPerMeter))
      : sumOf(partition.blocks[period], (slice) => priceOf(2 * slice) - priceOf(2 * slice + 1));
  });
  // Where nothing is drawn, any period would set the ceiling, though the duals charge it to just one of them.
  const perKw = isUsed ? dualPerKw : problem.sizeCosts[size] / problem.weight;
  return { perKwh: perKw / hours, dualPerKwh: dualPerKw / hours };
}

function explain(place: Place, pricePerKwh: number, ignored: number): Worth {
  const { model, solution, sizes, site, period } = place;
  const { problem } = model;
  const { rowDual, colDual, colValue } = solution;
  const { maxKw } = problem.sites[site];
  const slices = model.partition.blocks[period];
  const periodHours = 24 / problem.periodCount;
  const meanOf = (valueIn: (slice: number) => number) =>
    sumOf(slices, (slice) => model.partition.slices[slice].hours * valueIn(slice)) / periodHours;
  const flowsIn = (slice: number) => model.scenarios.map(({ dispatch }) => dispatch.sites[site].flows[slice]);
  const expectedKw = (flow: 'pvKw' | 'dischargeKw') =>
    meanOf((slice) =>
      sumOf(flowsIn(slice), (flows, day) => model.scenarios[day].weight * flowsKw(problem, flows, colValue)[flow]),
    );

  const [peak, bought] = [ceilingWorth(place, 'peakKw'), ceilingWorth(place, 'connectionKw')];
  const perKwh =
    meanOf((slice) => rowDual[model.loads[site].rows[slice]]) +
    sumOf([peak, bought], (ceiling) => ceiling.perKwh - ceiling.dualPerKwh);
  // No larger connection is to be had than the site allows.
  const fullPerKwh = valueOf(colValue, model.links[site].connectionKw) > maxKw - 1e-6 ? bought.perKwh : 0;
  const largerPerKwh = bought.perKwh - fullPerKwh;
  const peakPerKwh = peak.perKwh + largerPerKwh;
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
  const ownConnectionPerKwh =
    fullPerKwh +
    sumOf(new Set(capped), (column) =>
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
    ['peak', peak.perKwh],
    ['larger-connection', largerPerKwh],
    [supply, ownSupplyPerKwh],
  ];
  const reasonOf = (): WorthReason => {
    if (maxKw === 0) return 'connection';
    if (perKwh > pricePerKwh + ignored) return raising[maxIndex(raising, ([, part]) => part)][0];
    if (perKwh >= pricePerKwh - ignored) return 'price';
    if (largerPerKwh < Math.min(voltagePerKwh, ownSupplyPerKwh)) return 'larger-connection';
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
