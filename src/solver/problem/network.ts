import { DAY_MINUTES } from '../../model/time';
import { groupBy } from '../../model/group-by';
import { firstAtLeast, range } from '../numbers';
import type { Problem } from './problem';
import { TIME_SLACK_MINUTES, type Timetable } from './timetable';

/** A moment on a timeline. There is one timeline for each stop, and after those one for each depot's night. */
export interface Moment {
  timeline: number;
  minute: number;
}

export interface Arc {
  kind: 'trip' | 'deadhead' | 'pull-out';
  from: Moment;
  to: Moment;
  kwh: number;
  km: number;
}

const distinctTimes = (timetable: Timetable, stops: Int32Array, times: Float64Array): Map<number, number[]> =>
  new Map(
    [...groupBy(range(timetable.tripCount), (trip) => stops[trip])].map(([stop, trips]) => [
      stop,
      [...new Set(trips.map((trip) => times[trip]))].sort((a, b) => a - b),
    ]),
  );

/**
 * Arcs on which every valid duty can be traced, or undefined if they would be more than `maxArcs`. A bus drives to a
 * site as soon as its trip ends, and away from one as late as it can. Layover and plug-in time are left out.
 */
export function networkArcs({ timetable, busCase }: Problem, maxArcs: number): Arc[] | undefined {
  const arrivals = distinctTimes(timetable, timetable.to, timetable.end);
  const departures = distinctTimes(timetable, timetable.from, timetable.start);
  const arcs = timetable.trips.map((_, trip): Arc => ({
    kind: 'trip',
    from: { timeline: timetable.from[trip], minute: timetable.start[trip] },
    to: { timeline: timetable.to[trip], minute: timetable.end[trip] },
    kwh: timetable.kwh[trip],
    km: 0,
  }));
  const drive = (origin: number, destination: number, from: Moment, to: Moment, kind: Arc['kind'] = 'deadhead') => {
    const km = timetable.km(origin, destination);
    if (km < Infinity) arcs.push({ kind, from, to, km, kwh: km * busCase.bus.kwhPerKm });
  };
  const at = (timeline: number, minute: number): Moment => ({ timeline, minute });
  const isVisited = (site: number) => timetable.mayVisit(site, -1, -1);
  const sites = range(timetable.siteCount);
  const night = (depot: number) => timetable.stopCount + timetable.depots.indexOf(depot);

  for (const [stop, minutes] of arrivals)
    for (const minute of minutes) {
      for (const site of sites)
        if (site !== stop && (isVisited(site) || departures.has(site)))
          drive(stop, site, at(stop, minute), at(site, minute + timetable.minutes(stop, site)));
      for (const depot of timetable.depots)
        drive(stop, depot, at(stop, minute), at(night(depot), minute + timetable.minutes(stop, depot)));
    }
  for (const [stop, minutes] of departures)
    for (const minute of minutes) {
      for (const site of sites)
        if (site !== stop && (isVisited(site) || arrivals.has(site)))
          drive(site, stop, at(site, minute - timetable.minutes(site, stop)), at(stop, minute));
      for (const depot of timetable.depots) {
        const leaves = at(night(depot), minute - timetable.minutes(depot, stop) + DAY_MINUTES);
        drive(depot, stop, leaves, at(stop, minute), 'pull-out');
      }
    }
  // Between two stops that are no sites, only the last arrival that still catches a departure needs an arc to it.
  for (const [origin, ends] of arrivals)
    for (const [destination, starts] of departures) {
      if (arcs.length > maxArcs) return undefined;
      if (origin === destination || Math.min(origin, destination) < timetable.siteCount) continue;
      const caught = ends.map((end) =>
        firstAtLeast(starts, end + timetable.minutes(origin, destination) - TIME_SLACK_MINUTES),
      );
      caught.forEach((start, index) => {
        if (start < starts.length && start !== caught[index + 1])
          drive(origin, destination, at(origin, ends[index]), at(destination, starts[start]));
      });
    }
  return arcs.length > maxArcs ? undefined : arcs;
}
