import type { Duty } from '../problem/duty';
import type { Problem, ProblemBusType } from '../problem/problem';
import type { Random } from '../runtime/random';
import { BatteryLabels } from './battery-labels';
import {
  CONNECTION_COUNT,
  COST,
  FIRST_CONNECTION,
  IN_KWH,
  LATE_MINUTES,
  OUT_KWH,
  RECORD_SIZE,
  SITE,
} from './connection-cache';
import { Driver } from './driver';
import { Chains, type Cutout, type Move } from './moves';
import { IGNORED_KWH } from './pricer';
import { NO_VEHICLE, type Vehicles } from './vehicles';

/** Why no bus can drive a duty, if it is not for lack of energy. The search counts each as energy that is short. */
export type DutyFault = 'no depot' | 'over a day' | 'barred type' | 'no bus left';

export interface PricedDuty extends Duty {
  cost: number;
  shortKwh: number;
  /** The position of the trip on which it first does, if it runs short. */
  shortAt: number;
  fault?: DutyFault;
  /** By gap, with the night last. */
  boughtKwh: number[];
}

/** A chain after a move, as estimated from the heads and tails that it is made of. */
export class Splice {
  /** Without the penalty. */
  cost = 0;
  shortKwh = 0;
  /** Its new connections in the cache, with the trips that they follow; -1 for none. */
  readonly connections = new Int32Array(3);
  readonly befores = new Int32Array(3);
}

/** Spare labels, after the heads and the tails. */
const SCRATCH_LABELS = 2;

/**
 * The duties in hand, each with its vehicle, depot and connections. Every trip has a label for the duty's head up to it
 * and one for the tail from it, so that a move is priced at its seams alone.
 */
export class Roster {
  readonly chains: Chains;
  // By chain.
  readonly vehicles: number[];
  /** With the vehicle's premium, and without the penalty. */
  readonly costs: Float64Array;
  readonly shortKwh: Float64Array;
  /** Connections crossed so far. */
  work = 0;
  private readonly depots: Int32Array;
  /** The first position whose tail label is up to date. They are made only when asked for. */
  private readonly tailsFrom: Int32Array;
  /** By trip: a copy of the record of the connection after it. */
  private readonly records: Float64Array;
  private readonly labels: BatteryLabels;
  private readonly drivers: Driver[];
  private readonly tripCount: number;

  constructor(
    private readonly problem: Problem,
    private readonly fleet: Vehicles,
    chains: readonly number[][],
    random: Random,
  ) {
    this.tripCount = problem.timetable.tripCount;
    this.chains = new Chains(problem.timetable, chains, random);
    this.vehicles = chains.map(() => NO_VEHICLE);
    [this.costs, this.shortKwh] = [new Float64Array(chains.length), new Float64Array(chains.length)];
    [this.depots, this.tailsFrom] = [new Int32Array(chains.length), new Int32Array(chains.length)];
    this.records = new Float64Array(this.tripCount * RECORD_SIZE);
    this.labels = new BatteryLabels(2 * this.tripCount + SCRATCH_LABELS);
    this.drivers = problem.busTypes.map((bus) => new Driver(this.labels, bus, fleet.faultKwh));
  }

  /** Gives a chain trips and a vehicle, and the best depot and connections for them. */
  set(chain: number, trips: number[], vehicle: number, penaltyPerKwh: number): void {
    const { fleet } = this;
    this.chains.set(chain, trips);
    this.vehicles[chain] = vehicle;
    if (!trips.length) return void (this.costs[chain] = this.shortKwh[chain] = 0);
    const cost = fleet.priceOn(vehicle, trips, penaltyPerKwh);
    const { pricer } = fleet.kindOf(vehicle);
    for (let at = 0; at < trips.length; at++) this.keep(trips[at], pricer.cache.records, pricer.chosen[at]);
    this.depots[chain] = pricer.depot;
    this.tailsFrom[chain] = trips.length;
    if (this.hasLabels(chain)) return this.driveFrom(chain, 0);
    this.shortKwh[chain] = fleet.shortKwh;
    this.costs[chain] = cost - fleet.shortKwh * penaltyPerKwh;
  }

