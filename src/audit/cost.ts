import type { Case } from '../model/case';
import { costOf } from '../model/cost-items';
import { dailyCosts } from '../model/costs';
import type { Cost, Plan } from '../model/plan';
import { differs, exceeds, indexBy, rounded, TOLERANCE, type Findings } from './findings';

export function trueCost(busCase: Case, plan: Plan, expectedBill: number, deadheadKm: number): Cost {
  const daily = dailyCosts(busCase);
  const types = indexBy(busCase.chargerTypes, (type) => type.id);
  const parts = {
    buses: daily.bus * (busCase.fixed?.buses ?? plan.buses.length),
    chargers: 0,
    pv: 0,
    storage: 0,
    electricity: expectedBill,
    deadhead: busCase.deadhead.costPerKm * deadheadKm,
  };
  for (const charger of plan.chargers) {
    const type = types.get(charger.type);
    if (type) parts.chargers += daily.charger(type);
  }
  for (const site of plan.sites) {
    parts.pv += daily.pvPerKw * site.pvKw;
    parts.storage += daily.storagePerKwh * site.storageKwh;
  }
  return costOf(parts);
}

/** The plan's own figures are the true ones. */
export function auditClaims(plan: Plan, cost: Cost, findings: Findings): void {
  const tolerance = TOLERANCE.costShare * Math.abs(cost.total);
  for (const part of Object.keys(cost) as (keyof Cost)[])
    if (differs(plan.cost[part], cost[part], tolerance))
      findings.add(
        'cost',
        `The plan gives cost.${part} as ${rounded(plan.cost[part])}, but it is ${rounded(cost[part])}.`,
      );
  if (plan.lowerBound !== null && exceeds(plan.lowerBound, cost.total, tolerance))
    findings.add(
      'lower-bound',
      `The lower bound of ${rounded(plan.lowerBound)} is above this plan's own cost of ${rounded(cost.total)}.`,
    );
}
