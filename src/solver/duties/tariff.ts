import { DAY_MINUTES } from '../../model/time';
import { countsCost, fastestKw, totalKw, type Design } from '../design';
import { range, sum, sumOf } from '../numbers';
import type { Problem } from '../problem';
import type { Window } from './duty';

/** All that the duty search knows of the chargers and the grid. */
export interface TariffTerms {
  design: Design;
  /** By site: whether more chargers of its kind may be bought, in any fraction. */
  growable: readonly boolean[];
  /** By site and period: what a kWh is worth there, from the master's duals. */
  pricePerKwh: readonly (readonly number[])[];
  /** By site and slot: what an earlier search charged for crowding. */
  tolls?: readonly Float64Array[];
}

/** Energy on offer at one price. */
export interface Offer {
  pricePerKwh: number;
  kwh: number;
}

const TERMINAL_SLOT_MINUTES = 2;
const DEPOT_SLOT_MINUTES = 10;
/** Windows of up to this many slots are sorted on the spot; longer ones scan the day in order of price. */
const SHORT_WINDOW_SLOTS = 24;
const MOST_OFFERS = 3;

/**
 * The price of charging at one site through the day: the power's worth, plus a toll that rises in slots where buses
 * want more than the chargers give and falls elsewhere. Tolls are Lagrange multipliers of the chargers' time.
 */
export class SiteTariff {
  readonly busKw: number;
  readonly tolls: Float64Array;
  private readonly slotMinutes: number;
  /** The power of all the site's chargers: as designed, at most, and as the tolls have made it grow. */
  private readonly designedKw: number;
  private readonly mostKw: number;
  private capacityKw: number;
  private readonly costPerKw: number;
  private readonly basePrices: Float64Array;
  private readonly prices: Float64Array;
  private readonly cheapestFirst: number[];
  private isSorted = false;
  private readonly takenSlots: number[] = [];
  private readonly takenKwh: number[] = [];

  constructor(problem: Problem, terms: TariffTerms, site: number) {
    const counts = terms.design[site];
    const { maxKw, pinnedChargers } = problem.sites[site];
    const installedKw = totalKw(problem, site, counts);
    this.busKw = fastestKw(problem, site, counts);
    this.slotMinutes = problem.timetable.depots.includes(site) ? DEPOT_SLOT_MINUTES : TERMINAL_SLOT_MINUTES;
    const connectionKw = Math.max(maxKw, this.busKw);
    this.designedKw = Math.min(installedKw, connectionKw);
    this.mostKw = terms.growable[site] && installedKw > 0 && !pinnedChargers ? connectionKw : this.designedKw;
    this.costPerKw = installedKw && countsCost(problem, counts) / installedKw;
    this.capacityKw = this.costPerKw === 0 ? this.mostKw : this.designedKw;
    const slotCount = DAY_MINUTES / this.slotMinutes;
    const byPeriod = terms.pricePerKwh[site];
    this.basePrices = Float64Array.from(
      range(slotCount),
      (slot) => byPeriod[Math.floor(((slot + 0.5) * byPeriod.length) / slotCount)],
    );
    this.tolls = (this.busKw > 0 && terms.tolls?.[site].slice()) || new Float64Array(slotCount);
    this.prices = new Float64Array(slotCount);
    this.cheapestFirst = range(slotCount);
    this.tolls.forEach((toll, slot) => this.setToll(slot, toll));
  }

  get lowestPrice(): number {
    return this.prices.reduce((lowest, price) => Math.min(lowest, price));
  }

  /** The cost of chargers beyond the design's, less what the tolls would bring in from chargers in full use. */
  get netCost(): number {
    return (this.capacityKw - this.designedKw) * this.costPerKw - sum(this.tolls) * this.slotKwh;
  }

  private get slotKwh(): number {
    return (this.capacityKw * this.slotMinutes) / 60;
  }

  /** The cheapest `mostKwh` of a window as a few offers, cheapest first. */
  offers(window: Window, mostKwh: number, sameWithin: number): Offer[] {
    const count = this.take(window, mostKwh);
    const offers: Offer[] = [];
    let total = 0;
    for (let at = 0; at < count; at++) total += this.takenKwh[at];
    let current: Offer | undefined;
    for (let at = 0; at < count; at++) {
      const kwh = this.takenKwh[at];
      const pricePerKwh = this.prices[this.takenSlots[at]];
      const differs = !current || pricePerKwh - current.pricePerKwh > sameWithin;
      if (!current || (differs && offers.length < MOST_OFFERS && current.kwh * (MOST_OFFERS + 1) >= total)) {
        offers.push((current = { pricePerKwh, kwh }));
        continue;
      }
      current.kwh += kwh;
      current.pricePerKwh += ((pricePerKwh - current.pricePerKwh) * kwh) / current.kwh;
    }
    return offers;
  }

