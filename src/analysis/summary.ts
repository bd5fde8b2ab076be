import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { runningBuses } from './fleet';
import { lowestVoltage, type LowestVoltage } from './lowest-voltage';
import { total } from './series';

/** A plan's headline figures, for all its day types. */
export interface Summary {
  /** The buses paid for, without spares. A pinned fleet may leave some of them idle. */
  buses: number;
  runningBuses: number;
  fuelBuses: number;
  /** Rule 29: paid for on top of `buses`, and not rounded. */
  spareBuses: number;
  chargers: number;
  chargerKw: number;
  pvKw: number;
  storageKwh: number;
  costPerDay: number;
  /** How far the cost may be above the best possible, as a share of the bound. Null without a bound above zero. */
  gap: number | null;
  /** Over all day types and scenarios, by AC power flow, whichever model made the plan. */
  lowestVoltage: LowestVoltage;
}

export const fleetSize = (busCase: Case, plan: Plan) => busCase.fixed?.buses ?? runningBuses(busCase, plan);
export const spareBuses = (busCase: Case, plan: Plan) => (busCase.spareShare ?? 0) * fleetSize(busCase, plan);

export function summarise(busCase: Case, plan: Plan): Summary {
  const kwOfType = new Map(busCase.chargerTypes.map((type) => [type.id, type.kw]));
  const { lowerBound, cost } = plan;
  return {
    buses: fleetSize(busCase, plan),
    runningBuses: runningBuses(busCase, plan),
    fuelBuses: runningBuses(busCase, plan, (type) => type.isFuel),
    spareBuses: spareBuses(busCase, plan),
    chargers: plan.chargers.length,
    chargerKw: total(plan.chargers, (charger) => kwOfType.get(charger.type) ?? 0),
    pvKw: total(plan.sites, (site) => site.pvKw),
    storageKwh: total(plan.sites, (site) => site.storageKwh),
    costPerDay: cost.total,
    gap: lowerBound === null || lowerBound <= 0 ? null : Math.max(0, cost.total - lowerBound) / lowerBound,
    lowestVoltage: lowestVoltage(busCase, plan, 'ac'),
  };
}
