import { groupBy } from '../../model/group-by';
import { range } from '../numbers';
import { PRICING } from '../params';
import { busesPerCharger, depotCapacity } from '../problem/chargers';
import type { Problem } from '../problem/problem';
import { scalesOf } from '../problem/scales';
import type { ChargingPrices } from './charging-prices';
import { ConnectionCache } from './connection-cache';
import { DutyPricer } from './pricer';

/** A kind of bus that a duty can be given: a type, at a depot that has a limit or at any of those that have none. */
export interface Vehicle {
  type: number;
  pricer: DutyPricer;
  /** What it costs a day beyond the cheapest type. */
  premium: number;
  /** The limits that it counts towards. */
  limits: number[];
}

/** As a chain's vehicle: it has no trips, or every vehicle is taken. */
export const NO_VEHICLE = -1;

/** The vehicles on offer under rules 14 and 19, and how many of each are still free. */
export class Vehicles {
  readonly kinds: Vehicle[] = [];
  /** By limit: how many buses it allows. */
  readonly capacities: number[] = [];
  readonly caches: ConnectionCache[];
  /** Of the chain priced last. */
  chosen = NO_VEHICLE;
  shortKwh = 0;
  private room: number[];
  private readonly floors: Float64Array;
  /** What a duty that no bus can drive counts as short. */
  readonly faultKwh: number;

  constructor(problem: Problem, prices: readonly ChargingPrices[], priceGrain: number, depotBuses?: readonly number[]) {
    const { depots, tripCount } = problem.timetable;
    const limit = (capacity: number) => (capacity < tripCount ? [this.capacities.push(capacity) - 1] : []);
    const charging = depots.filter((depot) => prices[depot].busKw > 0);
    // Without a depot that charges, duties are still priced, to find out how short they run.
    const bases = charging.length || busesPerCharger(problem) < Infinity ? charging : depots;
    const depotLimits = new Map(
      bases.map((depot) => [depot, limit(depotBuses?.[depot] ?? depotCapacity(problem, depot))]),
    );
    this.faultKwh = scalesOf(problem).batteryKwh;
    this.caches = problem.busTypes.map((_, type) => new ConnectionCache(problem, type, prices, priceGrain));
    const pricerOf = (type: number, own: number[]) =>
      new DutyPricer(problem.busTypes[type], this.caches[type], own, this.faultKwh);
    problem.busTypes.forEach(({ isFuel, costPerDay, mostBuses }, type) => {
      const typeLimit = limit(mostBuses);
      const limitsAt = (depot: number) => (isFuel ? [] : (depotLimits.get(depot) ?? []));
      for (const alike of groupBy(isFuel ? depots : bases, (depot) => limitsAt(depot).join()).values()) {
        const limits = [...typeLimit, ...limitsAt(alike[0])];
        this.kinds.push({ type, pricer: pricerOf(type, alike), premium: costPerDay - problem.leastBusCost, limits });
      }
    });
    if (!this.kinds.length) this.kinds.push({ type: 0, pricer: pricerOf(0, depots), premium: 0, limits: limit(0) });
    this.room = [...this.capacities];
    this.floors = new Float64Array(this.kinds.length);
  }

  get work(): number {
    let work = 0;
    for (let at = 0; at < this.kinds.length; at++) work += this.kinds[at].pricer.work;
    for (let at = 0; at < this.caches.length; at++) work += PRICING.connectionWork * this.caches[at].written;
    return work;
  }

  /** Without a vehicle, a chain is still priced, as if on the first. */
  kindOf(vehicle: number): Vehicle {
    return this.kinds[vehicle === NO_VEHICLE ? 0 : vehicle];
  }

  /** Takes one of a vehicle, or with -1 gives it back. */
  take(vehicle: number, count = 1): void {
    if (vehicle !== NO_VEHICLE) for (const limit of this.kinds[vehicle].limits) this.room[limit] -= count;
  }

  /** A floor under `price`, whichever vehicles are free. */
  leastPrice(trips: readonly number[]): number {
    let least = Infinity;
    for (const { pricer, premium } of this.kinds) least = Math.min(least, premium + pricer.scan(trips));
    return least;
  }

  /** A chain's cost on the best vehicle that is free; or Infinity, where it surely comes to `limit` or more. */
  price(trips: readonly number[], penaltyPerKwh: number, limit = Infinity): number {
    const { kinds, floors } = this;
    for (let at = 0; at < kinds.length; at++)
      floors[at] = this.isFree(at) ? kinds[at].premium + kinds[at].pricer.scan(trips) : Infinity;
    let best = Infinity;
    this.chosen = NO_VEHICLE;
    for (;;) {
      let next = 0;
      for (let at = 1; at < kinds.length; at++) if (floors[at] < floors[next]) next = at;
      if (floors[next] >= Math.min(best, limit)) break;
      floors[next] = Infinity;
      const { pricer, premium } = kinds[next];
      const cost = premium + pricer.priceScanned(penaltyPerKwh, Math.min(best, limit) - premium);
      if (cost >= best) continue;
      best = cost;
      this.chosen = next;
      this.shortKwh = pricer.shortKwh;
    }
    return best < Infinity || limit < Infinity ? best : this.priceOn(NO_VEHICLE, trips, penaltyPerKwh);
  }

  /** A chain's cost on one vehicle, free or not. */
  priceOn(vehicle: number, trips: readonly number[], penaltyPerKwh: number): number {
    const { pricer, premium } = this.kindOf(vehicle);
    const missingKwh = vehicle === NO_VEHICLE ? this.faultKwh : 0;
    const cost = premium + pricer.price(trips, penaltyPerKwh) + missingKwh * penaltyPerKwh;
    this.shortKwh = pricer.shortKwh + missingKwh;
    return cost;
  }

  /** Gives every chain a vehicle anew. The chain that would lose most by its second choice chooses first. */
  assign(chains: readonly number[][], penaltyOf: (trips: number[]) => number): number[] {
    const vehicles = chains.map(() => NO_VEHICLE);
    const costs = chains.map((trips) =>
      this.kinds.map((_, vehicle) =>
        trips.length && this.kinds.length > 1 ? this.priceOn(vehicle, trips, penaltyOf(trips)) : 0,
      ),
    );
    this.room = [...this.capacities];
    const choices = (chain: number) =>
      range(this.kinds.length)
        .filter((vehicle) => this.isFree(vehicle))
        .sort((a, b) => costs[chain][a] - costs[chain][b]);
    const regrets = chains.map((_, chain) => {
      const [first, second] = choices(chain);
      return second === undefined ? 0 : costs[chain][second] - costs[chain][first];
    });
    for (const chain of range(chains.length).sort((a, b) => regrets[b] - regrets[a]))
      if (chains[chain].length) this.take((vehicles[chain] = choices(chain)[0] ?? NO_VEHICLE));
    return vehicles;
  }

  private isFree(vehicle: number): boolean {
    const { limits } = this.kinds[vehicle];
    for (let at = 0; at < limits.length; at++) if (this.room[limits[at]] <= 0) return false;
    return true;
  }
}