  /** Lowers every toll by as much as full use would raise it. `floor` is the scale below which a toll counts as none. */
  relax(rate: number, floor: number): void {
    if (this.busKw === 0) return;
    const factor = Math.exp(-rate);
    for (let slot = 0; slot < this.tolls.length; slot++)
      this.setToll(slot, (this.tolls[slot] + floor) * factor - floor);
  }

  /** Raises the tolls of the slots in which a bus would take `kwh`, and returns what it would pay. */
  book(window: Window, kwh: number, rate: number, floor: number): number {
    const count = this.take(window, kwh);
    let cost = 0;
    for (let at = 0; at < count; at++) {
      const slot = this.takenSlots[at];
      cost += this.takenKwh[at] * (this.basePrices[slot] + Math.max(0, this.tolls[slot]));
      const growth = Math.exp((rate * this.takenKwh[at]) / this.slotKwh);
      this.setToll(slot, (this.tolls[slot] + floor) * growth - floor);
    }
    return cost;
  }

  /** Ends a round of bookings. Where tolls would pay for another charger and one may be added, the site grows instead. */
  settle(mostToll: number): void {
    if (this.busKw === 0) return;
    const { tolls } = this;
    const bounded = (toll: number) => Math.min(Math.max(toll, 0), mostToll);
    const incomePerKw = (sumOf(tolls, bounded) * this.slotMinutes) / 60;
    const grows = this.capacityKw < this.mostKw && incomePerKw > this.costPerKw;
    const scale = grows ? this.costPerKw / incomePerKw : 1;
    if (this.costPerKw > 0) {
      const growth = Math.min(Math.max(incomePerKw / this.costPerKw, 0.97), 1.15);
      this.capacityKw = Math.min(Math.max(this.capacityKw * growth, this.designedKw), this.mostKw);
    }
    for (let slot = 0; slot < tolls.length; slot++) this.setToll(slot, bounded(tolls[slot]) * scale);
  }

  private setToll(slot: number, toll: number): void {
    this.tolls[slot] = toll;
    this.prices[slot] = this.basePrices[slot] + toll;
    this.isSorted = false;
  }

  /** Fills `takenSlots` and `takenKwh` with the cheapest `kwh` of a window, and returns how many slots that is. */
  private take({ start, end }: Window, kwh: number): number {
    if (end <= start || this.busKw === 0) return 0;
    const { slotMinutes, prices } = this;
    const slotCount = prices.length;
    const first = Math.floor(start / slotMinutes);
    const spanned = Math.min(slotCount, Math.ceil(end / slotMinutes) - first);
    const firstOfDay = first % slotCount;
    let order = this.cheapestFirst;
    if (spanned <= SHORT_WINDOW_SLOTS) {
      order = [];
      for (let offset = 0; offset < spanned; offset++) order.push((first + offset) % slotCount);
      sortByPrice(order, prices);
    } else if (!this.isSorted) {
      sortByPrice(order, prices);
      this.isSorted = true;
    }
    let count = 0;
    let wantedKwh = kwh;
    for (let at = 0; at < order.length && wantedKwh > 1e-9; at++) {
      const slot = order[at];
      const offset = slot >= firstOfDay ? slot - firstOfDay : slot - firstOfDay + slotCount;
      if (offset >= spanned) continue;
      const slotStart = (first + offset) * slotMinutes;
      const minutes = Math.min(end, slotStart + slotMinutes) - Math.max(start, slotStart);
      if (minutes <= 0) continue;
      this.takenSlots[count] = slot;
      this.takenKwh[count] = Math.min(wantedKwh, (minutes * this.busKw) / 60);
      wantedKwh -= this.takenKwh[count++];
    }
    return count;
  }
}

/** Insertion sort, since the slots are few or nearly in order already. */
function sortByPrice(slots: number[], prices: Float64Array): void {
  for (let at = 1; at < slots.length; at++) {
    const slot = slots[at];
    let place = at;
    for (; place > 0 && prices[slots[place - 1]] > prices[slot]; place--) slots[place] = slots[place - 1];
    slots[place] = slot;
  }
}
