import { range } from '../numbers';
import { PRICING } from '../params';
import { connect, lateMinutes, leastCost } from '../problem/connections';
import type { Problem, ProblemBusType } from '../problem/problem';
import { STRAIGHT } from '../problem/timetable';
import { MAX_OFFERS, type ChargingPrices } from './charging-prices';

// The search looks at millions of connections. As objects they would cost more to collect than to work out, so each is

// a record in one flat array, with what it offers to buy. These are its fields.
export const SITE = 0;
export const COST = 1;
export const IN_KWH = 2;
export const OUT_KWH = 3;
export const OFFERED_KWH = 4;
const MEAN_PRICE = 5;
/** Only for a night. */
export const LATE_MINUTES = 6;
export const OFFER_COUNT = 7;
/** Pairs of price and kWh. */
export const OFFERS = 8;
export const RECORD_SIZE = OFFERS + 2 * MAX_OFFERS;

// The gap between two trips is a short header followed by its connections.
export const CONNECTION_COUNT = 0;
/** The least that any of them costs, with its energy at the lowest price. */
export const LEAST_COST = 1;
export const FIRST_CONNECTION = 2;

const CACHE_BITS = 15;
export const MAX_CONNECTIONS = 8;
const GAP_SIZE = FIRST_CONNECTION + (MAX_CONNECTIONS + 1) * RECORD_SIZE;
const RECORDS_PER_TRIP = 600;
const MIN_RECORDS = 400_000;

/** By bus type. A thread runs one search at a time, so each takes over the last one's megabytes. */
const sharedRecords: Float64Array[] = [];

/** Finds one bus type's connections that are worth considering between two trips, and keeps them while prices stand. */
export class ConnectionCache {
  readonly records: Float64Array;
  /** Connections worked out so far. */
  written = 0;
  lowestPricePerKwh = 0;
  private used = 0;
  private readonly bus: ProblemBusType;
  private readonly sitesByPair: (number[] | undefined)[];
  private readonly cachedKeys = new Float64Array(1 << CACHE_BITS);
  private readonly cachedGaps = new Int32Array(1 << CACHE_BITS);

  /** Prices closer than `priceGrain` count as the same. */
  constructor(
    private readonly problem: Problem,
    readonly type: number,
    private readonly prices: readonly ChargingPrices[],
    private readonly priceGrain: number,
  ) {
    const { stopCount, tripCount } = problem.timetable;
    this.bus = problem.busTypes[type];
    this.sitesByPair = new Array(stopCount ** 2);
    const size = MIN_RECORDS + tripCount * RECORDS_PER_TRIP;
    if (sharedRecords[type]?.length !== size) sharedRecords[type] = new Float64Array(size);
    this.records = sharedRecords[type];
    this.refresh();
  }

  /** To be called whenever the prices have changed. */
  refresh(): void {
    this.forget();
    const lowest = Math.min(...this.prices.filter(({ busKw }) => busKw > 0).map(({ lowestPrice }) => lowestPrice));
    this.lowestPricePerKwh = Number.isFinite(lowest) ? lowest : 0;
  }

  /** Makes sure that this many gaps can be looked up without any being forgotten. */
  reserve(gapCount: number): void {
    if (this.used + gapCount * GAP_SIZE > this.records.length) this.forget();
  }

  /** Where the header of the gap between two trips is in `records`; with a depot, that of the night. */
  gap(before: number, after: number, depot = STRAIGHT): number {
    const key = ((depot + 1) * 16384 + before) * 16384 + after;
    const hash = Math.imul(before, 0x9e3779b1) + Math.imul(after, 0x85ebca6b) + Math.imul(depot, 0x27d4eb2f);
    const place = hash >>> (32 - CACHE_BITS);
    if (this.cachedKeys[place] === key) return this.cachedGaps[place];
    this.cachedKeys[place] = key;
    return (this.cachedGaps[place] = this.writeGap(before, after, depot));
  }

  private forget(): void {
    this.cachedKeys.fill(-1);
    this.used = 0;
  }

  private writeGap(before: number, after: number, depot: number): number {
    const { records, used: gap } = this;
    const first = gap + FIRST_CONNECTION;
    let end = first + RECORD_SIZE;
    if (depot === STRAIGHT) end = this.writeUnbeaten(first, before, after);
    else this.write(first, before, after, depot, true);
    let least = Infinity;
    for (let at = first; at < end; at += RECORD_SIZE) {
      const cost = records[at + COST] + (records[at + IN_KWH] + records[at + OUT_KWH]) * this.lowestPricePerKwh;
      if (cost < least) least = cost;
    }
    records[gap + CONNECTION_COUNT] = (end - first) / RECORD_SIZE;
    records[gap + LEAST_COST] = least;
    this.used = end;
    return gap;
  }