  /** Whether a move's labels can be joined. They hold for one vehicle, and heads and tails only for one depot. */
  canSplice({ one, other }: Move): boolean {
    const { vehicles, depots } = this;
    if (vehicles[one.chain] !== vehicles[other.chain] || !this.hasLabels(one.chain) || !this.hasLabels(other.chain))
      return false;
    return depots[one.chain] === depots[other.chain] || (this.isInner(one) && this.isInner(other));
  }

  /** What a chain would save on deadheads, at most, with `kwhPrice` on their energy. It looks no connection up. */
  leastChange({ chain, cut, resume }: Cutout, donor: Cutout, kwhPrice: number): number {
    const own = this.chains.trips[chain];
    const given = this.chains.trips[donor.chain];
    const before = cut > 0 ? own[cut - 1] : -1;
    const after = resume < own.length ? own[resume] : -1;
    const added =
      donor.resume > donor.cut
        ? this.straightCost(chain, before, given[donor.cut], kwhPrice) +
          this.straightCost(chain, given[donor.resume - 1], after, kwhPrice)
        : this.straightCost(chain, before, after, kwhPrice);
    if (resume === cut) return added - this.presentCost(chain, before, after, kwhPrice);
    return (
      added -
      this.presentCost(chain, before, own[cut], kwhPrice) -
      this.presentCost(chain, own[resume - 1], after, kwhPrice)
    );
  }

  /** Estimates a chain with its cutout replaced by the donor's. Only the connections at the seams are chosen anew. */
  estimate(splice: Splice, { chain, cut, resume }: Cutout, donor: Cutout, penaltyPerKwh: number): void {
    const { labels } = this;
    const { type, pricer, premium } = this.fleet.kindOf(this.vehicles[chain]);
    const { cache } = pricer;
    const { records } = cache;
    const driver = this.drivers[type];
    const own = this.chains.trips[chain];
    const given = this.chains.trips[donor.chain];
    let from = donor.cut;
    let until = donor.resume;
    splice.befores.fill(-1);
    splice.cost = splice.shortKwh = 0;
    if (cut === 0 && from === until && resume === own.length) return;

    const first = cut > 0 ? own[0] : from < until ? given[from] : own[resume];
    const last = resume < own.length ? own[own.length - 1] : from < until ? given[until - 1] : own[cut - 1];
    const night = cache.gap(last, first, this.depots[chain]) + FIRST_CONNECTION;
    splice.befores[2] = last;
    splice.connections[2] = night;
    splice.cost = Infinity;
    if (records[night + COST] === Infinity) return;

    // The donor's part is itself a head or a tail where it takes that place.
    let headEnd = cut > 0 ? own[cut - 1] : -1;
    let tailStart = resume < own.length ? this.withTail(chain, resume) : -1;
    if (tailStart < 0 && from < until && until === given.length) tailStart = this.withTail(donor.chain, (until = from));
    else if (headEnd < 0 && from === 0 && until > 0) headEnd = given[(from = until) - 1];

    const [middle, end] = [2 * this.tripCount, 2 * this.tripCount + 1];
    const seam = from < until ? given[until - 1] : headEnd;
    const gapIn = headEnd >= 0 && from < until ? cache.gap(headEnd, given[from]) : -1;
    const gapOut = seam >= 0 && tailStart >= 0 ? cache.gap(seam, tailStart) : -1;
    const waysIn = gapIn < 0 ? 1 : records[gapIn + CONNECTION_COUNT] | 0;
    const waysOut = gapOut < 0 ? 1 : records[gapOut + CONNECTION_COUNT] | 0;
    if (gapIn >= 0) splice.befores[0] = headEnd;
    if (gapOut >= 0) splice.befores[1] = seam;
    this.work += waysIn * (until - from + waysOut + 1);

    let best = Infinity;
    for (let wayIn = 0; wayIn < waysIn; wayIn++) {
      const inward = gapIn + FIRST_CONNECTION + wayIn * RECORD_SIZE;
      if (headEnd < 0) driver.pullOut(middle, records, night);
      else labels.copy(middle, headEnd);
      if (gapIn >= 0) driver.cross(middle, records, inward);
      for (let at = from; at < until; at++) {
        driver.serve(middle, given[at]);
        if (at < until - 1) driver.cross(middle, this.records, given[at] * RECORD_SIZE);
      }
      for (let wayOut = 0; wayOut < waysOut; wayOut++) {
        const outward = gapOut + FIRST_CONNECTION + wayOut * RECORD_SIZE;
        const label = wayOut === waysOut - 1 ? middle : end;
        if (label === end) labels.copy(end, middle);
        if (gapOut >= 0) driver.cross(label, records, outward);
        if (tailStart < 0) driver.pullIn(label, records, night);
        else labels.meet(label, this.tripCount + tailStart, driver.bus.usableKwh);
        const score = labels.paid(label) + labels.shortKwh(label) * penaltyPerKwh;
        if (score >= best) continue;
        best = score;
        splice.cost = premium + labels.paid(label) + records[night + COST];
        splice.shortKwh = labels.shortKwh(label) + records[night + LATE_MINUTES];
        splice.connections[0] = inward;
        splice.connections[1] = outward;
      }
    }
  }

