import { changesRoute, keptLinks, leastLayoverMinutes, recoveryMinutes } from '../../model/blocks';
import type { Case, Trip } from '../../model/case';
import { deadheadFinder } from '../../model/deadheads';

/** Slack for comparing fractional times, far below the audit's tolerance. */
export const TIME_SLACK_MINUTES = 1e-6;

/** As a site between two trips: the bus goes straight from one to the other. */
export const STRAIGHT = -1;

/** As the trip that a kept link leads to or from: there is no such link. */
export const NO_TRIP = -1;

/** By route: one number for all that are joined by groups. Routes with different numbers never count as one. */
function routeFamilies({ trips, routeGroups = [] }: Case): Map<string, number> {
  const families = new Map([...trips.map(({ route }) => route), ...routeGroups.flat()].map((route, at) => [route, at]));
  for (const group of routeGroups) {
    const joined = group.map((route) => families.get(route) ?? 0);
    for (const [route, family] of families) if (joined.includes(family)) families.set(route, joined[0]);
  }
  return families;
}

/** The trips in order of departure, and the ways between their stops, in flat arrays that the search reads fast. */
export class Timetable {
  readonly trips: Trip[];
  readonly stopIds: string[];
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** Rule 31, by trip. */
  readonly recoveryMinutes: Float64Array;
  /** Rule 32, by trip: the one that its bus must run next, and the one that it must have run before. */
  readonly keptNext: Int32Array;
  readonly keptPrevious: Int32Array;
  /** The trips that must stay together on one bus, by first departure. A trip with no kept link is a run of its own. */
  readonly runs: number[][] = [];
  /** By trip. All are of one family where a change of route is free. */
  readonly routeFamily: Int32Array;

  /** Site indices. A site's index is also its stop's index. */
  readonly depots: number[];
  readonly siteCount: number;
  readonly stopCount: number;
  readonly rules: Case['rules'];
  private readonly pricedGroups?: Pick<Case, 'routeGroups'>;
  private readonly restedAt: Float64Array;
  private readonly wayKm: Float64Array;
  private readonly wayMinutes: Float64Array;
  private readonly quickestMinutes: Float64Array;

  constructor(busCase: Case) {
    this.rules = busCase.rules;
    this.trips = busCase.trips.toSorted((a, b) => a.start - b.start || a.end - b.end);
    const siteStops = busCase.sites.map((site) => site.stop);
    this.stopIds = [...new Set([...siteStops, ...this.trips.flatMap((trip) => [trip.from, trip.to])])];
    this.siteCount = siteStops.length;
    this.stopCount = this.stopIds.length;
    const stopIndex = new Map(this.stopIds.map((id, index) => [id, index]));
    const indexOf = (id: string) => stopIndex.get(id) ?? 0;
    this.from = Int32Array.from(this.trips, (trip) => indexOf(trip.from));
    this.to = Int32Array.from(this.trips, (trip) => indexOf(trip.to));
    this.start = Float64Array.from(this.trips, (trip) => trip.start);
    this.end = Float64Array.from(this.trips, (trip) => trip.end);

    this.recoveryMinutes = Float64Array.from(this.trips, (trip) => recoveryMinutes(this.rules, trip));
    this.restedAt = Float64Array.from(this.trips, (trip) => trip.end + leastLayoverMinutes(this.rules, trip));

    const tripIndex = new Map(this.trips.map((trip, index) => [trip, index]));
    this.keptNext = new Int32Array(this.tripCount).fill(NO_TRIP);
    this.keptPrevious = this.keptNext.slice();
    for (const link of keptLinks(busCase)) {
      const [before, after] = [link.before, link.after].map((trip) => tripIndex.get(trip) ?? 0);
      [this.keptNext[before], this.keptPrevious[after]] = [after, before];
    }
    for (const first of this.trips.keys()) {
      if (!this.startsRun(first)) continue;
      const run = [];
      for (let trip = first; trip !== NO_TRIP; trip = this.keptNext[trip]) run.push(trip);
      this.runs.push(run);
    }

    const families = busCase.routeChangeCost ? routeFamilies(busCase) : undefined;
    this.routeFamily = Int32Array.from(this.trips, ({ route }) => families?.get(route) ?? 0);
    this.pricedGroups = families && { routeGroups: busCase.routeGroups };

    this.depots = [...new Set(busCase.depots.map(indexOf))];

    const findDeadhead = deadheadFinder(busCase);
    this.wayKm = new Float64Array(this.stopCount ** 2);
    this.wayMinutes = new Float64Array(this.stopCount ** 2);
    let pair = 0;
    for (const origin of this.stopIds)
      for (const destination of this.stopIds) {
        const way = findDeadhead(origin, destination);
        this.wayKm[pair] = way?.km ?? Infinity;
        this.wayMinutes[pair++] = way?.minutes ?? Infinity;
      }
    // On great circles no detour is quicker than the straight way; in a table one may be.
    this.quickestMinutes = busCase.deadhead.table?.length ? this.withShortcuts(this.wayMinutes) : this.wayMinutes;
  }

