import { quote } from '../../model/input-error';
import { DAY_MINUTES } from '../../model/time';
import { isOpen, generousLayout } from '../problem/chargers';
import { leastBy, range } from '../numbers';
import type { Problem } from '../problem/problem';
import type { Cause } from '../types';
import { kwhText } from './words';

/** The least energy between each stop and the nearest of `sources`, over deadheads and trips, whatever the clock says. */
function leastKwh({ timetable, busCase }: Problem, sources: number[], direction: 'from' | 'to'): number[] {
  const { stopCount } = timetable;
  const [near, far] = direction === 'from' ? [timetable.from, timetable.to] : [timetable.to, timetable.from];
  const kwh = range(stopCount).map((stop) => (sources.includes(stop) ? 0 : Infinity));
  const open = new Set(range(stopCount));
  for (let stop; (stop = leastBy(open, (each) => kwh[each])) !== undefined && kwh[stop] < Infinity;) {
    open.delete(stop);
    for (const other of open) {
      const km = direction === 'from' ? timetable.km(stop, other) : timetable.km(other, stop);
      if (km < Infinity) kwh[other] = Math.min(kwh[other], kwh[stop] + km * busCase.bus.kwhPerKm);
    }
    for (let trip = 0; trip < near.length; trip++)
      if (near[trip] === stop) kwh[far[trip]] = Math.min(kwh[far[trip]], kwh[stop] + timetable.kwh[trip]);
  }
  return kwh;
}

/** The trips that no bus can serve, whatever is built. */
export function impossibleTrips(problem: Problem): Cause[] {
  const { timetable, usableKwh } = problem;
  const layout = generousLayout(problem);
  const charging = [...timetable.depots, ...range(timetable.siteCount).filter((site) => isOpen(layout[site]))];
  const [fromDepot, toDepot] = [leastKwh(problem, timetable.depots, 'from'), leastKwh(problem, timetable.depots, 'to')];
  const [fromCharger, toCharger] = [leastKwh(problem, charging, 'from'), leastKwh(problem, charging, 'to')];
  const holdsOnly = () => `but the battery holds only ${kwhText(usableKwh)} between its charge limits`;

  const reasonOf = (trip: number): string | undefined => {
    const [origin, destination, kwh] = [timetable.from[trip], timetable.to[trip], timetable.kwh[trip]];
    if (fromDepot[origin] === Infinity || toDepot[destination] === Infinity)
      return `cannot be reached from a depot, or has no way back to one. Give its stops coordinates, or list the deadheads.`;
    if (timetable.end[trip] - timetable.start[trip] > DAY_MINUTES)
      return 'lasts more than 24 hours. Split it, or mend its times.';
    if (kwh > usableKwh + 1e-6) return `needs ${kwhText(kwh)}, ${holdsOnly()}. Raise the battery, or split the trip.`;
    const roundKwh = fromCharger[origin] + kwh + toCharger[destination];
    if (roundKwh > usableKwh + 1e-6)
      return `needs ${kwhText(roundKwh)} with the drives from and to the nearest place to charge, ${holdsOnly()}. Raise the battery, or add a site nearer to it.`;
    return undefined;
  };
  return range(timetable.tripCount)
    .sort((a, b) => timetable.kwh[b] - timetable.kwh[a])
    .flatMap((trip): Cause[] => {
      const reason = reasonOf(trip);
      return reason ? [{ kind: 'trip', message: `Trip ${quote(timetable.trips[trip].id)} ${reason}` }] : [];
    });
}
