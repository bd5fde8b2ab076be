import { groupBy } from '../../model/group-by';
import { ABSENT, type LpBuilder, type Term } from '../lp/builder';
import { range } from '../numbers';
import { stopOf, type Arc, type Moment } from '../problem/network';
import type { Timetable } from '../problem/timetable';

/** Where an arc meets a timeline. */
export interface ArcEnd {
  /** With any layover that is owed. */
  minute: number;
  owedMinutes: number;
  column: number;
  /** 1 for buses arriving, -1 for buses leaving. */
  sign: number;
}

/** The buses on one timeline in one slot. */
export interface SlotTraffic {
  slot: number;
  /** The column of those there when it starts. */
  waiting: number;
  ends: ArcEnd[];
}

export interface BusFlow {
  arcs: readonly Arc[];
  /** By arc. */
  buses: number[];
  /** By timeline: every slot from its first arc to its last. */
  traffic: Map<number, SlotTraffic[]>;
}

/** Rounds away floating-point noise, so that an arrival and a departure at one minute meet. */
const tick = (minute: number): number => Math.round(minute * 1e5);

export const slotOf = (minute: number, slotMinutes: number): number => Math.floor(tick(minute) / tick(slotMinutes));

/** Rules 2 to 4, relaxed: buses of one type flow through its time-space network, in any fraction. */
export function addBusFlow(lp: LpBuilder, arcs: readonly Arc[], slotMinutes: number): BusFlow {
  const buses = arcs.map(({ kind, cost, mostBuses }) => lp.column(() => kind, { cost, upper: mostBuses }));
  const endAt = ({ timeline, minute, owedMinutes = 0 }: Moment, column: number, sign: number) => ({
    timeline,
    minute: minute + owedMinutes,
    owedMinutes,
    column,
    sign,
  });
  const ends = arcs.flatMap(({ from, to }, arc) => [endAt(from, buses[arc], -1), endAt(to, buses[arc], 1)]);
  const byTimeline = [...groupBy(ends, ({ timeline }) => timeline)];
  return {
    arcs,
    buses,
    traffic: new Map(byTimeline.map(([timeline, own]) => [timeline, addTimeline(lp, own, slotMinutes)])),
  };
}

/** Balances buses along a timeline. A node takes a run of arrivals and the departures that follow them. */
function addTimeline(lp: LpBuilder, all: ArcEnd[], slotMinutes: number): SlotTraffic[] {
  all.sort((a, b) => tick(a.minute) - tick(b.minute) || b.sign - a.sign);
  const bySlot = groupBy(all, ({ minute }) => slotOf(minute, slotMinutes));
  const earliest = all.reduce((least, { minute, owedMinutes }) => Math.min(least, minute - owedMinutes), Infinity);
  const [first, last] = [earliest, all[all.length - 1].minute].map((minute) => slotOf(minute, slotMinutes));
  let waiting = ABSENT;
  return range(last - first + 1).map((offset) => {
    const traffic = { slot: first + offset, waiting, ends: bySlot.get(first + offset) ?? [] };
    let node: Term[] = [];
    traffic.ends.forEach((end, at) => {
      node.push([end.column, end.sign]);
      const next = traffic.ends.at(at + 1);
      if (next && !(end.sign < 0 && next.sign > 0)) return;
      const staying = end === all[all.length - 1] ? ABSENT : lp.column(() => 'waiting');
      lp.equal(() => 'buses', [...node, [waiting, 1], [staying, -1]], 0);
      [waiting, node] = [staying, []];
    });
    return traffic;
  });
}

/** By trip. */
export function tripColumns({ arcs, buses }: BusFlow): number[] {
  const byTrip: number[] = [];
  arcs.forEach(({ trip }, arc) => trip !== undefined && (byTrip[trip] = buses[arc]));
  return byTrip;
}

/** The columns of the buses that leave a depot in the morning. */
export const pullOuts = (timetable: Timetable, { arcs, buses }: BusFlow, depot: number): number[] =>
  buses.filter((_, arc) => arcs[arc].kind === 'pull-out' && stopOf(timetable, arcs[arc].from.timeline) === depot);
