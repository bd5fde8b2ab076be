import type { Duty } from '../problem/duty';
import type { Problem, ProblemBusType } from '../problem/problem';
import { BatteryLabel } from './battery-label';
import {
  CONNECTION_COUNT,
  COST,
  FIRST_CONNECTION,
  IN_KWH,
  LATE_MINUTES,
  LEAST_COST,
  OFFER_COUNT,
  OFFERS,
  OUT_KWH,
  RECORD_SIZE,
  SITE,
  type ConnectionCache,
} from './connection-cache';

/** How many ways through a duty are followed at once. A short duty can afford more. */
const MAX_LABELS = { short: 10, long: 4 };
const MAX_TRIPS_OF_SHORT_DUTY = 8;
const MAX_DEPOTS_TRIED = 4;
/** Working a connection out takes as long as crossing this many gaps. */
const CONNECTION_WORK = 4;
/** A shortfall below this is rounding. */
export const IGNORED_KWH = 1e-6;

/** Why no bus can drive a duty, if it is not for lack of energy. The search counts each as energy that is short. */
export type DutyFault = 'no depot' | 'over a day' | 'barred type' | 'no bus left';

export interface PricedDuty extends Duty {
  cost: number;
  shortKwh: number;
  fault?: DutyFault;
  /** By gap, with the night last. */
  boughtKwh: number[];
}

/** Prices a chain of trips for one type of bus: picks its depot and each layover's site, and buys its energy. */
export class DutyPricer {
  /** Gaps crossed so far, which is the search's measure of work. */
  work = 0;
  /** Of the chain priced last. */
  shortKwh = 0;
  /** A typical price, at which energy still in the battery is valued when ways are compared. */
  typicalPricePerKwh = 0;

  private readonly bus: ProblemBusType;
  private readonly records: Float64Array;
  private labels: BatteryLabel[] = [];
  private branches: BatteryLabel[] = [];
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
  private barredTrips = 0;
  private bestDepot = 0;

  /** Each fault counts as `faultKwh` short. */
  constructor(
    problem: Problem,
    readonly cache: ConnectionCache,
    readonly depots: readonly number[],
    private readonly faultKwh: number,
  ) {
    this.bus = problem.busTypes[cache.type];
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
    const { tripKwh, tripCost, isBarred } = this.bus;
    cache.reserve(trips.length + depots.length);
    let serviceKwh = 0;
    let serviceCost = 0;
    let gapsCost = 0;
    let barredTrips = 0;
    for (let at = 0; at < trips.length; at++) {
      const trip = trips[at];
      serviceKwh += tripKwh[trip];
      serviceCost += tripCost[trip];
      barredTrips += isBarred[trip];
      if (at > 0) gapsCost += records[(gaps[at - 1] = cache.gap(trips[at - 1], trip)) + LEAST_COST];
    }
    let leastNightCost = Infinity;
    for (let at = 0; at < depots.length; at++) {
      this.nights[at] = cache.gap(trips[trips.length - 1], trips[0], depots[at]);
      this.nightCosts[at] = records[this.nights[at] + LEAST_COST];
      leastNightCost = Math.min(leastNightCost, this.nightCosts[at]);
    }
    this.work += trips.length / 2 + 2 + CONNECTION_WORK * cache.written;
    cache.written = 0;
    this.trips = trips;
    this.serviceCost = serviceCost;
    this.barredTrips = barredTrips;
    this.leastDayCost = serviceCost + gapsCost + serviceKwh * cache.lowestPricePerKwh;
    return leastNightCost < Infinity ? this.leastDayCost + leastNightCost : serviceCost;
  }

  /** As `price`, for the chain scanned last. */
  priceScanned(penaltyPerKwh: number, limit = Infinity): number {
    const { nightCosts } = this;
    const barredKwh = this.barredTrips * this.faultKwh;
    const floor = this.leastDayCost + barredKwh * penaltyPerKwh;
    let best = Infinity;
    let hasDepot = false;
    for (let tried = 0; tried < MAX_DEPOTS_TRIED; tried++) {
      let nearest = 0;
      for (let at = 1; at < nightCosts.length; at++) if (nightCosts[at] < nightCosts[nearest]) nearest = at;
      hasDepot ||= nightCosts[nearest] < Infinity;
      if (floor + nightCosts[nearest] >= Math.min(best, limit)) break;
      nightCosts[nearest] = Infinity;
      const label = this.drive(nearest, penaltyPerKwh);
      const cost = this.serviceCost + label.score + barredKwh * penaltyPerKwh;
      if (cost >= best) continue;
      best = cost;
      this.shortKwh = label.shortKwh + barredKwh;
      this.bestDepot = nearest;
    }
    if (hasDepot || limit < Infinity) return best;
    // Counted as several batteries, so that the search can still work its way out.
    this.bestDepot = 0;
    this.shortKwh = 4 * this.faultKwh;
    return this.serviceCost + this.shortKwh * penaltyPerKwh;
  }

