import { ABSENT, termsOf, type LpBuilder, type Term } from '../lp/builder';
import type { LiveModel } from '../lp/model';
import { range, sumOf } from '../numbers';
import {
  burstLimitKw,
  busesPerCharger,
  fastestKw,
  isOpen,
  siteLayers,
  slowdown,
  type ChargerLayout,
  type Counts,
} from '../problem/chargers';
import type { Charging } from '../problem/decisions';
import { staysOf, type Duty, type Stay } from '../problem/duty';
import { hoursOf, intervalsAt, type Interval } from '../problem/intervals';
import type { Problem } from '../problem/problem';
import type { TimePartition } from '../problem/time-partition';

interface LayerColumns {
  /** The power that the layer's chargers have together. */
  capacityKw: number;
  /** By interval, then by the bus's place in it. */
  kwh: number[][];
  /** By interval: the row that shares the capacity, where several buses are present. */
  rows: number[];
}

/** The columns of the energy that batteries get at one site, by interval. */
export interface SiteEnergy<Time = Interval> {
  intervals: readonly Time[];
  kwh: readonly (readonly number[])[];
}

/** Past this many (bus, interval) pairs, room for a second power of charger would slow the master down too much. */
const MAX_PAIRS_FOR_MIXING = 1500;

export interface ChargingOptions {
  /** Leaves room for chargers of two powers at a site, where the model is small enough. */
  mixesTypes?: boolean;
  dayCount?: number;
  /** In a year, the later days use its chargers. */
  firstDay?: ChargingColumns;
}

/**
 * Eqs. 5–21, for given duties: in each interval a present bus takes at most one charger's worth of each layer, and all
 * buses together at most the layer's capacity. Both limits are bounds, which `install` sets, so that chargers can change
 * without a new model.
 */
export class ChargingColumns {
  readonly stays: Stay[];
  readonly sites: (SiteEnergy & { intervals: Interval[]; layers: LayerColumns[] })[];
  readonly kwhByStay: number[][];
  /** By site: the power for which the rows now weigh a slow bus's kWh. */
  private readonly weighedKw: number[];

  constructor(
    lp: LpBuilder,
    private readonly problem: Problem,
    partition: TimePartition,
    { duties, layout }: { duties: readonly Duty[]; layout: ChargerLayout },
    private readonly options: ChargingOptions = {},
  ) {
    const { mixesTypes, dayCount = 1, firstDay } = options;
    this.stays = staysOf(problem, duties, layout.map(isOpen));
    this.kwhByStay = this.stays.map(() => []);
    this.weighedKw = layout.map(() => 0);
    const bySite = layout.map((counts, site) =>
      isOpen(counts) ? intervalsAt(problem, partition, this.stays, site, fastestKw(problem, site, counts)) : [],
    );
    const isSmall = sumOf(bySite.flat(), ({ stays }) => stays.length) * dayCount <= MAX_PAIRS_FOR_MIXING;
    this.sites = bySite.map((intervals, site) => {
      // Where rule 19 asks for more chargers than the energy does, the rest had better be the cheapest.
      const mixes = isSmall || (problem.sites[site].isDepot && busesPerCharger(problem) < Infinity);
      const count = Math.max(mixesTypes && mixes ? 2 : 1, siteLayers(problem, site, layout[site]).length);
      const shared = firstDay?.sites[site].layers;
      const layers = range(shared?.length ?? (isOpen(layout[site]) ? count : 0)).map((layer) =>
        this.addLayer(lp, intervals, `${site}.${layer}`, shared?.[layer].capacityKw),
      );
      return { intervals, layers, kwh: intervals.map((_, at) => layers.flatMap((layer) => layer.kwh[at])) };
    });
  }

  install(model: LiveModel, site: number, counts: Counts): void {
    const { columns, upper } = this.boundsFor(site, counts);
    model.setUpperBounds(columns, upper);
    const [kw, before] = [fastestKw(this.problem, site, counts), this.weighedKw[site]];
    this.weighedKw[site] = kw;
    const { intervals, layers } = this.sites[site];
    for (const { kwh, rows } of layers)
      intervals.forEach(({ stays }, at) =>
        stays.forEach((stay, place) => {
          const weight = this.slowdownOf(stay, kw);
          if (rows[at] !== ABSENT && weight !== this.slowdownOf(stay, before))
            model.setCoefficient(rows[at], kwh[at][place], weight);
        }),
      );
  }

  boundsFor(site: number, counts: Counts): { columns: number[]; upper: number[] } {
    const { problem } = this;
    const { intervals, layers } = this.sites[site];
    const wanted = siteLayers(problem, site, counts);
    const topKw = fastestKw(problem, site, counts);
    const [columns, upper]: number[][] = [[], []];
    let spareKw = burstLimitKw(problem, site);
    layers.forEach((layer, index) => {
      const { kw, count } = wanted[index] ?? { kw: 0, count: 0 };
      // The layers above keep room for one bus, which needs no capacity row to stay within it.
      const capacityKw = Math.min(kw * count, spareKw - sumOf(wanted.slice(index + 1), (above) => above.kw));
      spareKw -= capacityKw;
      if (!this.options.firstDay) {
        columns.push(layer.capacityKw);
        upper.push(Math.max(0, capacityKw));
      }
      intervals.forEach((interval, at) =>
        interval.stays.forEach((stay, place) => {
          columns.push(layer.kwh[at][place]);
          upper.push((kw * hoursOf(interval)) / this.slowdownOf(stay, topKw));
        }),
      );
    });
    return { columns, upper };
  }

  read(values: Float64Array): Charging {
    const kwh = this.sites.map(({ intervals, layers }) =>
      intervals.map(({ stays }, at) =>
        stays.map((_, place) => sumOf(layers, (layer) => Math.max(0, values[layer.kwh[at][place]]))),
      ),
    );
    return { stays: this.stays, intervals: this.sites.map(({ intervals }) => intervals), kwh };
  }

  private slowdownOf(stay: number, chargerKw: number): number {
    return slowdown(this.problem.busTypes[this.stays[stay].type], chargerKw);
  }

  private addLayer(lp: LpBuilder, intervals: readonly Interval[], label: string, capacityKw?: number): LayerColumns {
    capacityKw ??= lp.column(() => `capacityKw.${label}`, { upper: 0 });
    const layer: LayerColumns = { capacityKw, kwh: [], rows: [] };
    for (const interval of intervals) {
      const columns = interval.stays.map((stay) =>
        lp.column(() => `chargedKwh.${label}.${interval.start}.${this.stays[stay].trip}`, { upper: 0 }),
      );
      interval.stays.forEach((stay, place) => this.kwhByStay[stay].push(columns[place]));
      const shared: Term[] = [...termsOf(columns), [layer.capacityKw, -hoursOf(interval)]];
      layer.rows.push(columns.length > 1 ? lp.atMost(() => `chargers.${label}.${interval.start}`, shared, 0) : ABSENT);
      layer.kwh.push(columns);
    }
    return layer;
  }
}
