import { DAY_MINUTES } from '../../model/time';
import { addChargerCounts, addDepotCharger, type CountColumn } from './charger-counts';
import { ABSENT, LpBuilder, mergeTerms, termsOf, type Term } from '../lp/builder';
import { groupBy } from '../../model/group-by';
import { range } from '../numbers';
import type { Problem } from '../problem/problem';
import { addEnergySide } from './floor-days';
import type { Arc, Moment } from '../problem/network';

interface End {
  moment: Moment;
  column: number;
  /** 1 for buses arriving, -1 for buses leaving. */
  sign: number;
}

const MIN_SLOTS = 24;

/** Rounds away floating-point noise, so that an arrival and a departure at one minute meet. */
const tick = (minute: number): number => Math.round(minute * 1e5);

/**
 * The relaxation behind the strong bound. Buses flow exactly through the time-space network, but all buses at a stop
 * in one slot share one pool of energy, and none carries more than a battery's worth in or out.
 */
export class PooledModel {
  readonly lp = new LpBuilder();
  private readonly counts: CountColumn[][];
  private readonly poolTerms = new Map<string, Term[]>();
  /** By site, slot of the day and place among the site's types: columns of charger hours. */
  private readonly chargerHours: number[][][][];
  /** By site and period. */
  private readonly chargedKwh: number[][][];
  private readonly slotsPerPeriod: number;
  private readonly slotMinutes: number;

  constructor(
    private readonly problem: Problem,
    arcs: readonly Arc[],
    fewestBuses: number,
  ) {
    const { lp } = this;
    this.slotsPerPeriod = Math.ceil(MIN_SLOTS / problem.periodCount);
    const slotCount = problem.periodCount * this.slotsPerPeriod;
    this.slotMinutes = DAY_MINUTES / slotCount;
    this.counts = addChargerCounts(lp, problem, false);
    this.chargerHours = this.counts.map((counts) => range(slotCount).map(() => counts.map(() => [])));
    this.chargedKwh = problem.sites.map(() => range(problem.periodCount).map(() => []));

    const flows = arcs.map(({ kind, km, kwh }) =>
      lp.column(() => kind, {
        cost: km * problem.busCase.deadhead.costPerKm,
        lower: kind === 'trip' ? 1 : 0,
        upper: kind === 'trip' ? 1 : kwh > problem.usableKwh ? 0 : Infinity,
      }),
    );
    const pinned = problem.busCase.fixed?.buses;
    const fleet = lp.column(() => 'fleet', { cost: problem.costs.bus, lower: pinned ?? fewestBuses, upper: pinned });
    const pullOuts = termsOf(flows.filter((_, arc) => arcs[arc].kind === 'pull-out'));
    lp.atMost(() => 'fleet', [...pullOuts, [fleet, -1]], 0);

    this.addCarriedEnergy(arcs, flows);
    const ends = arcs.flatMap(({ from, to }, arc): End[] => [
      { moment: from, column: flows[arc], sign: -1 },
      { moment: to, column: flows[arc], sign: 1 },
    ]);
    for (const [timeline, here] of groupBy(ends, ({ moment }) => moment.timeline)) this.addTimeline(timeline, here);
    for (const terms of this.poolTerms.values()) lp.equal(() => 'pool', mergeTerms(terms), 0);
    this.addChargerLimits();
    addEnergySide(lp, problem, this.chargedKwh);
  }

  private slotOf({ minute }: Moment): number {
    return Math.floor(tick(minute) / tick(this.slotMinutes));
  }

  private pool(timeline: number, slot: number): Term[] {
    const key = `${timeline} ${slot}`;
    const terms = this.poolTerms.get(key) ?? [];
    this.poolTerms.set(key, terms);
    return terms;
  }