  /** Makes an estimate so, and works out what it really costs. */
  apply(splice: Splice, { chain, cut, resume }: Cutout, trips: number[]): void {
    const before = this.chains.trips[chain];
    if (!trips.length) return this.set(chain, trips, NO_VEHICLE, 0);
    const { records } = this.fleet.kindOf(this.vehicles[chain]).pricer.cache;
    for (let at = 0; at < 3; at++)
      if (splice.befores[at] >= 0) this.keep(splice.befores[at], records, splice.connections[at]);
    const keepsNight = cut > 0 && resume < before.length;
    const keptTails = keepsNight ? before.length - Math.max(resume, this.tailsFrom[chain]) : 0;
    this.tailsFrom[chain] = trips.length - keptTails;
    this.chains.set(chain, trips);
    this.driveFrom(chain, cut);
  }

  describe(chain: number): PricedDuty {
    const { records } = this;
    const trips = this.chains.trips[chain];
    const { type } = this.fleet.kindOf(this.vehicles[chain]);
    const bus = this.problem.busTypes[type];
    const night = trips[trips.length - 1] * RECORD_SIZE;
    const boughtKwh = trips.map(() => 0);
    if (records[night + COST] < Infinity) {
      const driver = new Driver(new BatteryLabels(1, boughtKwh), bus, 0);
      driver.pullOut(0, records, night);
      trips.forEach((trip, gap) => {
        driver.serve(0, trip);
        if (gap < trips.length - 1) driver.cross(0, records, trip * RECORD_SIZE, gap);
      });
      driver.pullIn(0, records, night, trips.length - 1);
    }
    const via = trips.slice(0, -1).map((trip) => records[trip * RECORD_SIZE + SITE] | 0);
    const [cost, shortKwh] = [this.costs[chain], this.shortKwh[chain]];
    const [shortAt, fault] = [this.firstShort(chain), this.faultOf(chain, bus)];
    return { type, depot: this.depots[chain], trips, via, cost, shortKwh, shortAt, fault, boughtKwh };
  }

  /** The position of the first trip by whose end a chain has run short; its last if there is none. */
  private firstShort(chain: number): number {
    const trips = this.chains.trips[chain];
    let at = 0;
    while (at < trips.length - 1 && this.labels.shortKwh(trips[at]) <= IGNORED_KWH) at++;
    return at;
  }

  private faultOf(chain: number, { isBarred }: ProblemBusType): DutyFault | undefined {
    const trips = this.chains.trips[chain];
    const night = trips[trips.length - 1] * RECORD_SIZE;
    if (this.vehicles[chain] === NO_VEHICLE) return 'no bus left';
    if (this.records[night + COST] === Infinity) return 'no depot';
    if (trips.some((trip) => isBarred[trip])) return 'barred type';
    return this.records[night + LATE_MINUTES] > 0 ? 'over a day' : undefined;
  }

