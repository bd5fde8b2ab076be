import { driveKwh } from '../../model/bus-types';
import { groupBy } from '../../model/group-by';
import { DAY_MINUTES } from '../../model/time';
import { firstAtLeast, range } from '../numbers';
import { connectionsBetween, leastCost, mayCharge } from './connections';
import type { Problem } from './problem';
import { Reach } from './reach';
import { STRAIGHT, TIME_SLACK_MINUTES, type Timetable } from './timetable';

/**
 * Where a bus can wait. Every stop has a `day` timeline, and every depot a `night`. A bus that calls at a site just after
 * or before a depot can wait at that depot instead, unpaid, so such calls have timelines of their own.
 */
const TIMELINE_KINDS = ['day', 'night', 'after depot', 'before depot'] as const;

export interface Moment {
  /** `stop + stopCount × kind`. Each kept link has a kind of its own, and two negative timelines at no stop. */
  timeline: number;
  minute: number;
}

export const stopOf = ({ stopCount }: Timetable, timeline: number): number =>
  timeline < 0 ? stopCount : timeline % stopCount;

export const isNightTimeline = ({ stopCount }: Timetable, timeline: number): boolean =>
  TIMELINE_KINDS[Math.floor(timeline / stopCount)] === 'night';

export interface Arc {
  kind: 'trip' | 'deadhead' | 'pull-out';
  /** Only for a trip. */
  trip?: number;
  from: Moment;
  to: Moment;
  kwh: number;
  /** Besides power and changes of route. Along any duty's arcs, the costs add up to no more than the duty's. */
  cost: number;
}

const distinctTimes = (trips: readonly number[], stops: Int32Array, times: Float64Array): Map<number, number[]> =>
  new Map(
    [...groupBy(trips, (trip) => stops[trip])].map(([stop, own]) => [
      stop,
      [...new Set(own.map((trip) => times[trip]))].sort((a, b) => a - b),
    ]),
  );

const keptEnd = ({ end }: Timetable, trip: number): Moment => ({ timeline: -1 - 2 * trip, minute: end[trip] });
const keptStart = ({ start }: Timetable, trip: number): Moment => ({ timeline: -2 - 2 * trip, minute: start[trip] });

/** Rule 32: the ways across a kept link, on which its bus meets no other. */
function keptArcs(problem: Problem, type: number, before: number): Arc[] {
  const { timetable, busTypes } = problem;
  const after = timetable.keptNext[before];
  const [from, to] = [keptEnd(timetable, before), keptStart(timetable, after)];
  return connectionsBetween(problem, type, before, after).flatMap((way): Arc[] => {
    const cost = leastCost(problem, way) - (way.changesRoute ? busTypes[type].routeChangeCost : 0);
    if (!mayCharge(problem, way)) return [{ kind: 'deadhead', from, to, kwh: way.inKwh + way.outKwh, cost }];
    const timeline = way.site + timetable.stopCount * (TIMELINE_KINDS.length + before);
    return [
      { kind: 'deadhead', from, to: { timeline, minute: way.start }, kwh: way.inKwh, cost },
      { kind: 'deadhead', from: { timeline, minute: way.end }, to, kwh: way.outKwh, cost: 0 },
    ];
  });
}

/** The trips of the runs that a type may serve, unless they are kept and surely empty its battery. */
function possibleTrips(problem: Problem, type: number): number[] {
  const { isBarred } = problem.busTypes[type];
  const reach = new Reach(problem, type);
  return problem.timetable.runs
    .filter((run) => run.every((trip) => !isBarred[trip]) && (run.length === 1 || reach.runsOutOn(run) === undefined))
    .flat();
}

/**
 * A time-space network on which every valid duty of one bus type can be traced, or undefined if it would have more than
 * `maxArcs`. A bus drives to a site as soon as its trip ends, and away from one as late as it can. Layover and plug-in
 * time are left out, but on kept links.
 */
