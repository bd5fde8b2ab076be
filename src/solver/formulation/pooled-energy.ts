import type { BusType } from '../../model/bus-types';
import { groupBy } from '../../model/group-by';
import { ABSENT, termsOf, type LpBuilder, type Term } from '../lp/builder';
import { isNightTimeline, stopOf, type Arc } from '../problem/network';
import type { Problem } from '../problem/problem';
import { slotOf, type BusFlow } from './bus-flow';
import type { ChargerHours } from './charger-hours';

/** What enters a pool in one slot, less what leaves it. */
interface Pool {
  kwh: Term[];
  buses: Term[];
}

const ON_DUTY = -1;

/**
 * Rules 6 to 8, relaxed: the buses of one type that are out share one pool of energy in each slot, and so do those at
 * each depot for the night. No bus holds more than a battery's worth, nor takes more than that in one call at a site.
 * A pool for each stop would give a bound that is about 0.1% higher, in up to ten times as long.
 */
export function addPooledEnergy(
  lp: LpBuilder,
  { timetable }: Problem,
  bus: BusType,
  flow: BusFlow,
  charging: ChargerHours,
): void {
  const { slotMinutes } = charging;
  const pools = new Map<number, Pool[]>();
  const zoneOf = (timeline: number) => (isNightTimeline(timetable, timeline) ? timeline : ON_DUTY);
  const firstSlot = Math.min(...[...flow.traffic.values()].map(([{ slot }]) => slot));
  const poolAt = (timeline: number, slot: number): Pool => {
    const slots = pools.get(zoneOf(timeline)) ?? [];
    pools.set(zoneOf(timeline), slots);
    return (slots[slot - firstSlot] ??= { kwh: [], buses: [] });
  };

  const ends = flow.arcs.map(({ from, to }) =>
    [from, to].map((end) => poolAt(end.timeline, slotOf(end.minute, slotMinutes))),
  );
  for (const [source, leaving] of groupBy(flow.arcs.keys(), (arc) => ends[arc][0]))
    for (const [sink, arcs] of groupBy(leaving, (arc) => ends[arc][1])) addTransfer(lp, bus, flow, arcs, source, sink);

  for (const [timeline, slots] of flow.traffic) {
    const site = stopOf(timetable, timeline);
    if (site >= timetable.siteCount) continue;
    const owing = slots.flatMap(({ ends }) => ends.filter(({ owedMinutes }) => owedMinutes > 0));
    const room = slots.flatMap(({ slot, waiting, ends }): Term[] => {
      const hoursLeft = (minute: number) => ((slot + 1) * slotMinutes - minute) / 60;
      const busHours = ends.map(({ column, sign, minute }): Term => [column, sign * hoursLeft(minute)]);
      const owedHours = owing.flatMap(({ column, sign, minute, owedMinutes }): Term[] => {
        const hours = Math.min(hoursLeft(minute - owedMinutes), slotMinutes / 60) - Math.max(0, hoursLeft(minute));
        return hours > 0 ? [[column, sign * hours]] : [];
      });
      const kwh = charging.add(bus, site, slot, [[waiting, slotMinutes / 60], ...busHours, ...owedHours]);
      poolAt(timeline, slot).kwh.push([kwh, 1]);
      return [[kwh, -1], ...ends.filter(({ sign }) => sign > 0).map(({ column }): Term => [column, bus.usableKwh])];
    });
    lp.atLeast(() => 'room', room, 0);
  }
  for (const slots of pools.values()) addKeeping(lp, bus, slots.filter(Boolean));
}

/** Arcs between the same two pools share one column for the energy that they arrive with. */
function addTransfer(lp: LpBuilder, { usableKwh }: BusType, flow: BusFlow, arcs: number[], source: Pool, sink: Pool) {
  const terms = (valueOf: (arc: Arc) => number) => arcs.map((arc): Term => [flow.buses[arc], valueOf(flow.arcs[arc])]);
  source.kwh.push(...terms(({ kwh }) => -kwh));
  if (source === sink) return;
  source.buses.push(...terms(() => -1));
  sink.buses.push(...terms(() => 1));
  const arrivingKwh = lp.column(() => 'arrivingKwh');
  // A bus leaves its depot full.
  const upper = flow.arcs[arcs[0]].kind === 'pull-out' ? 0 : Infinity;
  lp.row(() => 'battery', { terms: [...terms(({ kwh }) => usableKwh - kwh), [arrivingKwh, -1]], lower: 0, upper });
  source.kwh.push([arrivingKwh, -1]);
  sink.kwh.push([arrivingKwh, 1]);
}

/** From slot to slot, a pool keeps no more energy than the buses in it can hold. */
function addKeeping(lp: LpBuilder, { usableKwh }: BusType, slots: readonly Pool[]): void {
  let [keptKwh, kept] = [ABSENT, ABSENT];
  slots.forEach(({ kwh, buses }, index) => {
    const [lastKwh, last] = [keptKwh, kept];
    const isLast = index === slots.length - 1;
    [keptKwh, kept] = isLast ? [ABSENT, ABSENT] : [lp.column(() => 'keptKwh'), lp.column(() => 'kept')];
    lp.equal(() => 'pool', [...kwh, [lastKwh, 1], [keptKwh, -1]], 0);
    if (isLast) return;
    lp.equal(() => 'poolBuses', [...buses, [last, 1], [kept, -1]], 0);
    lp.atMost(() => 'battery', [...termsOf([keptKwh]), [kept, -usableKwh]], 0);
  });
}
