import { range } from '../numbers';
import type { Problem } from '../problem';
import { STRAIGHT } from '../timetable';
import { layoverWindow, nightWindow } from './duty';
import type { Offer, SiteTariff } from './tariff';

/** One way to spend the time between two trips, or the night. */
export interface Passage {
  site: number;
  km: number;
  /** Used on the way to the site, and on the way from it. */
  inKwh: number;
  outKwh: number;
  offers: Offer[];
  offeredKwh: number;
  meanPricePerKwh: number;
}

const NO_OFFERS: Offer[] = [];
const CACHE_SIZE = 1 << 16;

/** Finds the passages worth considering between two trips, and remembers them while the tariffs stand. */
export class Passages {
  /** Prices closer than this count as the same. */
  priceGrain = 0;
  private readonly sitesByPair: (number[] | undefined)[];
  private readonly cachedKeys = new Float64Array(CACHE_SIZE).fill(-1);
  private readonly cached = new Array<Passage[]>(CACHE_SIZE).fill([]);

  constructor(
    private readonly problem: Problem,
    private readonly tariffs: readonly SiteTariff[],
  ) {
    this.sitesByPair = new Array(problem.timetable.stopCount ** 2);
  }

  forget(): void {
    this.cachedKeys.fill(-1);
  }

  between(before: number, after: number): Passage[] {
    return this.lookUp(before, after, STRAIGHT);
  }

  night(last: number, first: number, depot: number): Passage {
    return this.lookUp(last, first, depot)[0];
  }

  private lookUp(before: number, after: number, depot: number): Passage[] {
    const key = ((depot + 1) * 16384 + before) * 16384 + after;
    const place = (Math.imul(before, 0x9e3779b1) + Math.imul(after, 0x85ebca6b) + Math.imul(depot, 0x27d4eb2f)) >>> 16;
    if (this.cachedKeys[place] !== key) {
      this.cachedKeys[place] = key;
      this.cached[place] = depot === STRAIGHT ? this.find(before, after) : [this.findNight(before, after, depot)];
    }
    return this.cached[place];
  }

  private findNight(last: number, first: number, depot: number): Passage {
    const { timetable, usableKwh } = this.problem;
    const offers = this.tariffs[depot].offers(nightWindow(timetable, last, first, depot), usableKwh, this.priceGrain);
    return this.passage(depot, timetable.to[last], timetable.from[first], offers);
  }

  private find(before: number, after: number): Passage[] {
    const { timetable, usableKwh } = this.problem;
    const origin = timetable.to[before];
    const destination = timetable.from[after];
    const spareMinutes = timetable.spareMinutes(before, after);
    let found: Passage[] = [];
    if (timetable.minutes(origin, destination) <= spareMinutes)
      found.push(this.passage(STRAIGHT, origin, destination, NO_OFFERS));
    for (const site of this.sitesOnTheWay(origin, destination)) {
      if (timetable.minutes(origin, site) + timetable.minutes(site, destination) > spareMinutes) break;
      const window = layoverWindow(timetable, before, after, site);
      const offers = this.tariffs[site].offers(window, usableKwh, this.priceGrain);
      const passage = this.passage(site, origin, destination, offers);
      if (found.some((other) => this.beats(other, passage))) continue;
      found = found.filter((other) => !this.beats(passage, other));
      found.push(passage);
    }
    return found;
  }

  private beats(one: Passage, other: Passage): boolean {
    if (one.km > other.km + 1e-9) return false;
    if (other.offeredKwh === 0) return true;
    const savedKwh = other.inKwh + other.outKwh - one.inKwh - one.outKwh;
    if (other.offeredKwh <= savedKwh) return true;
    return (
      one.inKwh <= other.inKwh &&
      one.outKwh <= other.outKwh &&
      one.offeredKwh >= other.offeredKwh - 1e-9 &&
      one.meanPricePerKwh <= other.meanPricePerKwh + this.priceGrain
    );
  }

  private passage(site: number, origin: number, destination: number, offers: Offer[]): Passage {
    const { timetable, busCase } = this.problem;
    const turn = site === STRAIGHT ? origin : site;
    const inKm = timetable.km(origin, turn);
    const outKm = timetable.km(turn, destination);
    let offeredKwh = 0;
    let price = 0;
    for (const offer of offers) {
      offeredKwh += offer.kwh;
      price += offer.kwh * offer.pricePerKwh;
    }
    return {
      site,
      km: inKm + outKm,
      inKwh: inKm * busCase.bus.kwhPerKm,
      outKwh: outKm * busCase.bus.kwhPerKm,
      offers,
      offeredKwh,
      meanPricePerKwh: offeredKwh && price / offeredKwh,
    };
  }

  /** The sites that charge, or that are a shortcut, quickest first. */
  private sitesOnTheWay(origin: number, destination: number): number[] {
    const { timetable } = this.problem;
    const minutes = (site: number) => timetable.minutes(origin, site) + timetable.minutes(site, destination);
    const isShortcut = (site: number) =>
      minutes(site) < timetable.minutes(origin, destination) ||
      timetable.km(origin, site) + timetable.km(site, destination) < timetable.km(origin, destination) - 1e-9;
    return (this.sitesByPair[origin * timetable.stopCount + destination] ??= range(timetable.siteCount)
      .filter((site) => minutes(site) < Infinity && timetable.mayVisit(site, origin, destination))
      .filter((site) => this.tariffs[site].busKw > 0 || isShortcut(site))
      .sort((a, b) => minutes(a) - minutes(b)));
  }
}
