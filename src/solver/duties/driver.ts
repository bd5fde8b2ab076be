import type { ProblemBusType } from '../problem/problem';
import type { BatteryLabels } from './battery-labels';
import { COST, IN_KWH, OFFER_COUNT, OFFERS, OUT_KWH } from './connection-cache';

/** Takes labels through one bus type's day, a trip or a connection at a time. A night's cost is left to the caller. */
export class Driver {
  /** Each trip that the type may not serve counts as `faultKwh` short. */
  constructor(
    readonly labels: BatteryLabels,
    readonly bus: ProblemBusType,
    private readonly faultKwh: number,
  ) {}

  /** Rule 6: a bus leaves its depot full. */
  pullOut(label: number, records: Float64Array, night: number): void {
    this.labels.start(label, this.bus.usableKwh);
    this.labels.burn(label, records[night + OUT_KWH]);
  }

  serve(label: number, trip: number): void {
    const { labels, bus } = this;
    labels.pay(label, bus.tripCost[trip], bus.isBarred[trip] * this.faultKwh);
    labels.burn(label, bus.tripKwh[trip]);
  }

  cross(label: number, records: Float64Array, connection: number, source = 0): void {
    this.labels.pay(label, records[connection + COST]);
    this.call(label, records[connection + IN_KWH], records, connection, records[connection + OUT_KWH], source);
  }

  crossBackwards(label: number, records: Float64Array, connection: number): void {
    this.labels.pay(label, records[connection + COST]);
    this.call(label, records[connection + OUT_KWH], records, connection, records[connection + IN_KWH], 0);
  }

  /** Rule 6: the bus must be full again, so all that it then holds is bought and the rest is short. */
  pullIn(label: number, records: Float64Array, night: number, source = 0): void {
    this.call(label, records[night + IN_KWH], records, night, this.bus.usableKwh, source);
  }

  pullInBackwards(label: number, records: Float64Array, night: number): void {
    this.labels.start(label, 0);
    this.call(label, 0, records, night, records[night + IN_KWH], 0);
  }

  private call(label: number, beforeKwh: number, records: Float64Array, at: number, afterKwh: number, source: number) {
    const { labels } = this;
    if (beforeKwh > 0) labels.burn(label, beforeKwh);
    for (let offer = at + OFFERS, end = offer + 2 * (records[at + OFFER_COUNT] | 0); offer < end; offer += 2)
      labels.accept(label, records[offer], records[offer + 1], this.bus.usableKwh, source);
    if (afterKwh > 0) labels.burn(label, afterKwh);
  }
}
