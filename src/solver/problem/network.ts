import { rollup } from 'd3-array';
import { driveKwh } from '../../model/bus-types';
import { DAY_MINUTES } from '../../model/time';
import { firstAtLeast, range } from '../numbers';
import { connectionsBetween, leastCost, mayCharge } from './connections';
import type { Problem, ProblemBusType } from './problem';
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
  /** The layover that a bus still owes then. It may charge or drive meanwhile, but takes its place in line that much later. */
  owedMinutes?: number;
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
  /** The most that any plan sends this way. It also keeps buses that owe a layover from circling to gain time. */
  mostBuses?: number;
}

/** By stop, and by minute in rising order: how many of the trips are there then. */
const countsByMoment = (trips: readonly number[], stops: Int32Array, times: Float64Array) =>
  rollup(
    trips.toSorted((a, b) => times[a] - times[b]),
    ({ length }) => length,
    (trip) => stops[trip],
    (trip) => times[trip],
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
 * `maxArcs`. A bus drives to a site as soon as its trip ends, and away from one as late as it can. Plug-in time counts
 * only as far as it lies within the layover, and on kept links.
 */
export function networkArcs(problem: Problem, type: number, maxArcs: number): Arc[] | undefined {
  const { timetable, busCase } = problem;
  const bus = problem.busTypes[type];
  const trips = possibleTrips(problem, type);
  // The part of a layover in which no bus can charge counts as part of its trip, and the rest is owed. A paid driver
  // owes all of the least layover, since it may be spent unpaid at a depot.
  const isPaid = bus.costPerPaidMinute > 0;
  const { minLayoverMinutes, plugMinutes } = timetable.rules;
  const owedMinutes = isPaid ? minLayoverMinutes : Math.max(0, minLayoverMinutes - plugMinutes);
  const heldMinutes = timetable.recoveryMinutes.map((minutes) =>
    isPaid ? 0 : Math.max(minutes, minLayoverMinutes) - owedMinutes,
  );
  const owing = (moment: Moment): Moment => ({ timeline: moment.timeline, minute: moment.minute, owedMinutes });
  const freeAt = timetable.end.map((end, trip) => end + heldMinutes[trip]);
  const mostHeldMinutes = Math.max(0, ...heldMinutes);
  const arrivals = countsByMoment(
    trips.filter((trip) => timetable.endsRun(trip)),
    timetable.to,
    freeAt,
  );
  const departures = countsByMoment(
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
    const to = timetable.endsRun(trip) ? owing(at(timetable.to[trip], freeAt[trip])) : keptEnd(timetable, trip);
    return {
      kind: 'trip',
      mostBuses: 1,
      trip,
      from,
      to,
      kwh: bus.tripKwh[trip],
      cost: bus.tripCost[trip] + waitCost(from, to),
    };
  });
  for (const trip of trips) if (!timetable.endsRun(trip)) arcs.push(...keptArcs(problem, type, trip));
  const drive = (from: Moment, to: Moment, mostBuses: number, kind: Arc['kind'] = 'deadhead') => {
    const [origin, destination] = [stopOf(timetable, from.timeline), stopOf(timetable, to.timeline)];
    const way = { km: timetable.km(origin, destination), minutes: timetable.minutes(origin, destination) };
    if (from.timeline === to.timeline || way.km === Infinity || driveKwh(bus, way) > bus.usableKwh + 1e-9) return;
    const minutes = kind === 'pull-out' ? way.minutes : to.minute - from.minute;
    const cost = way.km * bus.deadheadCostPerKm + minutes * bus.costPerPaidMinute + waitCost(from, to);
    arcs.push({ kind, from, to, kwh: driveKwh(bus, way), cost, mostBuses });
  };

  // A fuel bus calls at a site only to stand at a depot, or where a table makes it a shortcut.
  const isHub = (stop: number) =>
    stop < timetable.siteCount && (!bus.isFuel || timetable.isDepot(stop) || Boolean(busCase.deadhead.table?.length));
  const hubs = range(timetable.siteCount).filter(isHub);
  const isVisited = (site: number) => timetable.mayVisit(site, STRAIGHT, STRAIGHT);
  const waitsUnpaid = (ends: Map<number, unknown>) => isPaid && timetable.depots.some((depot) => ends.has(depot));
  const [unpaidAfter, unpaidBefore] = [waitsUnpaid(arrivals), waitsUnpaid(departures)];

  for (const [stop, minutes] of arrivals)
    for (const [minute, count] of minutes) {
      const from = owing(at(stop, minute));
      const reach = (site: number, kind?: (typeof TIMELINE_KINDS)[number]) => {
        const arrives = minute + timetable.minutes(stop, site);
        // No layover counts towards the 24 hours in which a bus must be home.
        drive(
          from,
          kind === 'night' ? at(site, arrives - mostHeldMinutes, kind) : owing(at(site, arrives, kind)),
          count,
        );
      };
      for (const site of hubs) {
        if (isVisited(site) || departures.has(site)) reach(site);
        if (timetable.isDepot(site)) reach(site, 'night');
        else if (unpaidAfter && timetable.isDepot(stop)) reach(site, 'after depot');
        else if (unpaidBefore) reach(site, 'before depot');
      }
    }
  for (const [stop, minutes] of departures)
    for (const [minute, count] of minutes) {
      const leaves = (site: number) => minute - timetable.minutes(site, stop);
      for (const site of hubs) {
        if (isVisited(site) || arrivals.has(site)) drive(at(site, leaves(site)), at(stop, minute), count);
        if (timetable.isDepot(site))
          drive(at(site, leaves(site) + DAY_MINUTES, 'night'), at(stop, minute), count, 'pull-out');
        else {
          if (unpaidAfter) drive(at(site, leaves(site), 'after depot'), at(stop, minute), count);
          if (unpaidBefore && timetable.isDepot(stop))
            drive(at(site, leaves(site), 'before depot'), at(stop, minute), count);
        }
      }
    }
  // Between two other stops, only the last arrival that still catches a departure needs an arc to it.
  const [endsByStop, startsByStop] = [arrivals, departures].map((byStop) =>
    [...byStop].map(([stop, counts]) => [stop, [...counts.keys()]] as const),
  );
  for (const [origin, ends] of endsByStop)
    for (const [destination, starts] of startsByStop) {
      if (arcs.length > maxArcs) return undefined;
      if (isHub(origin) || isHub(destination)) continue;
      const caught = ends.map((end) =>
        firstAtLeast(starts, end + owedMinutes + timetable.minutes(origin, destination) - TIME_SLACK_MINUTES),
      );
      caught.forEach((start, index) => {
        if (start < starts.length && start !== caught[index + 1])
          drive(owing(at(origin, ends[index])), at(destination, starts[start]), Infinity);
      });
    }
  return arcs.length > maxArcs ? undefined : arcs;
}

/**
 * One network for the duties of all types: that of a bus that needs no charging, may serve every trip at no cost, and
 * drives empty as cheaply as any.
 */
export function freestNetworkArcs(problem: Problem, maxArcs: number): Arc[] | undefined {
  const { busTypes, timetable } = problem;
  const nothing = new Float64Array(timetable.tripCount);
  const freest: ProblemBusType = {
    ...busTypes[0],
    ...{ isFuel: true, kwhPerKm: 0, auxiliaryKw: 0, tripKwh: nothing, tripCost: nothing },
    isBarred: new Uint8Array(timetable.tripCount),
    deadheadCostPerKm: Math.min(...busTypes.map(({ deadheadCostPerKm }) => deadheadCostPerKm)),
  };
  return networkArcs({ ...problem, busTypes: [freest] }, 0, maxArcs);
}
