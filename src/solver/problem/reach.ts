import { least, max } from 'd3-array';
import { driveKwh } from '../../model/bus-types';
import { range } from '../numbers';
import { generousLayout, isOpen } from './chargers';
import { canCharge, connectionsBetween, type Connection } from './connections';
import { hoursOf } from './intervals';
import type { Problem, ProblemBusType } from './problem';
import type { Timetable } from './timetable';

/** The least energy between each stop and the nearest of `sources`, over deadheads and trips, whatever the clock says. */
export function leastKwh(
  timetable: Timetable,
  bus: ProblemBusType,
  sources: number[],
  direction: 'from' | 'to',
): number[] {
  const { stopCount } = timetable;
  const [near, far] = direction === 'from' ? [timetable.from, timetable.to] : [timetable.to, timetable.from];
  const kwh = range(stopCount).map((stop) => (sources.includes(stop) ? 0 : Infinity));
  const open = new Set(range(stopCount));
  for (let stop; (stop = least(open, (each) => kwh[each])) !== undefined && kwh[stop] < Infinity;) {
    open.delete(stop);
    for (const other of open) {
      const [origin, destination] = direction === 'from' ? [stop, other] : [other, stop];
      const way = { km: timetable.km(origin, destination), minutes: timetable.minutes(origin, destination) };
      if (way.km < Infinity) kwh[other] = Math.min(kwh[other], kwh[stop] + driveKwh(bus, way));
    }
    for (let trip = 0; trip < near.length; trip++)
      if (near[trip] === stop) kwh[far[trip]] = Math.min(kwh[far[trip]], kwh[stop] + bus.tripKwh[trip]);
  }
  return kwh;
}

/** What a bus of one type can do at best, whatever is built. */
export class Reach {
  /** By stop: the least energy from, and to, a place to charge. */
  readonly fromChargerKwh: number[];
  readonly toChargerKwh: number[];
  private readonly fastestKw: number[];

  constructor(
    private readonly problem: Problem,
    private readonly type: number,
  ) {
    const { timetable, sites, chargerTypes } = problem;
    const bus = problem.busTypes[type];
    const layout = generousLayout(problem);
    const charging = [...timetable.depots, ...range(timetable.siteCount).filter((site) => isOpen(layout[site]))];
    this.fromChargerKwh = leastKwh(timetable, bus, charging, 'from');
    this.toChargerKwh = leastKwh(timetable, bus, charging, 'to');
    this.fastestKw = sites.map(({ maxKw, pinnedChargers, chargerTypes: allowed }) => {
      const types = allowed.filter((each) => maxKw > 0 && pinnedChargers?.[each] !== 0);
      return Math.min(bus.maxChargeKw, max(types, (each) => chargerTypes[each].kw) ?? 0);
    });
  }

  /** What a bus could take on a connection, with its site's fastest charger to itself. */
  offeredKwh(way: Connection): number {
    return canCharge(way) ? this.fastestKw[way.site] * hoursOf(way) : 0;
  }

  /**
   * By trip of a run: how far below full the bus is at its end, at least, with the last one's drive to a charger. It
   * makes no call at a site that takes it more than `usableKwh` below, and is Infinity from where it has no other way.
   */
  private depthsKwh(run: readonly number[], usableKwh = Infinity): number[] {
    const { problem, type } = this;
    const { from, to } = problem.timetable;
    let depthKwh = this.fromChargerKwh[from[run[0]]];
    const across = (way: Connection) =>
      depthKwh + way.inKwh > usableKwh + 1e-6
        ? Infinity
        : Math.max(0, depthKwh + way.inKwh - this.offeredKwh(way)) + way.outKwh;
    return run.map((trip, at) => {
      if (at > 0) depthKwh = Math.min(...connectionsBetween(problem, type, run[at - 1], trip).map(across));
      depthKwh += problem.busTypes[type].tripKwh[trip];
      return depthKwh + (at === run.length - 1 ? this.toChargerKwh[to[trip]] : 0);
    });
  }

  /** The least that a battery must hold between its limits for a run. */
  neededKwh(run: readonly number[]): number {
    return Math.max(0, ...this.depthsKwh(run).filter(Number.isFinite));
  }

  /** The trip of a run on which, or just after which, the battery surely runs out. */
  runsOutOn(run: readonly number[]): number | undefined {
    const { usableKwh, isFuel } = this.problem.busTypes[this.type];
    return isFuel ? undefined : run[this.depthsKwh(run, usableKwh).findIndex((kwh) => kwh > usableKwh + 1e-6)];
  }
}
