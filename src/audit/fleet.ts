import type { Case } from '../model/case';
import { quote } from '../model/input-error';
import type { Plan } from '../model/plan';
import type { Findings } from './findings';
import type { Vehicle } from './vehicles';

/** What one bus's day comes to. */
export interface BusDay {
  vehicle: Vehicle;
  depot: string;
  km: number;
  paidMinutes: number;
  routeChanges: number;
}

/** Rules 14 and 19: how many buses of a type may run, and how many may share a depot's chargers. */
export function auditFleet({ depots, rules }: Case, plan: Plan, days: BusDay[], findings: Findings): void {
  for (const vehicle of new Set(days.map((day) => day.vehicle))) {
    const { id, mostBuses } = vehicle;
    const count = days.filter((day) => day.vehicle === vehicle).length;
    if (count > mostBuses)
      findings.add(
        'bus-type',
        `The plan runs ${count} of the bus type ${quote(id)}, whose "mostBuses" is ${mostBuses}.`,
      );
  }

  const { busesPerDepotCharger } = rules;
  if (busesPerDepotCharger === undefined) return;
  for (const depot of depots) {
    const buses = days.filter((day) => day.depot === depot && day.vehicle.battery).length;
    const plugs = busesPerDepotCharger * plan.chargers.filter((charger) => charger.site === depot).length;
    if (buses > plugs)
      findings.add(
        'depot-chargers',
        `The chargers of depot ${quote(depot)} serve ${plugs} of its ${buses} battery buses, with "busesPerDepotCharger" at ${busesPerDepotCharger}.`,
      );
  }
}
