import { sum, sumOf } from '../numbers';
import { isOpen, type ChargerLayout } from './chargers';
import type { Connection } from './connections';
import { connectionsIn, type DutiesByDay, type Duty } from './duty';
import type { Problem, Town } from './problem';
import { usageCosts } from './rates';
import { SIZES, type Sizes } from './sizes';
import { overYear, type Year } from './year';

/** Rule 27, by type: the most that any of these days runs. */
export const ownedBuses = ({ busTypes }: Town, days: DutiesByDay): number[] =>
  busTypes.map((_, type) => Math.max(0, ...days.map((duties) => duties.filter((duty) => duty.type === type).length)));

export const fleetSize = (town: Town, days: DutiesByDay): number => sum(ownedBuses(town, days));

/** Rule 14: a pinned fleet is paid for in full. */
export function fleetCost(town: Town, days: DutiesByDay): number {
  const { busCase, busTypes, leastBusCost } = town;
  const owned = ownedBuses(town, days);
  const idleBuses = (busCase.fixed?.buses ?? sum(owned)) - sum(owned);
  return sumOf(owned, (count, type) => count * busTypes[type].costPerDay) + idleBuses * leastBusCost;
}

/** The cost items of one day that its duties settle. `avoidedMinutes` are spent unpaid at a depot instead of at a charger. */
export function dutyCosts(problem: Problem, duties: readonly Duty[], avoidedMinutes: readonly number[] = []) {
  const { busCase, busTypes, timetable } = problem;
  const each = duties.map((duty, index) => {
    const connections = connectionsIn(problem, duty);
    const trips = duty.trips.map((trip) => timetable.trips[trip]);
    return usageCosts(busCase, busTypes[duty.type], {
      serviceKm: sumOf(trips, ({ km }) => km),
      deadheadKm: sumOf(connections, ({ km }) => km),
      routeChanges: connections.filter(({ changesRoute }) => changesRoute).length,
      paidMinutes:
        sumOf(trips, ({ start, end }) => end - start) +
        sumOf(connections, ({ paidMinutes }) => paidMinutes) -
        (avoidedMinutes[index] ?? 0),
    });
  });
  const totals = usageCosts(busCase, busTypes[0], {});
  for (const item of Object.keys(totals) as (keyof typeof totals)[]) totals[item] = sumOf(each, (costs) => costs[item]);
  return totals;
}

/** With the fleet. A bus that passes a site with no charger does its waiting at a depot, where it can. */
export function dutiesCost(year: Year, days: DutiesByDay, layout: ChargerLayout): number {
  const avoided = ({ site, avoidableMinutes }: Connection) =>
    layout[site] && !isOpen(layout[site]) ? avoidableMinutes : 0;
  const dayCost = (problem: Problem, day: number) => {
    const avoidedMinutes = days[day].map((duty) => sumOf(connectionsIn(problem, duty), avoided));
    return sum(Object.values(dutyCosts(problem, days[day], avoidedMinutes)));
  };
  return fleetCost(year, days) + overYear(year, dayCost);
}

export const sizesCost = ({ sizeCosts }: Town, sizes: Sizes): number =>
  sumOf(SIZES, (size) => sum(sizes[size]) * sizeCosts[size]);

/** What every trip costs, besides power, on the type that does it cheapest. No plan can avoid it. */
export const leastServiceCost = ({ timetable, busTypes }: Problem): number =>
  sumOf(timetable.trips, (_, trip) => Math.min(...busTypes.map(({ tripCost }) => tripCost[trip])));
