import type { BusType } from '../../model/bus-types';
import { DAY_MINUTES } from '../../model/time';
import { range, sum } from '../numbers';
import { PRICING } from '../params';
import { chargersCost, connectionKw, fastestKw, slowdown, totalKw, type Candidate } from '../problem/chargers';
import type { ChargingWindow } from '../problem/connections';
import { siteKwhPerBatteryKwh, type Problem } from '../problem/problem';
import { SlotPrices } from './slot-prices';

/** All that the duty search knows of the chargers and the grid. */
export interface ChargingTerms extends Candidate {
  /** By site and period: the marginal cost of a kWh there, from the master's duals. */
  pricePerKwh: readonly (readonly number[])[];
  /** By site and slot: what an earlier search charged for crowding. */
  congestionPrices?: readonly Float64Array[];
}

export const MAX_OFFERS = 3;

/** Close to `Math.exp` for small rates, and unlike it the same to the last digit in every browser. */
const growthAt = (rate: number): number => (2 + rate) / (2 - rate);

/**
 * The price of a kWh in a battery at one site through the day: the power's marginal cost, plus a congestion price that
 * rises in slots where buses want more than the chargers give. It is the Lagrange multiplier of the chargers' time.
 */
export class ChargingPrices {
  readonly busKw: number;
  readonly congestionPrices: Float64Array;
  private readonly slotMinutes: number;
  /** The power of all the site's chargers: as designed, at most, and as congestion has made it grow. */
  private readonly laidOutKw: number;
  private readonly maxKw: number;
  private capacityKw: number;
  private readonly costPerKw: number;
  private readonly basePrices: Float64Array;
  private readonly prices: SlotPrices;

  constructor(problem: Problem, terms: ChargingTerms, site: number) {
    const counts = terms.layout[site];
    const { isDepot, pinnedChargers } = problem.sites[site];
    const installedKw = totalKw(problem, site, counts);
    this.busKw = fastestKw(problem, site, counts);
    this.slotMinutes = isDepot ? PRICING.slotMinutes.depot : PRICING.slotMinutes.terminal;
    const limitKw = Math.max(connectionKw(problem, site), this.busKw);
    this.laidOutKw = Math.min(installedKw, limitKw);
    this.maxKw = terms.growable[site] && installedKw > 0 && !pinnedChargers ? limitKw : this.laidOutKw;
    this.costPerKw = installedKw && chargersCost(problem, counts) / installedKw;
    this.capacityKw = this.costPerKw === 0 ? this.maxKw : this.laidOutKw;
    const slotCount = DAY_MINUTES / this.slotMinutes;
    const byPeriod = terms.pricePerKwh[site];
    this.basePrices = Float64Array.from(
      range(slotCount),
      (slot) => byPeriod[Math.floor(((slot + 0.5) * byPeriod.length) / slotCount)] * siteKwhPerBatteryKwh(problem),
    );
    this.congestionPrices = (this.busKw > 0 && terms.congestionPrices?.[site].slice()) || new Float64Array(slotCount);
    this.prices = new SlotPrices(this.slotMinutes);
    this.congestionPrices.forEach((congestionPrice, slot) => this.setCongestionPrice(slot, congestionPrice));
  }

  get lowestPrice(): number {
    return this.prices.lowest;
  }

  /** The factor by which paid chargers have grown beyond the layout's. */
  get growth(): number {
    return this.costPerKw && this.laidOutKw ? this.capacityKw / this.laidOutKw : 1;
  }

  get growthCost(): number {
    return (this.capacityKw - this.laidOutKw) * this.costPerKw;
  }

  /** What the congestion prices would bring in from chargers in full use. */
  get congestionIncome(): number {
    return sum(this.congestionPrices) * this.slotKwh;
  }

  private get slotKwh(): number {
    return (this.capacityKw * this.slotMinutes) / 60;
  }

  get isCongested(): boolean {
    return this.congestionPrices.some((congestionPrice) => congestionPrice > 0);
  }

