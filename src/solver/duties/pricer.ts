import { range } from '../numbers';
import { PRICING, SHORT_DUTY_TRIPS } from '../params';
import type { ProblemBusType } from '../problem/problem';
import { BatteryLabels } from './battery-labels';
import {
  CONNECTION_COUNT,
  COST,
  FIRST_CONNECTION,
  LATE_MINUTES,
  LEAST_COST,
  MAX_CONNECTIONS,
  RECORD_SIZE,
  type ConnectionCache,
} from './connection-cache';
import { Driver } from './driver';

const LABEL_COUNT = PRICING.labels.short * (MAX_CONNECTIONS + 1);
/** A shortfall below this is rounding. */
export const IGNORED_KWH = 1e-6;

/** Prices a chain of trips from scratch, for one type of bus: picks its depot and each layover's site. */
export class DutyPricer {
  /** Connections crossed so far, which is the search's measure of work. */
  work = 0;
  /** A typical price, at which energy still in the battery is valued when ways are compared. */
  typicalPricePerKwh = 0;
  // Of the chain priced last.
  shortKwh = 0;
  depot = 0;
  /** After each trip, where its connection is in the cache. They hold until the cache's next `reserve`. */
  readonly chosen: number[] = [];

  private readonly driver: Driver;
  private readonly records: Float64Array;
  /** Label numbers: those being followed, and after them those that are free. */
  private readonly order = Int32Array.from(range(LABEL_COUNT));
  private readonly scores = new Float64Array(LABEL_COUNT);
  private readonly trails = new Int32Array(LABEL_COUNT);
  private readonly trailParents: number[] = [];
  private readonly trailConnections: number[] = [];
  private trailLength = 0;
  // What `scan` found.
  private trips: readonly number[] = [];
  private readonly gaps: number[] = [];
  private readonly nights: Int32Array;
  private readonly nightCosts: Float64Array;
  private serviceCost = 0;
  private leastDayCost = 0;

  /** A duty that no bus can drive counts as some `faultKwh` short. */
  constructor(
    bus: ProblemBusType,
    readonly cache: ConnectionCache,
    readonly depots: readonly number[],
    private readonly faultKwh: number,
  ) {
    this.driver = new Driver(new BatteryLabels(LABEL_COUNT), bus, faultKwh);
    this.records = cache.records;
    this.nights = new Int32Array(depots.length);
    this.nightCosts = new Float64Array(depots.length);
  }

  /** The chain's cost without the bus; or Infinity, quickly, where it surely comes to `limit` or more. */
  price(trips: readonly number[], penaltyPerKwh: number, limit = Infinity): number {
    this.scan(trips);
    return this.priceScanned(penaltyPerKwh, limit);
  }

  /** Looks a chain's connections up, and returns a floor under its price. */
  scan(trips: readonly number[]): number {
    const { cache, gaps, records, depots } = this;
    const { tripKwh, tripCost } = this.driver.bus;
    cache.reserve(trips.length + depots.length);
    let serviceKwh = 0;
    let serviceCost = 0;
    let gapsCost = 0;
    for (let at = 0; at < trips.length; at++) {
      serviceKwh += tripKwh[trips[at]];
      serviceCost += tripCost[trips[at]];
      if (at > 0) gapsCost += records[(gaps[at - 1] = cache.gap(trips[at - 1], trips[at])) + LEAST_COST];
    }
    let leastNightCost = Infinity;
    for (let at = 0; at < depots.length; at++) {
      this.nights[at] = cache.gap(trips[trips.length - 1], trips[0], depots[at]);
      this.nightCosts[at] = records[this.nights[at] + LEAST_COST];
      leastNightCost = Math.min(leastNightCost, this.nightCosts[at]);
    }
    this.work += trips.length / 2 + 2;
    this.trips = trips;
    this.serviceCost = serviceCost;
    this.leastDayCost = serviceCost + gapsCost + serviceKwh * cache.lowestPricePerKwh;
    return leastNightCost < Infinity ? this.leastDayCost + leastNightCost : serviceCost;
  }

  /** As `price`, for the chain scanned last. */
  priceScanned(penaltyPerKwh: number, limit = Infinity): number {
    const { nightCosts } = this;
    let best = Infinity;
    let hasDepot = false;
    for (let tried = 0; tried < PRICING.depotsTried; tried++) {
      let nearest = 0;
      for (let at = 1; at < nightCosts.length; at++) if (nightCosts[at] < nightCosts[nearest]) nearest = at;
      hasDepot ||= nightCosts[nearest] < Infinity;
      if (this.leastDayCost + nightCosts[nearest] >= Math.min(best, limit)) break;
      nightCosts[nearest] = Infinity;
      const label = this.drive(this.nights[nearest] + FIRST_CONNECTION, penaltyPerKwh);
      if (this.scores[label] >= best) continue;
      best = this.scores[label];
      this.shortKwh = this.driver.labels.shortKwh(label);
      this.choose(nearest, this.trails[label]);
    }
    if (hasDepot || limit < Infinity) return best;
    // Counted as several batteries, so that the search can still work its way out.
    this.choose(0, -1);
    this.shortKwh = 4 * this.faultKwh;
    return this.serviceCost + this.shortKwh * penaltyPerKwh;
  }

