import { sum, sumOf } from '../numbers';
import { connectionsIn, type Duty } from './duty';
import type { Problem } from './problem';
import { usageCosts } from './rates';
import { SIZES, type Sizes } from './sizes';

/** Rule 14: a pinned fleet is paid for in full. */
export function fleetCost({ busCase, busTypes, leastBusCost }: Problem, duties: readonly Duty[]): number {
  const idleBuses = (busCase.fixed?.buses ?? duties.length) - duties.length;
  return sumOf(duties, ({ type }) => busTypes[type].costPerDay) + idleBuses * leastBusCost;
}

/** The cost items that the duties settle. `avoidedMinutes` are spent unpaid at a depot instead of at a charger. */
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
  const total = (item: keyof (typeof each)[number]) => sumOf(each, (costs) => costs[item]);
  return {
    buses: fleetCost(problem, duties),
    deadhead: total('deadhead'),
    running: total('running'),
    drivers: total('drivers'),
    carbon: total('carbon'),
  };
}

export const dutiesCost = (problem: Problem, duties: readonly Duty[]): number =>
  sum(Object.values(dutyCosts(problem, duties)));

export const sizesCost = ({ sizeCosts }: Problem, sizes: Sizes): number =>
  sumOf(SIZES, (size) => sum(sizes[size]) * sizeCosts[size]);

/** What every trip costs, besides power, on the type that does it cheapest. No plan can avoid it. */
export const leastServiceCost = ({ timetable, busTypes }: Problem): number =>
  sumOf(timetable.trips, (_, trip) => Math.min(...busTypes.map(({ tripCost }) => tripCost[trip])));
