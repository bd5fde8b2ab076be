import { least } from 'd3-array';
import { DEFAULT_CELSIUS, driveKwh } from '../../model/bus-types';
import { quote } from '../../model/input-error';
import { DAY_MINUTES } from '../../model/time';
import { range } from '../numbers';
import { generousLayout, isOpen } from '../problem/chargers';
import type { Problem, ProblemBusType } from '../problem/problem';
import type { Timetable } from '../problem/timetable';
import type { Cause } from '../types';
import { kwhText } from './words';

/** The least energy between each stop and the nearest of `sources`, over deadheads and trips, whatever the clock says. */
function leastKwh(timetable: Timetable, bus: ProblemBusType, sources: number[], direction: 'from' | 'to'): number[] {
  const { stopCount } = timetable;
  const [near, far] = direction === 'from' ? [timetable.from, timetable.to] : [timetable.to, timetable.from];
  const kwh = range(stopCount).map((stop) => (sources.includes(stop) ? 0 : Infinity));
  const open = new Set(range(stopCount));
  for (let stop; (stop = least(open, (each) => kwh[each])) !== undefined && kwh[stop] < Infinity;) {
    open.delete(stop);
    for (const other of open) {
      const [origin, destination] = direction === 'from' ? [stop, other] : [other, stop];
      const way = { km: timetable.km(origin, destination), minutes: timetable.minutes(origin, destination) };
      if (way.km < Infinity) kwh[other] = Math.min(kwh[other], kwh[stop] + driveKwh(bus, way));
    }
    for (let trip = 0; trip < near.length; trip++)
      if (near[trip] === stop) kwh[far[trip]] = Math.min(kwh[far[trip]], kwh[stop] + bus.tripKwh[trip]);
  }
  return kwh;
}

/** Says for a trip why one type of bus cannot serve it, whatever is built. */
function reasonsFor(problem: Problem, bus: ProblemBusType): (trip: number) => string | undefined {
  const { timetable, busTypes, busCase } = problem;
  const layout = generousLayout(problem);
  const charging = [...timetable.depots, ...range(timetable.siteCount).filter((site) => isOpen(layout[site]))];
  const [fromDepot, toDepot, fromCharger, toCharger] = [timetable.depots, charging].flatMap((sources) => [
    leastKwh(timetable, bus, sources, 'from'),
    leastKwh(timetable, bus, sources, 'to'),
  ]);
  const battery = busTypes.length > 1 ? `the battery of ${quote(bus.id)}` : 'the battery';
  const holdsOnly = () => `but ${battery} holds only ${kwhText(bus.usableKwh)} between its charge limits`;
  const weather = bus.auxiliaryKw > 0 ? ` at ${busCase.celsius ?? DEFAULT_CELSIUS} °C` : '';

  return (trip) => {
    const [origin, destination, kwh] = [timetable.from[trip], timetable.to[trip], bus.tripKwh[trip]];
    if (fromDepot[origin] === Infinity || toDepot[destination] === Infinity)
      return `cannot be reached from a depot, or has no way back to one. Give its stops coordinates, or list the deadheads.`;
    if (timetable.end[trip] - timetable.start[trip] > DAY_MINUTES)
      return 'lasts more than 24 hours. Split it, or mend its times.';
    if (kwh > bus.usableKwh + 1e-6)
      return `needs ${kwhText(kwh)}${weather}, ${holdsOnly()}. Raise the battery, or split the trip.`;
    const roundKwh = fromCharger[origin] + kwh + toCharger[destination];
    if (roundKwh > bus.usableKwh + 1e-6)
      return `needs ${kwhText(roundKwh)}${weather} with the drives from and to the nearest place to charge, ${holdsOnly()}. Raise the battery, or add a site nearer to it.`;
    return undefined;
  };
}

const NO_TYPE =
  'is kept for bus types (busTypes) of which none may run (mostBuses). Allow one, or let another type serve it.';

/** The trips that no bus can serve, whatever is built. Each is explained by the largest battery that may serve it. */
export function impossibleTrips(problem: Problem): Cause[] {
  const { timetable } = problem;
  const buses = problem.busTypes.toSorted((a, b) => b.usableKwh - a.usableKwh);
  const reasons = buses.map((bus) => reasonsFor(problem, bus));
  return range(timetable.tripCount)
    .sort((a, b) => buses[0].tripKwh[b] - buses[0].tripKwh[a])
    .flatMap((trip): Cause[] => {
      const own = reasons.filter((_, at) => !buses[at].isBarred[trip]).map((reasonOf) => reasonOf(trip));
      if (own.includes(undefined)) return [];
      return [{ kind: 'trip', message: `Trip ${quote(timetable.trips[trip].id)} ${own[0] ?? NO_TYPE}` }];
    });
}
