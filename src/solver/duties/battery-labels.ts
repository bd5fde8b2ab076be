const MAX_LOTS = 8;

// A label's fields.
const PAID = 0;
const SHORT_KWH = 1;
const HELD_KWH = 2;
/** The morning's charge was paid for the night before, so it goes first and is never handed back. */
const MORNING_KWH = 3;
const LOTS_END = 4;
/** Pairs of price and kWh, from the dearest to the cheapest. */
const LOTS = 5;
const LABEL_SIZE = LOTS + 2 * (MAX_LOTS + 1);

/**
 * Numbered labels, each a bus's battery holding energy that it has the option to buy. At a stay it takes all that is
 * offered and hands back the dearest that does not fit; on the road it burns the cheapest and only then pays. For given
 * stays this finds the cheapest charging in one pass.
 *
 * The same steps work backwards from the night, starting empty: the lots are then what it would cost to make up each
 * kWh that the bus lacks. So the head of one duty and the tail of another can `meet`, without going through either.
 */
export class BatteryLabels {
  private readonly data: Float64Array;
  /** Only while tracing: where each lot came from. */
  private readonly sources?: Int32Array;

  /** `boughtKwh`, where given, adds up what is bought from each source. */
  constructor(
    count: number,
    private readonly boughtKwh?: number[],
  ) {
    this.data = new Float64Array(count * LABEL_SIZE);
    if (boughtKwh) this.sources = new Int32Array(this.data.length);
  }

  paid(label: number): number {
    return this.data[label * LABEL_SIZE + PAID];
  }

  shortKwh(label: number): number {
    return this.data[label * LABEL_SIZE + SHORT_KWH];
  }

  heldKwh(label: number): number {
    return this.data[label * LABEL_SIZE + HELD_KWH];
  }

  start(label: number, kwh: number): void {
    const { data } = this;
    const at = label * LABEL_SIZE;
    data[at + PAID] = data[at + SHORT_KWH] = 0;
    data[at + HELD_KWH] = data[at + MORNING_KWH] = kwh;
    data[at + LOTS_END] = LOTS;
  }

  copy(label: number, from: number): void {
    const { data } = this;
    const at = label * LABEL_SIZE;
    const source = from * LABEL_SIZE;
    for (let field = 0, end = data[source + LOTS_END] | 0; field < end; field++)
      data[at + field] = data[source + field];
  }

  pay(label: number, cost: number, shortKwh = 0): void {
    this.data[label * LABEL_SIZE + PAID] += cost;
    this.data[label * LABEL_SIZE + SHORT_KWH] += shortKwh;
  }

  burn(label: number, kwh: number): void {
    const { data } = this;
    const at = label * LABEL_SIZE;
    let wantedKwh = kwh - data[at + MORNING_KWH];
    data[at + HELD_KWH] -= kwh;
    data[at + MORNING_KWH] = wantedKwh < 0 ? -wantedKwh : 0;
    if (wantedKwh <= 0) return;
    let lot = at + (data[at + LOTS_END] | 0) - 2;
    for (; lot >= at + LOTS; lot -= 2) {
      const burntKwh = wantedKwh < data[lot + 1] ? wantedKwh : data[lot + 1];
      data[at + PAID] += burntKwh * data[lot];
      if (this.boughtKwh && this.sources) this.boughtKwh[this.sources[lot]] += burntKwh;
      wantedKwh -= burntKwh;
      if ((data[lot + 1] -= burntKwh) > 0) break;
    }
    data[at + LOTS_END] = lot + 2 - at;
    if (lot >= at + LOTS) return;
    data[at + SHORT_KWH] += wantedKwh;
    data[at + HELD_KWH] = 0;
  }

  accept(label: number, pricePerKwh: number, kwh: number, usableKwh: number, source = 0): void {
    const { data, sources } = this;
    const at = label * LABEL_SIZE;
    const first = at + LOTS;
    let end = at + (data[at + LOTS_END] | 0);
    let place = end;
    while (place > first && data[place - 2] < pricePerKwh) place -= 2;
    if (place > first && data[place - 2] === pricePerKwh && !sources) data[place - 1] += kwh;
    else {
      for (let field = end - 1; field >= place; field--) data[field + 2] = data[field];
      if (sources) sources.copyWithin(place + 2, place, end)[place] = source;
      data[place] = pricePerKwh;
      data[place + 1] = kwh;
      end += 2;
    }

    let kept = first;
    let excessKwh = (data[at + HELD_KWH] += kwh) - usableKwh;
    if (excessKwh > 0) {
      data[at + HELD_KWH] = usableKwh;
      for (; kept < end && data[kept + 1] <= excessKwh; kept += 2) excessKwh -= data[kept + 1];
      if (kept < end) data[kept + 1] -= excessKwh;
    }
    if (end - kept > 2 * MAX_LOTS) {
      const mergedKwh = data[kept + 1] + data[kept + 3];
      data[kept + 2] = (data[kept] * data[kept + 1] + data[kept + 2] * data[kept + 3]) / mergedKwh;
      data[kept + 3] = mergedKwh;
      kept += 2;
    }
    if (kept > first) {
      for (let field = kept; field < end; field++) data[field - kept + first] = data[field];
      sources?.copyWithin(first, kept, end);
    }
    data[at + LOTS_END] = end - kept + first - at;
  }

  /** For comparing labels in mid-duty: the cost so far, less the gain on energy held below a typical price. */
  rank(label: number, typicalPricePerKwh: number, penaltyPerKwh: number): number {
    const { data } = this;
    const at = label * LABEL_SIZE;
    let gain = data[at + MORNING_KWH] * typicalPricePerKwh;
    for (let lot = at + (data[at + LOTS_END] | 0) - 2; lot >= at + LOTS && data[lot] < typicalPricePerKwh; lot -= 2)
      gain += (typicalPricePerKwh - data[lot]) * data[lot + 1];
    return data[at + PAID] + data[at + SHORT_KWH] * penaltyPerKwh - gain;
  }

  /** Ends a day: what `label` holds and what `tail` can make up must come to a whole battery, the cheapest first. */
  meet(label: number, tail: number, usableKwh: number): void {
    const { data } = this;
    const at = label * LABEL_SIZE;
    const other = tail * LABEL_SIZE;
    let paid = data[other + PAID];
    let wantedKwh = usableKwh - data[at + MORNING_KWH];
    let own = at + (data[at + LOTS_END] | 0) - 2;
    let later = other + (data[other + LOTS_END] | 0) - 2;
    while (wantedKwh > 0 && (own >= at + LOTS || later >= other + LOTS)) {
      const takesOwn = later < other + LOTS || (own >= at + LOTS && data[own] <= data[later]);
      const lot = takesOwn ? own : later;
      const kwh = wantedKwh < data[lot + 1] ? wantedKwh : data[lot + 1];
      paid += kwh * data[lot];
      wantedKwh -= kwh;
      if (takesOwn) own -= 2;
      else later -= 2;
    }
    this.pay(label, paid, data[other + SHORT_KWH] + (wantedKwh > 0 ? wantedKwh : 0));
  }
}
