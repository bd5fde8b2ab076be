import type { Case } from '../model/case';
import { fewestChains } from '../solver/duties/matching';
import { Timetable } from '../solver/problem/timetable';
import { clashingTrips } from '../solver/proof/clashing-trips';

/** The fewest buses that time allows, whatever the batteries, with the trips that show it. */
export interface FleetFloor {
  fewestBuses: number;
  /** Ids of trips, in order of departure. No bus can go from one of them on to another in time. */
  trips: string[];
  /** A minute at which all of them are under way or in their layover, if there is one. */
  minute?: number;
  /** By trip: how long after its end it still holds its bus. */
  layoverMinutes: number[];
  /** Whether a kept link leads on from any of them. */
  hasKeptLinks: boolean;
}

export function fleetFloor(busCase: Case): FleetFloor {
  const timetable = new Timetable(busCase);
  const chains = fewestChains(timetable);
  const { trips, minute } = clashingTrips(timetable, chains);
  return {
    fewestBuses: chains.length,
    trips: trips.map((trip) => timetable.trips[trip].id),
    minute,
    layoverMinutes: trips.map((trip) => timetable.busyUntil(trip) - timetable.end[trip]),
    hasKeptLinks: trips.some((trip) => !timetable.endsRun(trip)),
  };
}