  /**
   * Writes the cheapest battery's worth of a window into `records` as a few pairs of price and kWh, cheapest first, and
   * returns how many pairs that is.
   */
  writeOffers(
    records: Float64Array,
    first: number,
    { start, end }: ChargingWindow,
    { usableKwh, maxChargeKw }: BusType,
    priceGrain: number,
  ): number {
    const kw = Math.min(this.busKw, maxChargeKw);
    if (end <= start || kw === 0) return 0;
    const count = this.prices.pick(start, end);
    const { pickedMinutes, pickedPrices } = this.prices;
    const totalKwh = Math.min(usableKwh, ((end - start) * kw) / 60);
    let leftKwh = totalKwh;
    let offer = first - 2;
    for (let at = 0; at < count && leftKwh > 1e-9; at++) {
      const kwh = Math.min(leftKwh, (pickedMinutes[at] * kw) / 60);
      leftKwh -= kwh;
      const startsOffer =
        at === 0 ||
        (pickedPrices[at] - records[offer] > priceGrain &&
          offer < first + 2 * (MAX_OFFERS - 1) &&
          records[offer + 1] * (MAX_OFFERS + 1) >= totalKwh);
      if (startsOffer) {
        offer += 2;
        records[offer] = pickedPrices[at];
        records[offer + 1] = kwh;
      } else {
        records[offer + 1] += kwh;
        records[offer] += ((pickedPrices[at] - records[offer]) * kwh) / records[offer + 1];
      }
    }
    return (offer + 2 - first) / 2;
  }

  /** Lowers every congestion price by as much as full use would raise it. `floor` is the scale below which a congestion price counts as none. */
  relax(rate: number, floor: number): void {
    if (this.busKw === 0) return;
    const factor = growthAt(-rate);
    for (let slot = 0; slot < this.congestionPrices.length; slot++)
      this.setCongestionPrice(slot, (this.congestionPrices[slot] + floor) * factor - floor);
  }

  /** Raises the congestion prices of the slots in which a bus would take `kwh`, and returns what it would pay. */
  book({ start, end }: ChargingWindow, bus: BusType, kwh: number, rate: number, floor: number): number {
    const { slotMinutes, congestionPrices } = this;
    const count = this.prices.pick(start, end);
    const { pickedStarts, pickedMinutes } = this.prices;
    let cost = 0;
    let leftKwh = kwh * slowdown(bus, this.busKw);
    for (let at = 0; at < count && leftKwh > 1e-9; at++) {
      const pieceKwh = Math.min(leftKwh, (pickedMinutes[at] * this.busKw) / 60);
      leftKwh -= pieceKwh;
      const pieceEnd = pickedStarts[at] + pickedMinutes[at];
      for (let index = Math.floor(pickedStarts[at] / slotMinutes); index * slotMinutes < pieceEnd; index++) {
        const minutes = Math.min(pieceEnd, (index + 1) * slotMinutes) - Math.max(pickedStarts[at], index * slotMinutes);
        const takenKwh = (pieceKwh * minutes) / pickedMinutes[at];
        const slot = index % congestionPrices.length;
        cost += takenKwh * (this.basePrices[slot] + Math.max(0, congestionPrices[slot]));
        this.setCongestionPrice(
          slot,
          (congestionPrices[slot] + floor) * growthAt((rate * takenKwh) / this.slotKwh) - floor,
        );
      }
    }
    return cost;
  }

  /** Ends a round of bookings. Where congestion prices would pay for another charger and one may be added, the site grows instead. */
  settle(maxCongestionPrice: number): void {
    if (this.busKw === 0) return;
    const { congestionPrices } = this;
    const bounded = (congestionPrice: number) => Math.min(Math.max(congestionPrice, 0), maxCongestionPrice);
    const incomePerKw =
      (congestionPrices.reduce((total, congestionPrice) => total + bounded(congestionPrice), 0) * this.slotMinutes) /
      60;
    const grows = this.capacityKw < this.maxKw && incomePerKw > this.costPerKw;
    const scale = grows ? this.costPerKw / incomePerKw : 1;
    if (this.costPerKw > 0) {
      const growth = Math.min(Math.max(incomePerKw / this.costPerKw, 0.97), 1.15);
      this.capacityKw = Math.min(Math.max(this.capacityKw * growth, this.laidOutKw), this.maxKw);
    }
    for (let slot = 0; slot < congestionPrices.length; slot++)
      this.setCongestionPrice(slot, bounded(congestionPrices[slot]) * scale);
  }

  private setCongestionPrice(slot: number, congestionPrice: number): void {
    this.congestionPrices[slot] = congestionPrice;
    this.prices.set(slot, this.basePrices[slot] + Math.max(0, congestionPrice));
  }
}