  /** Writes the connections that no other beats, from `first` on, and returns where they end. */
  private writeUnbeaten(first: number, before: number, after: number): number {
    const { timetable } = this.problem;
    const origin = timetable.to[before];
    const destination = timetable.from[after];
    const sites = (this.sitesByPair[origin * timetable.stopCount + destination] ??= this.listSites(
      origin,
      destination,
    ));
    let end = first;
    for (let at = 0; at < sites.length && end < first + MAX_CONNECTIONS * RECORD_SIZE; at++) {
      if (!timetable.canFollowVia(before, after, sites[at])) {
        // The sites after this one take longer, but on a kept link the straight way fits all the same.
        if (timetable.endsRun(before)) break;
        continue;
      }
      const fresh = end;
      this.write(fresh, before, after, sites[at], false);
      let other = first;
      while (other < fresh && !this.beats(other, fresh)) other += RECORD_SIZE;
      if (other < fresh) continue;
      end = first;
      for (other = first; other <= fresh; other += RECORD_SIZE) {
        if (other < fresh && this.beats(fresh, other)) continue;
        if (end < other)
          for (let field = 0; field < RECORD_SIZE; field++) this.records[end + field] = this.records[other + field];
        end += RECORD_SIZE;
      }
    }
    return end;
  }

  private beats(one: number, other: number): boolean {
    const { records } = this;
    const savedKwh =
      records[other + IN_KWH] + records[other + OUT_KWH] - records[one + IN_KWH] - records[one + OUT_KWH];
    if (savedKwh < -1e-9 || records[one + COST] > records[other + COST] + 1e-9) return false;
    if (records[other + OFFERED_KWH] <= Math.max(0, savedKwh)) return true;
    return (
      records[one + IN_KWH] <= records[other + IN_KWH] &&
      records[one + OUT_KWH] <= records[other + OUT_KWH] &&
      records[one + OFFERED_KWH] >= records[other + OFFERED_KWH] - 1e-9 &&
      records[one + MEAN_PRICE] <= records[other + MEAN_PRICE] + this.priceGrain
    );
  }

  private write(record: number, before: number, after: number, site: number, isNight: boolean): void {
    const { records } = this;
    const connection = connect(this.problem, this.type, before, after, site, isNight);
    const offerCount =
      site !== STRAIGHT && connection.km < Infinity
        ? this.prices[site].writeOffers(records, record + OFFERS, connection, this.bus, this.priceGrain)
        : 0;
    let offeredKwh = 0;
    let price = 0;
    for (let offer = record + OFFERS; offer < record + OFFERS + 2 * offerCount; offer += 2) {
      offeredKwh += records[offer + 1];
      price += records[offer] * records[offer + 1];
    }
    records[record + SITE] = site;
    const isPassedThrough = site !== STRAIGHT && this.prices[site].busKw === 0;
    records[record + COST] = isPassedThrough ? leastCost(this.problem, connection) : connection.cost;
    records[record + IN_KWH] = connection.inKwh;
    records[record + OUT_KWH] = connection.outKwh;
    records[record + OFFERED_KWH] = offeredKwh;
    records[record + MEAN_PRICE] = offeredKwh && price / offeredKwh;
    records[record + LATE_MINUTES] = isNight ? lateMinutes(connection) : 0;
    records[record + OFFER_COUNT] = offerCount;
    this.written++;
  }

  /** Straight, and the sites that charge, are a shortcut or spare the driver's pay, quickest first. */
  private listSites(origin: number, destination: number): number[] {
    const { timetable } = this.problem;
    const minutes = (site: number) => timetable.minutesVia(origin, site, destination);
    const sparesPay = (site: number) => timetable.isDepot(site) && this.bus.costPerPaidMinute > 0;
    const isOfUse = (site: number) =>
      (this.prices[site].busKw > 0 && !this.bus.isFuel) ||
      sparesPay(site) ||
      minutes(site) < minutes(STRAIGHT) ||
      timetable.km(origin, site) + timetable.km(site, destination) < timetable.km(origin, destination) - 1e-9;
    const sites = range(timetable.siteCount).filter((site) => timetable.mayVisit(site, origin, destination));
    return [STRAIGHT, ...sites.filter(isOfUse)]
      .filter((site) => minutes(site) < Infinity)
      .sort((a, b) => minutes(a) - minutes(b))
      .filter((site, at) => at <= PRICING.sitesTried || site === STRAIGHT || sparesPay(site));
  }
}
