import { busTypesOf } from '../../model/bus-types';
import type { Case, Grid } from '../../model/case';
import { dailyCosts } from '../../model/costs';
import { dayTypesOf, type DayType } from '../../model/days';
import { stepCount, greatestCommonDivisor } from '../../model/time';
import { FINE_STEPS } from '../params';
import { dayWeightOf, scenarioDay, type Day } from './days';
import { GridLimits } from './grid-limits';
import { ceilingCosts } from './rates';

export interface GridSite {
  /** The stop's id. */
  id: string;
  node: string;
  maxKw: number;
  /** Whether there is room for any, whatever is pinned. */
  fitsPv: boolean;
  fitsStorage: boolean;
}

/** All that a day's dispatch depends on, as plain data. Buses, chargers and the prices of what is built are not in it. */
export interface EnergyData {
  stepMinutes: number;
  stepCount: number;
  /** The day splits into this many periods, within each of which every profile is constant. */
  periodCount: number;
  /** The periods over which a peak is a mean; 0 where peaks cost nothing. */
  periodsPerMeter: number;
  /** Whether a site pays for the size of its connection. */
  buysConnection: boolean;
  /** By scenario. */
  days: Day[];
  sites: GridSite[];
  storage: Omit<Case['storage'], 'pricePerKwh' | 'lifeYears'>;
  feedInPerKwh: number;
  grid: Grid;
  /** On each kWh that the grid cannot carry, or that a battery lacks. */
  penaltyPerKwh: number;
}

/** What a subproblem is handed. It is made from `EnergyData` alone, which is what stored cuts are keyed by. */
export interface EnergySystem extends EnergyData {
  gridLimits: GridLimits;
}

/** Dearer than any cure. It is a power of ten, so that most what-ifs leave it, and with it the stored cuts, as they were. */
function penaltyPerKwh(dayType: DayType, days: readonly Day[]): number {
  const { busCase } = dayType;
  const costs = dailyCosts(busCase);
  const dearestPerKwh = Math.max(
    Math.abs(busCase.feedInPerMwh) / 1000,
    ...days.map(({ pricePerKwh }) => Math.max(...pricePerKwh.map(Math.abs))),
  );
  const dearestUnit = Math.max(
    dearestPerKwh,
    costs.storagePerKwh,
    costs.pvPerKw,
    ...Object.values(ceilingCosts(busCase)),
  );
  const dearestBus = Math.max(...busTypesOf(busCase).map((type) => type.costPerDay));
  // A cure is paid for all year, however rare the day that needs it.
  return 10 ** Math.ceil(Math.log10(Math.max(0.1, 200 * dearestUnit, dearestBus) / dayWeightOf(dayType)));
}

/** Whether to plan step by step, so that a charger may pass a site's connection for a part of a step. */
function plansBursts({ stepMinutes, trips, sites, chargerTypes }: Case): boolean {
  const isSmall = stepCount(stepMinutes) <= FINE_STEPS.few && trips.length <= FINE_STEPS.maxTripsForBursts;
  return isSmall && sites.some(({ maxKw }) => maxKw > 0 && chargerTypes.some(({ kw }) => kw > maxKw));
}

/** All day types of a case get the same periods. */
export function energyDataOf(busCase: Case, dayType: DayType = dayTypesOf(busCase)[0]): EnergyData {
  const { stepMinutes, scenarios, meterMinutes = 60 } = busCase;
  const { socMin, socMax, chargeEfficiency, dischargeEfficiency, cRate, chargeFromGrid } = busCase.storage;
  const { model, baseKv, root, rootVoltage, vMin, vMax, nodes, lines } = busCase.grid;
  const steps = stepCount(stepMinutes);
  const stepsPerMeter = ceilingCosts(busCase).peakKw > 0 ? Math.round(meterMinutes / stepMinutes) : 0;
  const stepsPerPeriod = scenarios
    .flatMap(({ pv, price, load }) => [pv, price, load])
    .reduce(
      (common, profile) => greatestCommonDivisor(common, steps / profile.length),
      plansBursts(busCase) ? 1 : stepsPerMeter,
    );
  const periodCount = steps / stepsPerPeriod;
  const days = dayType.busCase.scenarios.map((_, scenario) => scenarioDay(dayType, scenario, periodCount));
  return {
    stepMinutes,
    stepCount: steps,
    periodCount,
    periodsPerMeter: stepsPerMeter / stepsPerPeriod,
    buysConnection: ceilingCosts(busCase).connectionKw > 0,
    days,
    sites: busCase.sites.map(({ stop: id, node, maxKw, pvMaxKw, storageMaxKwh }) => ({
      id,
      node,
      maxKw,
      fitsPv: pvMaxKw > 0,
      fitsStorage: storageMaxKwh > 0,
    })),
    storage: { socMin, socMax, chargeEfficiency, dischargeEfficiency, cRate, chargeFromGrid },
    feedInPerKwh: busCase.feedInPerMwh / 1000,
    grid: { model, baseKv, root, rootVoltage, vMin, vMax, nodes, lines },
    penaltyPerKwh: penaltyPerKwh(dayType, days),
  };
}

export const energySystemOf = (data: EnergyData): EnergySystem => ({
  ...data,
  gridLimits: new GridLimits(data.grid, data.sites),
});