  /** As `price`, with all that was chosen. */
  describe(trips: number[], penaltyPerKwh: number): PricedDuty {
    const { records } = this;
    const cost = this.price(trips, penaltyPerKwh);
    const night = this.nights[this.bestDepot] + FIRST_CONNECTION;
    const chosen = this.gaps.slice(0, trips.length - 1).map((gap) => gap + FIRST_CONNECTION);
    const boughtKwh = trips.map(() => 0);
    const hasDepot = records[night + COST] < Infinity;
    if (hasDepot) {
      let { trail } = this.drive(this.bestDepot, penaltyPerKwh);
      for (let gap = chosen.length - 1; gap >= 0; gap--) {
        if (records[this.gaps[gap] + CONNECTION_COUNT] === 1) continue;
        chosen[gap] = this.trailConnections[trail];
        trail = this.trailParents[trail];
      }
      const label = new BatteryLabel(this.bus.usableKwh, boughtKwh);
      label.fill();
      label.burn(records[night + OUT_KWH]);
      chosen.forEach((connection, gap) => this.cross(label, this.bus.tripKwh[trips[gap]], connection, gap));
      this.endDay(label, night, chosen.length);
    }
    const isLate = records[night + LATE_MINUTES] > 0;
    return {
      type: this.cache.type,
      depot: this.depots[this.bestDepot],
      trips,
      via: chosen.map((connection) => records[connection + SITE] | 0),
      cost,
      shortKwh: this.shortKwh,
      fault: !hasDepot ? 'no depot' : this.barredTrips ? 'barred type' : isLate ? 'over a day' : undefined,
      boughtKwh,
    };
  }

  private cross(label: BatteryLabel, tripKwh: number, connection: number, gap: number): void {
    this.reachSite(label, tripKwh, connection, gap);
    const outKwh = this.records[connection + OUT_KWH];
    if (outKwh > 0) label.burn(outKwh);
  }

  /** Rule 6: the bus must be full again, so all that it then holds is bought and the rest is short. */
  private endDay(label: BatteryLabel, night: number, gap: number): void {
    this.reachSite(label, this.bus.tripKwh[this.trips[this.trips.length - 1]], night, gap);
    label.burn(this.bus.usableKwh);
    label.shortKwh += this.records[night + LATE_MINUTES];
  }

  private reachSite(label: BatteryLabel, tripKwh: number, connection: number, gap: number): void {
    const { records } = this;
    label.paid += records[connection + COST];
    label.burn(tripKwh + records[connection + IN_KWH]);
    label.accept(records, connection + OFFERS, records[connection + OFFER_COUNT] | 0, gap);
  }

  /** The best label at the end of the day, with the cost of its connections and its energy as its score. */
  private drive(depotPlace: number, penaltyPerKwh: number): BatteryLabel {
    const { trips, records, gaps } = this;
    const night = this.nights[depotPlace] + FIRST_CONNECTION;
    this.trailLength = 0;
    this.labels[0] ??= new BatteryLabel(this.bus.usableKwh);
    this.labels[0].fill();
    this.labels[0].burn(records[night + OUT_KWH]);

    const maxLabels = trips.length <= MAX_TRIPS_OF_SHORT_DUTY ? MAX_LABELS.short : MAX_LABELS.long;
    let count = 1;
    for (let gap = 0; gap < trips.length - 1; gap++) {
      const ways = records[gaps[gap] + CONNECTION_COUNT] | 0;
      const connection = gaps[gap] + FIRST_CONNECTION;
      const tripKwh = this.bus.tripKwh[trips[gap]];
      this.work += count * ways;
      if (ways > 1) count = this.branch(count, tripKwh, connection, ways, penaltyPerKwh, maxLabels);
      else for (let at = 0; at < count; at++) this.cross(this.labels[at], tripKwh, connection, gap);
    }

    let best = this.labels[0];
    for (let at = 0; at < count; at++) {
      const label = this.labels[at];
      this.endDay(label, night, 0);
      label.score = label.paid + label.shortKwh * penaltyPerKwh;
      if (label.score < best.score) best = label;
    }
    return best;
  }

  /** Sends every label through every connection, and keeps a few that no other beats in both cost and charge. */
  private branch(count: number, tripKwh: number, first: number, ways: number, penalty: number, maxLabels: number) {
    const { labels, branches } = this;
    let made = 0;
    for (let at = 0; at < count; at++)
      for (let connection = first; connection < first + ways * RECORD_SIZE; connection += RECORD_SIZE) {
        const label = (branches[made] ??= new BatteryLabel(this.bus.usableKwh));
        label.copy(labels[at]);
        this.cross(label, tripKwh, connection, 0);
        label.rank(this.typicalPricePerKwh, penalty);
        this.trailParents[this.trailLength] = label.trail;
        this.trailConnections[this.trailLength] = connection;
        label.trail = this.trailLength++;
        let place = made++;
        for (; place > 0 && branches[place - 1].score > label.score; place--) branches[place] = branches[place - 1];
        branches[place] = label;
      }

    let kept = 1;
    for (let at = 1; at < made; at++) {
      const label = branches[at];
      const gainKwh = label.heldKwh - branches[kept - 1].heldKwh;
      if (gainKwh <= IGNORED_KWH || gainKwh * penalty <= label.score - branches[kept - 1].score) continue;
      branches[at] = branches[kept];
      branches[kept++] = label;
    }
    for (; kept > maxLabels; kept--) {
      let closest = 1;
      for (let at = 2; at < kept - 1; at++)
        if (branches[at].heldKwh - branches[at - 1].heldKwh < branches[closest].heldKwh - branches[closest - 1].heldKwh)
          closest = at;
      const dropped = branches[closest];
      for (let at = closest; at < kept - 1; at++) branches[at] = branches[at + 1];
      branches[kept - 1] = dropped;
    }
    this.labels = branches;
    this.branches = labels;
    return kept;
  }
}