  get tripCount(): number {
    return this.trips.length;
  }

  /** Infinity where there is no way. */
  km(origin: number, destination: number): number {
    return this.wayKm[origin * this.stopCount + destination];
  }

  minutes(origin: number, destination: number): number {
    return this.wayMinutes[origin * this.stopCount + destination];
  }

  /** Straight, or by way of a site. */
  minutesVia(origin: number, site: number, destination: number): number {
    return site === STRAIGHT
      ? this.minutes(origin, destination)
      : this.minutes(origin, site) + this.minutes(site, destination);
  }

  /** Straight or by way of a site, whichever is quicker. */
  leastMinutes(origin: number, destination: number): number {
    return this.quickestMinutes[origin * this.stopCount + destination];
  }

  isDepot(stop: number): boolean {
    return this.depots.includes(stop);
  }

  /** Rule 3: whether a bus may call at `site` between a trip that ends at `origin` and one from `destination`. */
  mayVisit(site: number, origin: number, destination: number): boolean {
    return this.rules.middayDepot || site === origin || site === destination || !this.isDepot(site);
  }

  /** Rule 30, where it costs something. */
  changesRoute(before: number, after: number): boolean {
    const { pricedGroups, routeFamily, trips } = this;
    if (!pricedGroups) return false;
    return (
      routeFamily[before] !== routeFamily[after] || changesRoute(pricedGroups, trips[before].route, trips[after].route)
    );
  }

  /** Rule 32: only such a trip may start a duty, or follow a trip of the planner's choice. */
  startsRun(trip: number): boolean {
    return this.keptPrevious[trip] === NO_TRIP;
  }

  endsRun(trip: number): boolean {
    return this.keptNext[trip] === NO_TRIP;
  }

  /** Until when a trip holds its bus: to the end of its layover, or to the trip that a kept link leads to. */
  busyUntil(trip: number): number {
    return this.endsRun(trip) ? this.restedAt[trip] : this.start[this.keptNext[trip]];
  }

  /** Rules 4 and 31: the first minute at which a bus can start another trip, with so many minutes of deadhead between. */
  earliestStart(before: number, driveMinutes: number): number {
    return this.restedAt[before] - TIME_SLACK_MINUTES + driveMinutes;
  }

  /** Eq. 35 and rule 32: whether some way leads from one trip to the other. */
  canFollow(before: number, after: number): boolean {
    if (!this.endsRun(before)) return this.keptNext[before] === after;
    const driveMinutes = this.leastMinutes(this.to[before], this.from[after]);
    return this.earliestStart(before, driveMinutes) <= this.start[after] && this.startsRun(after);
  }

  /** Rules 3, 4, 31 and 32: whether the way by `site` does. A kept link that is driven straight needs no layover. */
  canFollowVia(before: number, after: number, site: number): boolean {
    const origin = this.to[before];
    const destination = this.from[after];
    const isKept = this.keptNext[before] === after;
    if (!isKept && !(this.endsRun(before) && this.startsRun(after))) return false;
    if (isKept && (site === STRAIGHT || site === origin || site === destination)) return true;
    return (
      this.earliestStart(before, this.minutesVia(origin, site, destination)) <= this.start[after] &&
      this.mayVisit(site, origin, destination)
    );
  }

  private withShortcuts(straight: Float64Array): Float64Array {
    const least = straight.slice();
    for (let site = 0; site < this.siteCount; site++) {
      if (!this.mayVisit(site, STRAIGHT, STRAIGHT)) continue;
      for (let origin = 0; origin < this.stopCount; origin++) {
        const firstLeg = this.minutes(origin, site);
        for (let destination = 0; destination < this.stopCount; destination++) {
          const pair = origin * this.stopCount + destination;
          least[pair] = Math.min(least[pair], firstLeg + this.minutes(site, destination));
        }
      }
    }
    return least;
  }
}
