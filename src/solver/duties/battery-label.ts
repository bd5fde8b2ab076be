const MAX_LOTS = 12;

/**
 * A bus's battery, holding energy that it has the option to buy. At a stay it takes all that is offered and hands back
 * the dearest that does not fit; on the road it burns the cheapest and only then pays. For given stays this finds the
 * cheapest charging in one pass.
 */
export class BatteryLabel {
  paid = 0;
  shortKwh = 0;
  heldKwh = 0;
  /** For ranking labels; set by `rank`. */
  score = 0;
  /** The pricer's note of the connections that led here. */
  trail = 0;
  /** The morning's charge was paid for the night before, so it goes first and is never handed back. */
  private morningKwh = 0;
  private lotCount = 0;
  /** Lots run from the dearest to the cheapest. */
  private readonly prices = new Float64Array(MAX_LOTS + 1);
  private readonly amounts = new Float64Array(MAX_LOTS + 1);
  private readonly sources = new Int32Array(MAX_LOTS + 1);

  /** `boughtKwh`, where given, adds up what is bought from each source. */
  constructor(
    private readonly usableKwh: number,
    private readonly boughtKwh?: number[],
  ) {}

  fill(): void {
    this.paid = this.shortKwh = this.lotCount = 0;
    this.heldKwh = this.morningKwh = this.usableKwh;
    this.trail = -1;
  }

  copy(other: BatteryLabel): void {
    this.paid = other.paid;
    this.shortKwh = other.shortKwh;
    this.heldKwh = other.heldKwh;
    this.morningKwh = other.morningKwh;
    this.trail = other.trail;
    this.lotCount = other.lotCount;
    for (let lot = 0; lot < other.lotCount; lot++) {
      this.prices[lot] = other.prices[lot];
      this.amounts[lot] = other.amounts[lot];
    }
  }

  burn(kwh: number): void {
    this.heldKwh -= kwh;
    this.morningKwh -= kwh;
    if (this.morningKwh >= 0) return;
    let wantedKwh = -this.morningKwh;
    this.morningKwh = 0;
    while (this.lotCount > 0) {
      const lot = this.lotCount - 1;
      const burntKwh = Math.min(wantedKwh, this.amounts[lot]);
      this.paid += burntKwh * this.prices[lot];
      if (this.boughtKwh) this.boughtKwh[this.sources[lot]] += burntKwh;
      this.amounts[lot] -= burntKwh;
      if (this.amounts[lot] > 0) return;
      wantedKwh -= burntKwh;
      this.lotCount--;
    }
    this.shortKwh += wantedKwh;
    this.heldKwh = 0;
  }

  /** Takes in `count` pairs of price and kWh, which start at `first` in `records`. */
  accept(records: Float64Array, first: number, count: number, source: number): void {
    const { prices, amounts, sources } = this;
    for (let offer = first; offer < first + 2 * count; offer += 2) {
      const pricePerKwh = records[offer];
      const kwh = records[offer + 1];
      let place = this.lotCount++;
      for (; place > 0 && prices[place - 1] < pricePerKwh; place--) {
        prices[place] = prices[place - 1];
        amounts[place] = amounts[place - 1];
        sources[place] = sources[place - 1];
      }
      prices[place] = pricePerKwh;
      amounts[place] = kwh;
      sources[place] = source;
      this.heldKwh += kwh;
      if (this.heldKwh > this.usableKwh || this.lotCount > MAX_LOTS) this.handBack();
    }
  }

  /** Sets `score`: the cost so far, less the gain on energy held below `typicalPricePerKwh`. */
  rank(typicalPricePerKwh: number, penaltyPerKwh: number): void {
    let gain = this.morningKwh * typicalPricePerKwh;
    for (let lot = this.lotCount - 1; lot >= 0 && this.prices[lot] < typicalPricePerKwh; lot--)
      gain += (typicalPricePerKwh - this.prices[lot]) * this.amounts[lot];
    this.score = this.paid + this.shortKwh * penaltyPerKwh - gain;
  }

  private handBack(): void {
    const { prices, amounts, sources } = this;
    let excessKwh = Math.max(0, this.heldKwh - this.usableKwh);
    this.heldKwh -= excessKwh;
    let dropped = 0;
    while (dropped < this.lotCount && amounts[dropped] <= excessKwh) excessKwh -= amounts[dropped++];
    if (dropped < this.lotCount) amounts[dropped] -= excessKwh;
    if (this.lotCount - dropped > MAX_LOTS) {
      const mergedKwh = amounts[0] + amounts[1];
      prices[1] = (prices[0] * amounts[0] + prices[1] * amounts[1]) / mergedKwh;
      amounts[1] = mergedKwh;
      dropped = 1;
    }
    if (dropped === 0) return;
    this.lotCount -= dropped;
    for (let lot = 0; lot < this.lotCount; lot++) {
      prices[lot] = prices[lot + dropped];
      amounts[lot] = amounts[lot + dropped];
      sources[lot] = sources[lot + dropped];
    }
  }
}
