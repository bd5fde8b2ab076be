import type { BusType } from '../../model/bus-types';
import type { Case } from '../../model/case';
import { costPerDay } from '../../model/costs';

/** Rules 22 and 29: a day's cost of each kW of a site's peak, and of its connection. */
export const ceilingCosts = ({ peakPerKwMonth = 0, gridConnection, interestRate }: Case) => ({
  peakKw: (peakPerKwMonth * 12) / 365,
  connectionKw: gridConnection ? costPerDay(gridConnection.pricePerKw, gridConnection.lifeYears, interestRate) : 0,
});

const carbonPerKg = ({ carbonPerTonne = 0 }: Case): number => carbonPerTonne / 1000;

/** Rule 24: the carbon price of a kWh bought. */
export const gridCarbonPerKwh = (busCase: Case): number =>
  (carbonPerKg(busCase) * (busCase.gridCo2KgPerMwh ?? 0)) / 1000;

/** What a bus does, as far as it costs money besides power. */
export interface Usage {
  serviceKm?: number;
  deadheadKm?: number;
  paidMinutes?: number;
  routeChanges?: number;
}

/** Rules 16, 23, 24 and 30, by cost item. */
export function usageCosts(busCase: Case, type: BusType, usage: Usage) {
  const { serviceKm = 0, deadheadKm = 0, paidMinutes = 0, routeChanges = 0 } = usage;
  return {
    deadhead: deadheadKm * busCase.deadhead.costPerKm + routeChanges * (busCase.routeChangeCost ?? 0),
    running: (serviceKm + deadheadKm) * type.costPerKm,
    drivers: (paidMinutes * (busCase.driverPerHour ?? 0)) / 60,
    carbon: (serviceKm + deadheadKm) * type.co2KgPerKm * carbonPerKg(busCase),
  };
}