export function networkArcs(problem: Problem, type: number, maxArcs: number): Arc[] | undefined {
  const { timetable, busCase } = problem;
  const bus = problem.busTypes[type];
  const trips = possibleTrips(problem, type);
  // Recovery counts as part of its trip. Not so for a paid driver, who may spend it at a depot or be paid for it.
  const heldMinutes = timetable.recoveryMinutes.map((minutes) => (bus.costPerPaidMinute > 0 ? 0 : minutes));
  const freeAt = timetable.end.map((end, trip) => end + heldMinutes[trip]);
  const mostHeldMinutes = Math.max(0, ...heldMinutes);
  const arrivals = distinctTimes(
    trips.filter((trip) => timetable.endsRun(trip)),
    timetable.to,
    freeAt,
  );
  const departures = distinctTimes(
    trips.filter((trip) => timetable.startsRun(trip)),
    timetable.from,
    timetable.start,
  );
  const at = (stop: number, minute: number, kind: (typeof TIMELINE_KINDS)[number] = 'day'): Moment => ({
    timeline: stop + timetable.stopCount * TIMELINE_KINDS.indexOf(kind),
    minute,
  });
  // A paid wait runs from one arc's end to the next one's start, so each of the two carries one of its ends.
  const paidClock = ({ timeline, minute }: Moment) =>
    timeline >= 0 && timeline < timetable.stopCount && !timetable.isDepot(timeline) ? minute : 0;
  const waitCost = (from: Moment, to: Moment) => (paidClock(from) - paidClock(to)) * bus.costPerPaidMinute;

  const arcs = trips.map((trip): Arc => {
    const from = timetable.startsRun(trip)
      ? at(timetable.from[trip], timetable.start[trip])
      : keptStart(timetable, trip);
    const to = timetable.endsRun(trip) ? at(timetable.to[trip], freeAt[trip]) : keptEnd(timetable, trip);
    return { kind: 'trip', trip, from, to, kwh: bus.tripKwh[trip], cost: bus.tripCost[trip] + waitCost(from, to) };
  });
  for (const trip of trips) if (!timetable.endsRun(trip)) arcs.push(...keptArcs(problem, type, trip));
  const drive = (from: Moment, to: Moment, kind: Arc['kind'] = 'deadhead') => {
    const [origin, destination] = [stopOf(timetable, from.timeline), stopOf(timetable, to.timeline)];
    const way = { km: timetable.km(origin, destination), minutes: timetable.minutes(origin, destination) };
    if (from.timeline === to.timeline || way.km === Infinity || driveKwh(bus, way) > bus.usableKwh + 1e-9) return;
    const minutes = kind === 'pull-out' ? way.minutes : to.minute - from.minute;
    const cost = way.km * bus.deadheadCostPerKm + minutes * bus.costPerPaidMinute + waitCost(from, to);
    arcs.push({ kind, from, to, kwh: driveKwh(bus, way), cost });
  };

  // A fuel bus calls at a site only to stand at a depot, or where a table makes it a shortcut.
  const isHub = (stop: number) =>
    stop < timetable.siteCount && (!bus.isFuel || timetable.isDepot(stop) || Boolean(busCase.deadhead.table?.length));
  const hubs = range(timetable.siteCount).filter(isHub);
  const isVisited = (site: number) => timetable.mayVisit(site, STRAIGHT, STRAIGHT);
  const waitsUnpaid = (ends: Map<number, number[]>) =>
    bus.costPerPaidMinute > 0 && timetable.depots.some((depot) => ends.has(depot));
  const [unpaidAfter, unpaidBefore] = [waitsUnpaid(arrivals), waitsUnpaid(departures)];

  for (const [stop, minutes] of arrivals)
    for (const minute of minutes) {
      // Recovery does not count towards the 24 hours in which a bus must be home.
      const leaves = (kind?: string) => (kind === 'night' ? minute - mostHeldMinutes : minute);
      const reach = (site: number, kind?: (typeof TIMELINE_KINDS)[number]) =>
        drive(at(stop, minute), at(site, leaves(kind) + timetable.minutes(stop, site), kind));
      for (const site of hubs) {
        if (isVisited(site) || departures.has(site)) reach(site);
        if (timetable.isDepot(site)) reach(site, 'night');
        else if (unpaidAfter && timetable.isDepot(stop)) reach(site, 'after depot');
        else if (unpaidBefore) reach(site, 'before depot');
      }
    }
  for (const [stop, minutes] of departures)
    for (const minute of minutes) {
      const leaves = (site: number) => minute - timetable.minutes(site, stop);
      for (const site of hubs) {
        if (isVisited(site) || arrivals.has(site)) drive(at(site, leaves(site)), at(stop, minute));
        if (timetable.isDepot(site)) drive(at(site, leaves(site) + DAY_MINUTES, 'night'), at(stop, minute), 'pull-out');
        else {
          if (unpaidAfter) drive(at(site, leaves(site), 'after depot'), at(stop, minute));
          if (unpaidBefore && timetable.isDepot(stop)) drive(at(site, leaves(site), 'before depot'), at(stop, minute));
        }
      }
    }
  // Between two other stops, only the last arrival that still catches a departure needs an arc to it.
  for (const [origin, ends] of arrivals)
    for (const [destination, starts] of departures) {
      if (arcs.length > maxArcs) return undefined;
      if (isHub(origin) || isHub(destination)) continue;
      const caught = ends.map((end) =>
        firstAtLeast(starts, end + timetable.minutes(origin, destination) - TIME_SLACK_MINUTES),
      );
      caught.forEach((start, index) => {
        if (start < starts.length && start !== caught[index + 1])
          drive(at(origin, ends[index]), at(destination, starts[start]));
      });
    }
  return arcs.length > maxArcs ? undefined : arcs;
}
