import { layoverWindow, nightWindow, type Duty, type ChargingWindow } from './duty';
import { range } from '../numbers';
import type { Problem } from './problem';
import { STRAIGHT, TIME_SLACK_MINUTES } from './timetable';

/** One way from the end of a trip to the start of another. A night leads from a duty's last trip back to its first. */
export interface Connection {
  before: number;
  after: number;
  site: number;
  isNight: boolean;
  inKwh: number;
  outKwh: number;
  km: number;
  /** Where and when the bus could charge, if at all. */
  window?: ChargingWindow;
}

function connection(
  { timetable, busCase }: Problem,
  before: number,
  after: number,
  site: number,
  isNight: boolean,
): Connection {
  const turn = site === STRAIGHT ? timetable.to[before] : site;
  const [inKm, outKm] = [timetable.km(timetable.to[before], turn), timetable.km(turn, timetable.from[after])];
  const window =
    site === STRAIGHT ? undefined : (isNight ? nightWindow : layoverWindow)(timetable, before, after, site);
  const [inKwh, outKwh] = [inKm * busCase.bus.kwhPerKm, outKm * busCase.bus.kwhPerKm];
  return {
    before,
    after,
    site,
    isNight,
    inKwh,
    outKwh,
    km: inKm + outKm,
    window: window && window.end > window.start ? window : undefined,
  };
}

/** The connections that given duties make. */
export const connectionsIn = (problem: Problem, duties: readonly Duty[]): Connection[] =>
  duties.flatMap(({ trips, via, depot }) =>
    trips.map((trip, gap) =>
      connection(problem, trip, trips[(gap + 1) % trips.length], via[gap] ?? depot, gap === via.length),
    ),
  );

/** Every connection that a valid plan could need. */
export function connectionsOf(problem: Problem): Connection[] {
  const { timetable, usableKwh } = problem;
  const { tripCount, kwh } = timetable;
  const connect = (before: number, after: number, site: number, isNight: boolean) =>
    connection(problem, before, after, site, isNight);
  const isInReach = ({ before, after, inKwh, outKwh }: Connection) =>
    Math.max(kwh[before] + inKwh, outKwh + kwh[after]) <= usableKwh + 1e-9;

  const byDay = (before: number, after: number): Connection[] => {
    const [origin, destination] = [timetable.to[before], timetable.from[after]];
    const spareMinutes = timetable.spareMinutes(before, after);
    const straight =
      timetable.minutes(origin, destination) <= spareMinutes ? [connect(before, after, STRAIGHT, false)] : [];
    const calls = range(timetable.siteCount)
      .filter((site) => timetable.mayVisit(site, origin, destination))
      .filter((site) => timetable.minutes(origin, site) + timetable.minutes(site, destination) <= spareMinutes)
      .map((site) => connect(before, after, site, false))
      .filter(({ window, km }) => window || !straight.some((way) => way.km <= km));
    // A call that adds no distance does all that going straight does.
    return [...straight.filter((way) => !calls.some(({ km }) => km <= way.km)), ...calls];
  };
  const byNight = (last: number, first: number): Connection[] =>
    timetable.depots
      .filter((depot) => {
        const { start, end } = nightWindow(timetable, last, first, depot);
        return end - start + timetable.rules.plugMinutes >= -TIME_SLACK_MINUTES;
      })
      .map((depot) => connect(last, first, depot, true));

  const days = range(tripCount)
    .flatMap((before) => range(tripCount).flatMap((after) => byDay(before, after)))
    .filter(isInReach);
  const nights = range(tripCount).flatMap((first) =>
    [...reachableFrom(first, days)].flatMap((last) => byNight(last, first)),
  );
  return [...days, ...nights.filter(isInReach)];
}

/** The trips that can be in a duty that starts with `first`, itself included. */
export function reachableFrom(first: number, connections: readonly Connection[]): Set<number> {
  const reached = new Set([first]);
  for (const { before, after, isNight } of connections) if (!isNight && reached.has(before)) reached.add(after);
  return reached;
}