  private choose(depotPlace: number, lastTrail: number): void {
    const { chosen, gaps, trips } = this;
    this.depot = this.depots[depotPlace];
    chosen[trips.length - 1] = this.nights[depotPlace] + FIRST_CONNECTION;
    for (let gap = trips.length - 2, trail = lastTrail; gap >= 0; gap--) {
      const hadChoice = trail >= 0 && this.records[gaps[gap] + CONNECTION_COUNT] > 1;
      chosen[gap] = hadChoice ? this.trailConnections[trail] : gaps[gap] + FIRST_CONNECTION;
      if (hadChoice) trail = this.trailParents[trail];
    }
  }

  /** The best label at the end of the day, with the duty's whole cost as its score. */
  private drive(night: number, penaltyPerKwh: number): number {
    const { trips, records, gaps, driver, order, scores } = this;
    const maxLabels = trips.length <= SHORT_DUTY_TRIPS ? PRICING.labels.short : PRICING.labels.long;
    this.trailLength = 0;
    this.trails[order[0]] = -1;
    driver.pullOut(order[0], records, night);
    let count = 1;
    for (let gap = 0; gap < trips.length; gap++) {
      for (let at = 0; at < count; at++) driver.serve(order[at], trips[gap]);
      if (gap === trips.length - 1) break;
      const ways = records[gaps[gap] + CONNECTION_COUNT] | 0;
      const first = gaps[gap] + FIRST_CONNECTION;
      this.work += count * ways;
      if (ways > 1) count = this.prune(this.branch(count, first, ways, penaltyPerKwh), penaltyPerKwh, maxLabels);
      else for (let at = 0; at < count; at++) driver.cross(order[at], records, first);
    }

    let best = order[0];
    for (let at = 0; at < count; at++) {
      const label = order[at];
      driver.pullIn(label, records, night);
      driver.labels.pay(label, records[night + COST], records[night + LATE_MINUTES]);
      scores[label] = driver.labels.paid(label) + driver.labels.shortKwh(label) * penaltyPerKwh;
      if (scores[label] < scores[best]) best = label;
    }
    return best;
  }

  /** Sends every label through every connection, sorts them by rank, and returns how many there are. */
  private branch(count: number, first: number, ways: number, penaltyPerKwh: number): number {
    const { order, driver, scores, trails } = this;
    const made = count * ways;
    // The copies go first, while their originals are still as they were.
    for (let at = made - 1; at >= 0; at--) {
      const label = order[at];
      const parent = order[at % count];
      const connection = first + ((at / count) | 0) * RECORD_SIZE;
      if (label !== parent) driver.labels.copy(label, parent);
      driver.cross(label, this.records, connection);
      scores[label] = driver.labels.rank(label, this.typicalPricePerKwh, penaltyPerKwh);
      this.trailParents[this.trailLength] = trails[parent];
      this.trailConnections[this.trailLength] = connection;
      trails[label] = this.trailLength++;
    }
    for (let at = 1; at < made; at++) {
      const label = order[at];
      let place = at;
      for (; place > 0 && scores[order[place - 1]] > scores[label]; place--) order[place] = order[place - 1];
      order[place] = label;
    }
    return made;
  }

  /** Keeps a few labels that no other beats in both cost and charge. */
  private prune(count: number, penaltyPerKwh: number, maxLabels: number): number {
    const { order, scores } = this;
    const { labels } = this.driver;
    let kept = 1;
    for (let at = 1; at < count; at++) {
      const label = order[at];
      const gainKwh = labels.heldKwh(label) - labels.heldKwh(order[kept - 1]);
      if (gainKwh <= IGNORED_KWH || gainKwh * penaltyPerKwh <= scores[label] - scores[order[kept - 1]]) continue;
      order[at] = order[kept];
      order[kept++] = label;
    }
    for (; kept > maxLabels; kept--) {
      let closest = 1;
      for (let at = 2; at < kept - 1; at++) if (this.stepKwh(at) < this.stepKwh(closest)) closest = at;
      const dropped = order[closest];
      for (let at = closest; at < kept - 1; at++) order[at] = order[at + 1];
      order[kept - 1] = dropped;
    }
    return kept;
  }

  private stepKwh(at: number): number {
    return this.driver.labels.heldKwh(this.order[at]) - this.driver.labels.heldKwh(this.order[at - 1]);
  }
}
