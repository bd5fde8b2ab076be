import type { Case, Trip } from '../../model/case';
import { deadheadFinder } from '../../model/deadheads';

/** Slack for comparing fractional times, far below the audit's tolerance. */
export const TIME_SLACK_MINUTES = 1e-6;

/** As a site between two trips: the bus goes straight from one to the other. */
export const STRAIGHT = -1;

/** The trips in order of departure, and the ways between their stops, in flat arrays that the search reads fast. */
export class Timetable {
  readonly trips: Trip[];
  readonly stopIds: string[];
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly start: Float64Array;
  readonly end: Float64Array;

  /** Site indices. A site's index is also its stop's index. */
  readonly depots: number[];
  readonly siteCount: number;
  readonly stopCount: number;
  readonly rules: Case['rules'];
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

  /** Rule 4: the time between two trips that may go on deadheads. */
  spareMinutes(before: number, after: number): number {
    return this.start[after] - this.end[before] - this.rules.minLayoverMinutes + TIME_SLACK_MINUTES;
  }

  /** Eq. 35. */
  canFollow(before: number, after: number): boolean {
    return this.leastMinutes(this.to[before], this.from[after]) <= this.spareMinutes(before, after);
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
