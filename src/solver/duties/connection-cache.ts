import { DAY_MINUTES } from '../../model/time';
import { range } from '../numbers';
import type { Problem } from '../problem/problem';
import { STRAIGHT } from '../problem/timetable';
import { MAX_OFFERS, type ChargingPrices } from './charging-prices';

// A passage is one way to spend the time between two trips, or the night. The search makes millions, and as objects
// they cost more to collect than to work out, so each is a record in one flat array. These are its fields.
export const SITE = 0;
export const KM = 1;
/** Used on the way to the site, and on the way from it. */
export const IN_KWH = 2;
export const OUT_KWH = 3;
export const OFFERED_KWH = 4;
const MEAN_PRICE = 5;
export const OFFER_COUNT = 6;
/** Pairs of price and kWh. */
export const OFFERS = 7;
export const PASSAGE_SIZE = OFFERS + 2 * MAX_OFFERS;

// A gap is a short header followed by its passages.
export const PASSAGE_COUNT = 0;
export const MIN_KM = 1;
export const FIRST_PASSAGE = 2;

const CACHE_BITS = 15;
const MAX_PASSAGES = 12;
const GAP_SIZE = FIRST_PASSAGE + (MAX_PASSAGES + 1) * PASSAGE_SIZE;
const RECORDS_PER_TRIP = 600;
const MIN_RECORDS = 400_000;

/** A thread runs one search at a time, so each takes over the last one's megabytes. */
let sharedRecords = new Float64Array(0);

/** Finds the passages worth considering between two trips, and remembers them while the tariffs stand. */
export class Passages {
  readonly records: Float64Array;
  /** Prices closer than this count as the same. */
  priceGrain = 0;
  /** Passages worked out and not yet counted as work. */
  written = 0;
  private used = 0;
  private readonly kwhPerKm: number;
  private readonly sitesByPair: (number[] | undefined)[];
  private readonly cachedKeys = new Float64Array(1 << CACHE_BITS).fill(-1);
  private readonly cachedGaps = new Int32Array(1 << CACHE_BITS);

  constructor(
    private readonly problem: Problem,
    private readonly tariffs: readonly ChargingPrices[],
  ) {
    const { stopCount, tripCount } = problem.timetable;
    this.kwhPerKm = problem.busCase.bus.kwhPerKm;
    this.sitesByPair = new Array(stopCount ** 2);
    const size = MIN_RECORDS + tripCount * RECORDS_PER_TRIP;
    if (sharedRecords.length !== size) sharedRecords = new Float64Array(size);
    this.records = sharedRecords;
  }

  forget(): void {
    this.cachedKeys.fill(-1);
    this.used = 0;
  }

  /** Makes sure that this many gaps can be looked up without any being forgotten. */
  reserve(gapCount: number): void {
    if (this.used + gapCount * GAP_SIZE > this.records.length) this.forget();
  }

  /** Where the gap's header is in `records`. */
  between(before: number, after: number): number {
    return this.lookUp(before, after, STRAIGHT);
  }

  /** Where the night's one passage is in `records`. */
  night(last: number, first: number, depot: number): number {
    return this.lookUp(last, first, depot) + FIRST_PASSAGE;
  }

  private lookUp(before: number, after: number, depot: number): number {
    const key = ((depot + 1) * 16384 + before) * 16384 + after;
    const hash = Math.imul(before, 0x9e3779b1) + Math.imul(after, 0x85ebca6b) + Math.imul(depot, 0x27d4eb2f);
    const place = hash >>> (32 - CACHE_BITS);
    if (this.cachedKeys[place] === key) return this.cachedGaps[place];
    const gap = this.used;
    let count = 1;
    if (depot === STRAIGHT) count = this.find(gap + FIRST_PASSAGE, before, after);
    else this.write(gap + FIRST_PASSAGE, before, after, depot, DAY_MINUTES);
    const { records } = this;
    let leastKm = Infinity;
    for (let at = 0; at < count; at++)
      leastKm = Math.min(leastKm, records[gap + FIRST_PASSAGE + at * PASSAGE_SIZE + KM]);
    records[gap + PASSAGE_COUNT] = count;
    records[gap + MIN_KM] = leastKm;
    this.used = gap + FIRST_PASSAGE + count * PASSAGE_SIZE;
    this.cachedKeys[place] = key;
    return (this.cachedGaps[place] = gap);
  }

