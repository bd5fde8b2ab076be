import { DAY_MINUTES } from '../../model/time';
import type { Problem } from './problem';
import { STRAIGHT, type Timetable } from './timetable';

/** One bus's day. Trips and sites are indices. */
export interface Duty {
  depot: number;
  trips: number[];
  /** For each gap between two trips, the site that the bus calls at, or `STRAIGHT`. */
  via: number[];
}

/** A time in which a bus could be plugged in, in the minutes of its own service day. */
export interface ChargingWindow {
  site: number;
  start: number;
  end: number;
}

export interface Stay extends ChargingWindow {
  duty: number;
  /** The position in the duty of the trip that it follows. */
  afterTrip: number;
  /** Used since the stay before, or since the morning. */
  usedKwh: number;
  isNight: boolean;
}

export function layoverWindow(timetable: Timetable, before: number, after: number, site: number): ChargingWindow {
  return { site, start: timetable.pluggedInAt(before, site), end: timetable.leavesAt(site, after) };
}

/** From the bus's return until it leaves again the next morning. */
export function nightWindow(timetable: Timetable, last: number, first: number, depot: number): ChargingWindow {
  const window = layoverWindow(timetable, last, first, depot);
  window.end += DAY_MINUTES;
  return window;
}

export function deadheadKm(timetable: Timetable, { depot, trips, via }: Duty): number {
  let km = timetable.km(depot, timetable.from[trips[0]]) + timetable.km(timetable.to[trips[trips.length - 1]], depot);
  via.forEach((site, gap) => {
    const [origin, destination] = [timetable.to[trips[gap]], timetable.from[trips[gap + 1]]];
    const turn = site === STRAIGHT ? origin : site;
    km += timetable.km(origin, turn) + timetable.km(turn, destination);
  });
  return km;
}

/** A duty's stays at the sites that have chargers. The night is always the last, even where it cannot charge. */
export function staysOf(problem: Problem, duty: Duty, dutyIndex: number, hasChargers: readonly boolean[]): Stay[] {
  const { timetable } = problem;
  const { depot, trips, via } = duty;
  const driveKwh = (origin: number, destination: number) =>
    timetable.km(origin, destination) * problem.busCase.bus.kwhPerKm;
  const stays: Stay[] = [];
  let usedKwh = 0;
  let place = depot;
  trips.forEach((trip, position) => {
    usedKwh += driveKwh(place, timetable.from[trip]) + timetable.kwh[trip];
    place = timetable.to[trip];
    const isNight = position === trips.length - 1;
    const site = isNight ? depot : via[position];
    if (site === STRAIGHT) return;
    usedKwh += driveKwh(place, site);
    place = site;
    const window = isNight
      ? nightWindow(timetable, trip, trips[0], depot)
      : layoverWindow(timetable, trip, trips[position + 1], site);
    if (!isNight && !(hasChargers[site] && window.end > window.start)) return;
    stays.push({ ...window, duty: dutyIndex, afterTrip: position, usedKwh, isNight });
    usedKwh = 0;
  });
  return stays;
}
