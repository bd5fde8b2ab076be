import { driveKwh } from '../../model/bus-types';
import { DAY_MINUTES } from '../../model/time';
import { range } from '../numbers';
import type { Problem } from './problem';
import { STRAIGHT, TIME_SLACK_MINUTES } from './timetable';

/** A time in which a bus could be plugged in, in the minutes of its own service day. Empty unless `end` is later. */
export interface ChargingWindow {
  site: number;
  start: number;
  end: number;
}

/**
 * How a bus of one type gets from the end of a trip to the start of another: straight, or by way of `site`. A night
 * leads from a duty's last trip, by way of its depot, back to its first.
 */
export interface Connection extends ChargingWindow {
  type: number;
  before: number;
  after: number;
  isNight: boolean;
  /** When the bus is at the site if it runs on time. */
  arrives: number;
  changesRoute: boolean;
  /** Used on the way to the site, and on the way from it. */
  inKwh: number;
  outKwh: number;
  /** Infinity where there is no way. */
  km: number;
  paidMinutes: number;
  /** Of those, the time at the site that a bus could spend unpaid at a depot instead, before or after. */
  avoidableMinutes: number;
  /** Besides power. */
  cost: number;
}

/** Rules 2, 3, 7, 8, 17, 23, 30 and 31. Every part of the solver gets its connections here. */
export function connect(
  { timetable, busTypes }: Problem,
  type: number,
  before: number,
  after: number,
  site: number,
  isNight = false,
): Connection {
  const bus = busTypes[type];
  const origin = timetable.to[before];
  const destination = timetable.from[after];
  const turn = site === STRAIGHT ? origin : site;
  const inward = { km: timetable.km(origin, turn), minutes: timetable.minutes(origin, turn) };
  const outward = { km: timetable.km(turn, destination), minutes: timetable.minutes(turn, destination) };
  const km = inward.km + outward.km;
  const arrives = timetable.end[before] + inward.minutes;
  const leaves = timetable.start[after] + (isNight ? DAY_MINUTES : 0) - outward.minutes;
  const endsAtDepot = timetable.isDepot(origin) || timetable.isDepot(destination);
  const paidWait = (site === STRAIGHT ? endsAtDepot : timetable.isDepot(site)) ? 0 : leaves - arrives;
  const paidMinutes = inward.minutes + outward.minutes + paidWait;
  const hasWay = km < Infinity;
  const changesRoute = !isNight && timetable.changesRoute(before, after);
  const changeCost = changesRoute ? bus.routeChangeCost : 0;
  return {
    type,
    before,
    after,
    site,
    isNight,
    arrives,
    changesRoute,
    start: arrives + timetable.recoveryMinutes[before] + timetable.rules.plugMinutes,
    end: site === STRAIGHT ? arrives : leaves,
    inKwh: hasWay ? driveKwh(bus, inward) : Infinity,
    outKwh: hasWay ? driveKwh(bus, outward) : Infinity,
    km,
    paidMinutes,
    avoidableMinutes: endsAtDepot ? paidWait : 0,
    cost: hasWay ? km * bus.deadheadCostPerKm + paidMinutes * bus.costPerPaidMinute + changeCost : Infinity,
  };
}

/** What a connection costs if the bus stands at its site for no time that it could spend unpaid at a depot. */
export const leastCost = ({ busTypes }: Problem, { type, cost, avoidableMinutes }: Connection): number =>
  cost - avoidableMinutes * busTypes[type].costPerPaidMinute;

export const canCharge = ({ start, end }: ChargingWindow): boolean => end > start;

/** Rule 15: a fuel bus never does. */
export const mayCharge = ({ busTypes }: Problem, connection: Connection): boolean =>
  !busTypes[connection.type].isFuel && canCharge(connection);

/** Rules 6 and 15: by how much a night's bus would be home later than 24 hours after it left. */
export const lateMinutes = ({ arrives, end }: Connection): number => Math.max(0, arrives - end - TIME_SLACK_MINUTES);

/** Whether a connection keeps every rule but those on energy. */
export const isAllowed = ({ timetable }: Problem, way: Connection): boolean =>
  way.km < Infinity &&
  (way.isNight
    ? timetable.endsRun(way.before) && timetable.startsRun(way.after) && lateMinutes(way) === 0
    : timetable.canFollowVia(way.before, way.after, way.site));

/** Rule 6: what a bus holds above its floor on leaving a site where it took all that it could; -Infinity if it ran out. */
export const filledKwh = (usableKwh: number, arrivingKwh: number, offeredKwh: number): number =>
  arrivingKwh < -1e-9 ? -Infinity : Math.min(usableKwh, arrivingKwh + offeredKwh);

/** Every connection that a valid plan could need. */
export const allConnections = (problem: Problem): Connection[] =>
  problem.busTypes.flatMap((_, type) => connectionsOfType(problem, type));

/** Whether a full battery lasts for each of a connection's drives and the trip beside it. */
function isInReach({ busTypes }: Problem, { type, before, after, inKwh, outKwh }: Connection): boolean {
  const { tripKwh, usableKwh } = busTypes[type];
  return Math.max(tripKwh[before] + inKwh, outKwh + tripKwh[after]) <= usableKwh + 1e-9;
}

/** The ways from one trip to another that a valid plan could need, whatever the battery. */
export function connectionsBetween(problem: Problem, type: number, before: number, after: number): Connection[] {
  const { timetable } = problem;
  const isNoDearer = (one: Connection, other: Connection) =>
    leastCost(problem, one) <= leastCost(problem, other) + 1e-12 &&
    one.inKwh + one.outKwh <= other.inKwh + other.outKwh + 1e-12;
  const charges = (connection: Connection) => mayCharge(problem, connection);
  const ways = [STRAIGHT, ...range(timetable.siteCount)]
    .filter((site) => timetable.canFollowVia(before, after, site))
    .map((site) => connect(problem, type, before, after, site));
  // A way without charging is needed only if no other does all that it does.
  const isNeeded = (way: Connection, at: number) =>
    charges(way) ||
    !ways.some((other, place) => isNoDearer(other, way) && (charges(other) || place < at || !isNoDearer(way, other)));
  return ways.filter(isNeeded);
}

function connectionsOfType(problem: Problem, type: number): Connection[] {
  const { timetable, busTypes } = problem;
  const trips = range(timetable.tripCount).filter((trip) => !busTypes[type].isBarred[trip]);
  const days = trips
    .flatMap((before) => trips.flatMap((after) => connectionsBetween(problem, type, before, after)))
    .filter((way) => isInReach(problem, way));
  const nights = trips.flatMap((first) =>
    [...reachableFrom(first, days)].flatMap((last) =>
      timetable.depots.map((depot) => connect(problem, type, last, first, depot, true)),
    ),
  );
  return [...days, ...nights.filter((night) => isInReach(problem, night) && isAllowed(problem, night))];
}

/** The trips that can be in a duty that starts with `first`, itself included. */
export function reachableFrom(first: number, connections: readonly Connection[]): Set<number> {
  const reached = new Set([first]);
  for (const { before, after } of connections.filter(({ isNight }) => !isNight).sort((a, b) => a.before - b.before))
    if (reached.has(before)) reached.add(after);
  return reached;
}
