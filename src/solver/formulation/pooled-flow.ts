import type { BusType } from '../../model/bus-types';
import { groupBy } from '../../model/group-by';
import { DAY_MINUTES } from '../../model/time';
import { ABSENT, mergeTerms, termsOf, type LpBuilder, type Term } from '../lp/builder';
import { range } from '../numbers';
import type { Arc, Moment } from '../problem/network';
import type { Problem } from '../problem/problem';
import type { SiteChargers } from './charger-counts';

interface End {
  moment: Moment;
  column: number;
  /** 1 for buses arriving, -1 for buses leaving. */
  sign: number;
}

const MIN_SLOTS = 24;

/** Rounds away floating-point noise, so that an arrival and a departure at one minute meet. */
const tick = (minute: number): number => Math.round(minute * 1e5);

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

/**
 * One bus type in the strong bound. Its buses flow exactly through the time-space network, but all those at a stop in
 * one slot share one pool of energy, and none carries more than a battery's worth in or out.
 */
export class PooledFlow {
  /** By arc. */
  readonly buses: number[];
  private readonly pools = new Map<string, Term[]>();

  constructor(
    private readonly lp: LpBuilder,
    private readonly problem: Problem,
    private readonly bus: BusType,
    readonly arcs: readonly Arc[],
    private readonly charging: ChargerHours,
  ) {
    this.buses = arcs.map(({ kind, cost }) => lp.column(() => kind, { cost }));
    if (!bus.isFuel) this.addCarriedEnergy();
    const ends = arcs.flatMap(({ from, to }, arc): End[] => [
      { moment: from, column: this.buses[arc], sign: -1 },
      { moment: to, column: this.buses[arc], sign: 1 },
    ]);
    for (const [timeline, here] of groupBy(ends, ({ moment }) => moment.timeline)) this.addTimeline(timeline, here);
    for (const terms of this.pools.values()) lp.equal(() => 'pool', mergeTerms(terms), 0);
  }

  /** The columns of the buses that leave one depot in the morning, or any. */
  pullOuts(depot?: number): number[] {
    const isFrom = ({ timeline }: Moment) => (depot ?? this.stopOf(timeline)) === this.stopOf(timeline);
    return this.buses.filter((_, arc) => this.arcs[arc].kind === 'pull-out' && isFrom(this.arcs[arc].from));
  }

  private stopOf(timeline: number): number {
    return timeline % this.problem.timetable.stopCount;
  }

  private slotOf({ minute }: Moment): number {
    return Math.floor(tick(minute) / tick(this.charging.slotMinutes));
  }

  private pool(timeline: number, slot: number): Term[] {
    const key = `${timeline} ${slot}`;
    const terms = this.pools.get(key) ?? [];
    this.pools.set(key, terms);
    return terms;
  }

  /** Arcs between the same two pools share one column for the energy that they arrive with. */
  private addCarriedEnergy(): void {
    const { arcs, buses } = this;
    const { usableKwh } = this.bus;
    const poolsOf = ({ from, to, kind }: Arc) =>
      [from.timeline, this.slotOf(from), to.timeline, this.slotOf(to), kind === 'pull-out'].join();
    for (const group of groupBy(range(arcs.length), (arc) => poolsOf(arcs[arc])).values()) {
      const { from, to, kind } = arcs[group[0]];
      const [source, sink] = [this.pool(from.timeline, this.slotOf(from)), this.pool(to.timeline, this.slotOf(to))];
      const fullArrival = group.map((arc): Term => [buses[arc], usableKwh - arcs[arc].kwh]);
      if (kind === 'pull-out') {
        source.push(...group.map((arc): Term => [buses[arc], -usableKwh]));
        sink.push(...fullArrival);
        continue;
      }
      const arrivingKwh = this.lp.column(() => 'arrivingKwh');
      this.lp.atLeast(() => 'battery', [...fullArrival, [arrivingKwh, -1]], 0);
      source.push([arrivingKwh, -1], ...group.map((arc): Term => [buses[arc], -arcs[arc].kwh]));
      sink.push([arrivingKwh, 1]);
    }
  }

  /** Balances buses along a timeline. A node takes a run of arrivals and the departures that follow them. */
  private addTimeline(timeline: number, ends: End[]): void {
    const { lp, bus } = this;
    const { slotMinutes } = this.charging;
    const stop = this.stopOf(timeline);
    const charges = !bus.isFuel && stop < this.problem.timetable.siteCount;
    ends.sort((a, b) => tick(a.moment.minute) - tick(b.moment.minute) || b.sign - a.sign);
    const bySlot = groupBy(ends, ({ moment }) => this.slotOf(moment));
    const busy = [...bySlot.keys()];
    const slots = charges ? range(busy[busy.length - 1] - busy[0] + 1).map((offset) => busy[0] + offset) : busy;
    let waiting = ABSENT;
    slots.forEach((slot, index) => {
      const here = bySlot.get(slot) ?? [];
      const isLastSlot = index === slots.length - 1;
      if (charges) {
        const hoursLeft = ({ moment }: End) => ((slot + 1) * slotMinutes - moment.minute) / 60;
        const busHours = here.map((end): Term => [end.column, end.sign * hoursLeft(end)]);
        this.pool(timeline, slot).push([
          this.charging.add(bus, stop, slot, [[waiting, slotMinutes / 60], ...busHours]),
          1,
        ]);
      }
      let node: Term[] = [];
      here.forEach(({ column, sign }, at) => {
        node.push([column, sign]);
        const isLast = at === here.length - 1;
        if (!isLast && !(sign < 0 && here[at + 1].sign > 0)) return;
        const staying = isLast && isLastSlot ? ABSENT : lp.column(() => 'waiting');
        lp.equal(() => 'buses', mergeTerms([...node, [waiting, 1], [staying, -1]]), 0);
        [waiting, node] = [staying, []];
      });
      if (isLastSlot || bus.isFuel) return;
      const keptKwh = lp.column(() => 'keptKwh');
      lp.atMost(() => 'battery', [...termsOf([keptKwh]), [waiting, -bus.usableKwh]], 0);
      this.pool(timeline, slot).push([keptKwh, -1]);
      this.pool(timeline, slots[index + 1]).push([keptKwh, 1]);
    });
  }
}
