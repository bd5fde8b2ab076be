import { busTypesOf, typeOfBus, type BusType } from '../model/bus-types';
import type { Case } from '../model/case';
import { dayPlansOf } from '../model/days';
import type { Plan } from '../model/plan';
import { total } from './series';

/** Rule 27: of each type that runs, the most that any day type runs. In the case's order, and without spares. */
export function fleetByType(busCase: Case, plan: Plan): { type: BusType; count: number }[] {
  const types = busTypesOf(busCase);
  const mostOf = (type: BusType) =>
    Math.max(...dayPlansOf(plan).map(({ buses }) => buses.filter((bus) => typeOfBus(types, bus) === type).length));
  return types.map((type) => ({ type, count: mostOf(type) })).filter(({ count }) => count > 0);
}

/** The buses that run on some day, or only those of them that `isCounted`. */
export const runningBuses = (busCase: Case, plan: Plan, isCounted: (type: BusType) => boolean = () => true): number =>
  total(fleetByType(busCase, plan), ({ type, count }) => (isCounted(type) ? count : 0));
