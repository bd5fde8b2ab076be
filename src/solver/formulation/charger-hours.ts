import type { BusType } from '../../model/bus-types';
import { DAY_MINUTES } from '../../model/time';
import { ABSENT, mergeTerms, termsOf, type LpBuilder, type Term } from '../lp/builder';
import { range } from '../numbers';
import type { Problem } from '../problem/problem';
import type { SiteChargers } from './charger-counts';

const MIN_SLOTS = 24;

/** The time that pooled buses spend on fractional chargers, slot by slot. */
export class ChargerHours {
  readonly slotMinutes: number;
  /** By site and period. */
  readonly kwh: number[][][];
  /** By site, slot of the day and place among the site's types. */
  private readonly hours: number[][][][];
  private readonly slotsPerPeriod: number;

  constructor(
    private readonly lp: LpBuilder,
    { periodCount }: Problem,
    private readonly chargers: readonly SiteChargers[],
  ) {
    this.slotsPerPeriod = Math.ceil(MIN_SLOTS / periodCount);
    this.slotMinutes = DAY_MINUTES / periodCount / this.slotsPerPeriod;
    this.kwh = chargers.map(() => range(periodCount).map(() => []));
    this.hours = chargers.map(({ types }) => range(periodCount * this.slotsPerPeriod).map(() => types.map(() => [])));
  }

  /** Lets buses that are present for `busHours` charge, and returns the column of their energy. */
  add({ maxChargeKw }: BusType, site: number, slot: number, busHours: Term[]): number {
    const { lp } = this;
    const { types } = this.chargers[site];
    if (!types.length) return ABSENT;
    const slotCount = this.hours[site].length;
    const slotOfDay = ((slot % slotCount) + slotCount) % slotCount;
    const hours = types.map(() => lp.column(() => 'chargerHours'));
    hours.forEach((column, place) => this.hours[site][slotOfDay][place].push(column));
    lp.atLeast(() => 'present', mergeTerms([...busHours, ...termsOf(hours, -1)]), 0);
    const kwh = lp.column(() => 'kwh');
    const given = hours.map((column, place): Term => [column, Math.min(types[place].kw, maxChargeKw)]);
    lp.atLeast(() => 'power', [...given, [kwh, -1]], 0);
    this.kwh[site][Math.floor(slotOfDay / this.slotsPerPeriod)].push(kwh);
    return kwh;
  }

  /** To be called once every bus type has been added. */
  addLimits(): void {
    this.hours.forEach((slots, site) => {
      for (const byType of slots)
        byType.forEach((columns, place) => {
          const count: Term = [this.chargers[site].types[place].column, -this.slotMinutes / 60];
          if (columns.length) this.lp.atMost(() => 'chargers', [...termsOf(columns), count], 0);
        });
    });
  }
}
