import { busTypesOf } from '../../model/bus-types';
import type { Case, Grid } from '../../model/case';
import { dailyCosts } from '../../model/costs';
import { stepCount } from '../../model/time';
import { greatestCommonDivisor } from '../numbers';
import { scenarioDay, type Day } from './days';
import { GridLimits } from './grid-limits';
import { peakCostPerKw } from './rates';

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
function penaltyPerKwh(busCase: Case, days: readonly Day[]): number {
  const costs = dailyCosts(busCase);
  const dearestPerKwh = Math.max(
    Math.abs(busCase.feedInPerMwh) / 1000,
    ...days.map(({ pricePerKwh }) => Math.max(...pricePerKwh.map(Math.abs))),
  );
  const dearestUnit = Math.max(dearestPerKwh, costs.storagePerKwh, costs.pvPerKw, peakCostPerKw(busCase));
  const dearestBus = Math.max(...busTypesOf(busCase).map((type) => type.costPerDay));
  return 10 ** Math.ceil(Math.log10(Math.max(0.1, 200 * dearestUnit, dearestBus)));
}

export function energyDataOf(busCase: Case): EnergyData {
  const { stepMinutes, scenarios, meterMinutes = 60 } = busCase;
  const { socMin, socMax, chargeEfficiency, dischargeEfficiency, cRate, chargeFromGrid } = busCase.storage;
  const { model, baseKv, root, rootVoltage, vMin, vMax, nodes, lines } = busCase.grid;
  const steps = stepCount(stepMinutes);
  const stepsPerMeter = peakCostPerKw(busCase) > 0 ? Math.round(meterMinutes / stepMinutes) : 0;
  const stepsPerPeriod = scenarios
    .flatMap(({ pv, price, load }) => [pv, price, load])
    .reduce((common, profile) => greatestCommonDivisor(common, steps / profile.length), stepsPerMeter);
  const periodCount = steps / stepsPerPeriod;
  const days = scenarios.map((_, scenario) => scenarioDay(busCase, scenario, periodCount));
  return {
    stepMinutes,
    stepCount: steps,
    periodCount,
    periodsPerMeter: stepsPerMeter / stepsPerPeriod,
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
    penaltyPerKwh: penaltyPerKwh(busCase, days),
  };
}

export const energySystemOf = (data: EnergyData): EnergySystem => ({
  ...data,
  gridLimits: new GridLimits(data.grid, data.sites),
});