  private hasLabels(chain: number): boolean {
    const trips = this.chains.trips[chain];
    return this.vehicles[chain] !== NO_VEHICLE && this.records[trips[trips.length - 1] * RECORD_SIZE + COST] < Infinity;
  }

  private isInner({ chain, cut, resume }: Cutout): boolean {
    return cut > 0 && resume < this.chains.trips[chain].length;
  }

  private keep(trip: number, records: Float64Array, connection: number): void {
    for (let field = 0; field < RECORD_SIZE; field++)
      this.records[trip * RECORD_SIZE + field] = records[connection + field];
  }

  /** Renews the head labels from a position on, and with them the chain's cost. */
  private driveFrom(chain: number, position: number): void {
    const { labels, records } = this;
    const trips = this.chains.trips[chain];
    const { type, premium } = this.fleet.kindOf(this.vehicles[chain]);
    const driver = this.drivers[type];
    const last = trips[trips.length - 1];
    const night = last * RECORD_SIZE;
    for (let at = position; at < trips.length; at++) {
      if (at === 0) driver.pullOut(trips[0], records, night);
      else {
        labels.copy(trips[at], trips[at - 1]);
        driver.cross(trips[at], records, trips[at - 1] * RECORD_SIZE);
      }
      driver.serve(trips[at], trips[at]);
    }
    const end = 2 * this.tripCount;
    labels.copy(end, last);
    driver.pullIn(end, records, night);
    this.costs[chain] = premium + labels.paid(end) + records[night + COST];
    this.shortKwh[chain] = labels.shortKwh(end) + records[night + LATE_MINUTES];
    this.work += trips.length - position + 1;
  }

  /** Returns the trip at a position, having brought its tail label up to date. */
  private withTail(chain: number, position: number): number {
    const { labels, records, tripCount } = this;
    const trips = this.chains.trips[chain];
    const driver = this.drivers[this.fleet.kindOf(this.vehicles[chain]).type];
    for (let at = this.tailsFrom[chain] - 1; at >= position; at--) {
      const label = tripCount + trips[at];
      if (at === trips.length - 1) driver.pullInBackwards(label, records, trips[at] * RECORD_SIZE);
      else {
        labels.copy(label, tripCount + trips[at + 1]);
        driver.crossBackwards(label, records, trips[at] * RECORD_SIZE);
      }
      driver.serve(label, trips[at]);
      this.tailsFrom[chain] = at;
      this.work++;
    }
    return trips[position];
  }

  /** Of the least that lies between two trips, either of which may be -1 for the chain's depot. */
  private straightCost(chain: number, before: number, after: number, kwhPrice: number): number {
    const { timetable, busTypes } = this.problem;
    const bus = busTypes[this.fleet.kindOf(this.vehicles[chain]).type];
    const depot = this.depots[chain];
    const origin = before < 0 ? depot : timetable.to[before];
    const destination = after < 0 ? depot : timetable.from[after];
    const km = timetable.km(origin, destination);
    if (km === Infinity) return 0;
    const changeCost = before >= 0 && after >= 0 && timetable.changesRoute(before, after) ? bus.routeChangeCost : 0;
    const cost = km * (bus.deadheadCostPerKm + bus.kwhPerKm * kwhPrice) + changeCost;
    if (bus.costPerPaidMinute === 0) return cost;
    const byDepot = timetable.minutesVia(origin, depot, destination);
    const gapMinutes = before < 0 || after < 0 ? Infinity : timetable.start[after] - timetable.end[before];
    return cost + Math.min(byDepot, gapMinutes) * bus.costPerPaidMinute;
  }

  /** The same, for the way that the chain takes now. */
  private presentCost(chain: number, before: number, after: number, kwhPrice: number): number {
    if (before < 0 || after < 0) return this.straightCost(chain, before, after, kwhPrice);
    const { records } = this;
    const at = before * RECORD_SIZE;
    return records[at + COST] + (records[at + IN_KWH] + records[at + OUT_KWH]) * kwhPrice;
  }
}