  /** Arcs between the same two pools share one column for the energy that they arrive with. */
  private addCarriedEnergy(arcs: readonly Arc[], flows: number[]): void {
    const { usableKwh } = this.problem;
    const poolsOf = ({ from, to, kind }: Arc) =>
      [from.timeline, this.slotOf(from), to.timeline, this.slotOf(to), kind === 'pull-out'].join();
    for (const group of groupBy(range(arcs.length), (arc) => poolsOf(arcs[arc])).values()) {
      const { from, to, kind } = arcs[group[0]];
      const [source, sink] = [this.pool(from.timeline, this.slotOf(from)), this.pool(to.timeline, this.slotOf(to))];
      const fullArrival = group.map((arc): Term => [flows[arc], usableKwh - arcs[arc].kwh]);
      if (kind === 'pull-out') {
        source.push(...group.map((arc): Term => [flows[arc], -usableKwh]));
        sink.push(...fullArrival);
        continue;
      }
      const arrivingKwh = this.lp.column(() => 'arrivingKwh');
      this.lp.atLeast(() => 'battery', [...fullArrival, [arrivingKwh, -1]], 0);
      source.push([arrivingKwh, -1], ...group.map((arc): Term => [flows[arc], -arcs[arc].kwh]));
      sink.push([arrivingKwh, 1]);
    }
  }

  /** Balances buses along a timeline. A node takes a run of arrivals and the departures that follow them. */
  private addTimeline(timeline: number, ends: End[]): void {
    const { lp, problem, slotMinutes } = this;
    const { stopCount, siteCount, depots } = problem.timetable;
    const site = timeline >= stopCount ? depots[timeline - stopCount] : timeline;
    ends.sort((a, b) => tick(a.moment.minute) - tick(b.moment.minute) || b.sign - a.sign);
    const bySlot = groupBy(ends, ({ moment }) => this.slotOf(moment));
    const slots = [...bySlot.keys()];
    const [firstSlot, lastSlot] = [slots[0], slots[slots.length - 1]];
    let waiting = ABSENT;
    for (const slot of site < siteCount ? range(lastSlot - firstSlot + 1).map((offset) => firstSlot + offset) : slots) {
      const here = bySlot.get(slot) ?? [];
      const busHours: Term[] = [
        [waiting, slotMinutes / 60],
        ...here.map(({ moment, column, sign }): Term => [
          column,
          (sign * ((slot + 1) * slotMinutes - moment.minute)) / 60,
        ]),
      ];
      if (site < siteCount) this.addSlotCharging(site, slot, busHours, this.pool(timeline, slot));
      let node: Term[] = [];
      here.forEach(({ column, sign }, at) => {
        node.push([column, sign]);
        const isLast = at === here.length - 1;
        if (!isLast && !(sign < 0 && here[at + 1].sign > 0)) return;
        const staying = isLast && slot === lastSlot ? ABSENT : lp.column(() => 'waiting');
        lp.equal(() => 'buses', mergeTerms([...node, [waiting, 1], [staying, -1]]), 0);
        [waiting, node] = [staying, []];
      });
      if (slot === lastSlot) break;
      const keptKwh = lp.column(() => 'keptKwh');
      lp.atMost(
        () => 'battery',
        [
          [keptKwh, 1],
          [waiting, -problem.usableKwh],
        ],
        0,
      );
      this.pool(timeline, slot).push([keptKwh, -1]);
      this.pool(timeline, site < siteCount ? slot + 1 : slots[slots.indexOf(slot) + 1]).push([keptKwh, 1]);
    }
  }

  private addSlotCharging(site: number, slot: number, busHours: Term[], pool: Term[]): void {
    const { lp } = this;
    const counts = this.counts[site];
    if (!counts.length) return;
    const slotCount = this.chargerHours[site].length;
    const slotOfDay = ((slot % slotCount) + slotCount) % slotCount;
    const hours = counts.map(() => lp.column(() => 'chargerHours'));
    hours.forEach((column, place) => this.chargerHours[site][slotOfDay][place].push(column));
    lp.atLeast(() => 'present', mergeTerms([...busHours, ...termsOf(hours, -1)]), 0);
    const kwh = lp.column(() => 'kwh');
    lp.atLeast(() => 'power', [...hours.map((column, place): Term => [column, counts[place].kw]), [kwh, -1]], 0);
    pool.push([kwh, 1]);
    this.chargedKwh[site][Math.floor(slotOfDay / this.slotsPerPeriod)].push(kwh);
  }

  private addChargerLimits(): void {
    const { lp, problem } = this;
    this.chargerHours.forEach((slots, site) => {
      for (const byType of slots)
        byType.forEach((columns, place) => {
          const count: Term = [this.counts[site][place].column, -this.slotMinutes / 60];
          if (columns.length) lp.atMost(() => 'chargers', [...termsOf(columns), count], 0);
        });
    });
    addDepotCharger(lp, problem, this.counts);
  }
}
