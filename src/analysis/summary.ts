import { busTypesOf, typeOfBus } from '../model/bus-types';
import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { lowestVoltage, type LowestVoltage } from './lowest-voltage';
import { total } from './series';

/** A plan's headline figures. */
export interface Summary {
  /** The buses paid for. A pinned fleet may leave some of them idle. */
  buses: number;
  runningBuses: number;
  fuelBuses: number;
  chargers: number;
  chargerKw: number;
  pvKw: number;
  storageKwh: number;
  costPerDay: number;
  /** How far the cost may be above the best possible, as a share of the bound. Null without a bound above zero. */
  gap: number | null;
  /** Over all scenarios, by AC power flow, whichever model made the plan. */
  lowestVoltage: LowestVoltage;
}

export const fleetSize = (busCase: Case, plan: Plan) => busCase.fixed?.buses ?? plan.buses.length;

export function summarise(busCase: Case, plan: Plan): Summary {
  const kwOfType = new Map(busCase.chargerTypes.map((type) => [type.id, type.kw]));
  const types = busTypesOf(busCase);
  const { lowerBound, cost } = plan;
  return {
    buses: fleetSize(busCase, plan),
    runningBuses: plan.buses.length,
    fuelBuses: plan.buses.filter((bus) => typeOfBus(types, bus)?.isFuel).length,
    chargers: plan.chargers.length,
    chargerKw: total(plan.chargers, (charger) => kwOfType.get(charger.type) ?? 0),
    pvKw: total(plan.sites, (site) => site.pvKw),
    storageKwh: total(plan.sites, (site) => site.storageKwh),
    costPerDay: cost.total,
    gap: lowerBound === null || lowerBound <= 0 ? null : Math.max(0, cost.total - lowerBound) / lowerBound,
    lowestVoltage: lowestVoltage(busCase, plan, 'ac'),
  };
}
