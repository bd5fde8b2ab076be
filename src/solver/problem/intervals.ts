import type { BusType } from '../../model/bus-types';
import { DAY_MINUTES, minuteOfDay } from '../../model/time';
import { firstAtLeast, range, sumOf } from '../numbers';
import { canCharge, type ChargingWindow } from './connections';
import type { Stay } from './duty';
import type { Problem } from './problem';
import type { TimePartition } from './time-partition';

/** A time of day at one site in which the same buses are present, all within one slice. */
export interface Interval {
  start: number;
  end: number;
  slice: number;
  stays: number[];
}

export const hoursOf = ({ start, end }: { start: number; end: number }): number => (end - start) / 60;

const SAME_MINUTE = 1e-6;
/** Past this many (bus, interval) pairs, a site's long stays are trimmed to round times so that they share cuts. */
const CROWDED_PAIRS = 1200;
const TRIM_GRAINS_MINUTES = [60, 30, 15, 5];
const KEPT_SHARE = 0.7;

/** The minutes of the day at which the slice changes, with both midnights. */
function sliceEdges(problem: Problem, partition: TimePartition): number[] {
  const changes = range(problem.stepCount).filter(
    (step) => partition.sliceOfStep[step] !== partition.sliceOfStep[step - 1],
  );
  return [...changes.map((step) => step * problem.busCase.stepMinutes), DAY_MINUTES];
}

/** The day cut at the slices' edges and at both ends of every window, with the windows that cover each piece. */
export function cutDay(
  problem: Problem,
  partition: TimePartition,
  windows: ReadonlyMap<number, ChargingWindow>,
): Interval[] {
  const ends = [...windows.values()].flatMap(({ start, end }) => [minuteOfDay(start), minuteOfDay(end)]);
  const cuts = [...sliceEdges(problem, partition), ...ends]
    .sort((a, b) => a - b)
    .filter((minute, at, all) => at === 0 || minute - all[at - 1] > SAME_MINUTE);
  const intervals = cuts.slice(1).map((end, at): Interval => {
    const step = Math.floor((cuts[at] + end) / 2 / problem.busCase.stepMinutes);
    return { start: cuts[at], end, slice: partition.sliceOfStep[step], stays: [] };
  });
  for (const [stay, { start, end }] of windows) {
    let at = firstAtLeast(cuts, minuteOfDay(start) - 4 * SAME_MINUTE) % intervals.length;
    for (let left = Math.min(end - start, DAY_MINUTES); left > 8 * SAME_MINUTE; at = (at + 1) % intervals.length) {
      intervals[at].stays.push(stay);
      left -= intervals[at].end - intervals[at].start;
    }
  }
  return intervals.filter(({ stays }) => stays.length);
}

/** The window cut back to the roundest times that leave most of it, and at least `neededMinutes`. */
function trimmed(window: ChargingWindow, neededMinutes: number): ChargingWindow {
  const leastMinutes = Math.max(neededMinutes, KEPT_SHARE * (window.end - window.start));
  for (const grain of TRIM_GRAINS_MINUTES) {
    const [start, end] = [Math.ceil(window.start / grain) * grain, Math.floor(window.end / grain) * grain];
    if (end - start >= leastMinutes) return { ...window, start, end };
  }
  return window;
}

export function intervalsAt(
  problem: Problem,
  partition: TimePartition,
  stays: readonly Stay[],
  site: number,
  chargerKw: number,
): Interval[] {
  const here = [...stays.entries()].filter(([, stay]) => stay.site === site && canCharge(stay));
  const exact = cutDay(problem, partition, new Map(here));
  if (sumOf(exact, (interval) => interval.stays.length) <= CROWDED_PAIRS) return exact;
  const fillMinutes = ({ usableKwh, maxChargeKw }: BusType) => (60 * usableKwh) / Math.min(chargerKw, maxChargeKw);
  const windows = here.map(
    ([index, stay]) => [index, trimmed(stay, fillMinutes(problem.busTypes[stay.type]))] as const,
  );
  return cutDay(problem, partition, new Map(windows));
}

/** When an interval of the repeating day starts, in the minutes of the stay's own service day. */
export function minuteInStay(stay: ChargingWindow, { start, end }: Interval): number {
  return start + DAY_MINUTES * Math.ceil((stay.start - (start + end) / 2) / DAY_MINUTES);
}

/** The steps that an interval touches, each with its share of the interval. */
export function stepShares(problem: Problem, { start, end }: Pick<Interval, 'start' | 'end'>): [number, number][] {
  const { stepMinutes } = problem;
  const shares: [number, number][] = [];
  for (let step = Math.floor(start / stepMinutes); step < problem.stepCount && step * stepMinutes < end; step++) {
    const minutes = Math.min(end, (step + 1) * stepMinutes) - Math.max(start, step * stepMinutes);
    if (minutes > 1e-9) shares.push([step, minutes / (end - start)]);
  }
  return shares;
}