  /** Writes the passages that no other beats, from `first` on, and returns how many they are. */
  private find(first: number, before: number, after: number): number {
    const { timetable } = this.problem;
    const origin = timetable.to[before];
    const destination = timetable.from[after];
    const spareMinutes = timetable.spareMinutes(before, after);
    let end = first;
    if (timetable.minutes(origin, destination) <= spareMinutes) {
      this.write(end, before, after, STRAIGHT, 0);
      end += PASSAGE_SIZE;
    }
    const sites = this.sitesOnTheWay(origin, destination);
    for (let at = 0; at < sites.length && end < first + MAX_PASSAGES * PASSAGE_SIZE; at++) {
      if (timetable.minutes(origin, sites[at]) + timetable.minutes(sites[at], destination) > spareMinutes) break;
      const fresh = end;
      this.write(fresh, before, after, sites[at], 0);
      let other = first;
      while (other < fresh && !this.beats(other, fresh)) other += PASSAGE_SIZE;
      if (other < fresh) continue;
      end = first;
      for (other = first; other <= fresh; other += PASSAGE_SIZE) {
        if (other < fresh && this.beats(fresh, other)) continue;
        if (end < other)
          for (let field = 0; field < PASSAGE_SIZE; field++) this.records[end + field] = this.records[other + field];
        end += PASSAGE_SIZE;
      }
    }
    return (end - first) / PASSAGE_SIZE;
  }

  private beats(one: number, other: number): boolean {
    const { records } = this;
    const savedKm = records[other + KM] - records[one + KM];
    if (savedKm < -1e-9) return false;
    if (records[other + OFFERED_KWH] <= Math.max(0, savedKm * this.kwhPerKm)) return true;
    return (
      records[one + IN_KWH] <= records[other + IN_KWH] &&
      records[one + OUT_KWH] <= records[other + OUT_KWH] &&
      records[one + OFFERED_KWH] >= records[other + OFFERED_KWH] - 1e-9 &&
      records[one + MEAN_PRICE] <= records[other + MEAN_PRICE] + this.priceGrain
    );
  }

  /** `laterMinutes` moves the trip after to the next day. */
  private write(passage: number, before: number, after: number, site: number, laterMinutes: number): void {
    const { records } = this;
    const { timetable, usableKwh } = this.problem;
    const origin = timetable.to[before];
    const destination = timetable.from[after];
    const turn = site === STRAIGHT ? origin : site;
    const inKm = timetable.km(origin, turn);
    const outKm = timetable.km(turn, destination);
    this.written++;
    let offerCount = 0;
    if (site !== STRAIGHT && inKm + outKm < Infinity) {
      const start = timetable.pluggedInAt(before, site);
      const end = timetable.leavesAt(site, after) + laterMinutes;
      offerCount = this.tariffs[site].writeOffers(records, passage + OFFERS, start, end, usableKwh, this.priceGrain);
    }
    let offeredKwh = 0;
    let price = 0;
    for (let offer = passage + OFFERS; offer < passage + OFFERS + 2 * offerCount; offer += 2) {
      offeredKwh += records[offer + 1];
      price += records[offer] * records[offer + 1];
    }
    records[passage + SITE] = site;
    records[passage + KM] = inKm + outKm;
    records[passage + IN_KWH] = inKm * this.kwhPerKm;
    records[passage + OUT_KWH] = outKm * this.kwhPerKm;
    records[passage + OFFERED_KWH] = offeredKwh;
    records[passage + MEAN_PRICE] = offeredKwh && price / offeredKwh;
    records[passage + OFFER_COUNT] = offerCount;
  }

  /** The sites that charge, or that are a shortcut, quickest first. */
  private sitesOnTheWay(origin: number, destination: number): number[] {
    return (this.sitesByPair[origin * this.problem.timetable.stopCount + destination] ??= this.listSites(
      origin,
      destination,
    ));
  }

  private listSites(origin: number, destination: number): number[] {
    const { timetable } = this.problem;
    const minutes = (site: number) => timetable.minutes(origin, site) + timetable.minutes(site, destination);
    const isShortcut = (site: number) =>
      minutes(site) < timetable.minutes(origin, destination) ||
      timetable.km(origin, site) + timetable.km(site, destination) < timetable.km(origin, destination) - 1e-9;
    return range(timetable.siteCount)
      .filter((site) => minutes(site) < Infinity && timetable.mayVisit(site, origin, destination))
      .filter((site) => this.tariffs[site].busKw > 0 || isShortcut(site))
      .sort((a, b) => minutes(a) - minutes(b));
  }
}
