import { DAY_MINUTES } from '../../model/time';

/** A window is priced in the shortest of these slots of which it spans at most `MAX_SLOTS`, or else by the hour. */
const SLOT_MINUTES = [2, 10, 30, 60];
const MAX_SLOTS = 12;
const MAX_PICKS = 26;

/** A price for each slot of the day, with its means over longer slots, and the cheapest part of any window. */
export class SlotPrices {
  /** What `pick` found, cheapest first. Reused, since the search asks millions of times. */
  readonly pickedStarts = new Float64Array(MAX_PICKS);
  readonly pickedMinutes = new Float64Array(MAX_PICKS);
  readonly pickedPrices = new Float64Array(MAX_PICKS);
  private readonly slotMinutes: number[];
  private readonly prices: Float64Array[];

  constructor(shortestSlotMinutes: number) {
    this.slotMinutes = SLOT_MINUTES.filter((minutes) => minutes >= shortestSlotMinutes);
    this.prices = this.slotMinutes.map((minutes) => new Float64Array(DAY_MINUTES / minutes));
  }

  get lowest(): number {
    return this.prices[0].reduce((lowest, price) => Math.min(lowest, price));
  }

  set(slot: number, price: number): void {
    const change = price - this.prices[0][slot];
    if (change === 0) return;
    this.prices[0][slot] = price;
    for (let level = 1; level < this.prices.length; level++) {
      const ratio = this.slotMinutes[level] / this.slotMinutes[0];
      this.prices[level][(slot / ratio) | 0] += change / ratio;
    }
  }

  /** Cuts a window into pieces, sorts them by price, and returns how many there are. */
  pick(start: number, end: number): number {
    const { pickedStarts, pickedMinutes, pickedPrices } = this;
    let level = 0;
    while (level < this.prices.length - 1 && end - start > MAX_SLOTS * this.slotMinutes[level]) level++;
    const slotMinutes = this.slotMinutes[level];
    const prices = this.prices[level];
    const until = Math.min(end, start + DAY_MINUTES);
    let count = 0;
    for (let slot = Math.floor(start / slotMinutes), from = start; from < until; slot++) {
      const to = Math.min(until, (slot + 1) * slotMinutes);
      const price = prices[slot % prices.length];
      let place = count++;
      for (; place > 0 && pickedPrices[place - 1] > price + 1e-12; place--) {
        pickedStarts[place] = pickedStarts[place - 1];
        pickedMinutes[place] = pickedMinutes[place - 1];
        pickedPrices[place] = pickedPrices[place - 1];
      }
      pickedStarts[place] = from;
      pickedMinutes[place] = to - from;
      pickedPrices[place] = price;
      from = to;
    }
    return count;
  }
}
