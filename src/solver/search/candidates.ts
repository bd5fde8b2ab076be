import {
  countsCost,
  layoutKey,
  generousLayout,
  isOpen,
  only,
  totalKw,
  usefulTypes,
  powerKw,
  type Counts,
  type ChargerLayout,
} from '../problem/chargers';
import { leastBy, range, sum, sumOf } from '../numbers';
import type { Problem } from '../problem/problem';
import type { Trial } from '../benders/trial';

/** From this many chargers on, one more or fewer is a small step, and the duty search may treat them as a fraction. */
const MANY_CHARGERS = 3;

/** Chargers for the duty search to try. */
export interface Candidate {
  layout: ChargerLayout;
  growable: boolean[];
}

const typeCount = (counts: Counts): number => counts.filter((count) => count > 0).length;

/** Where a site has many chargers, or free ones, their number is left open. */
export function candidateOf(problem: Problem, layout: ChargerLayout): Candidate {
  const growable = layout.map(
    (counts, site) =>
      !problem.sites[site].pinnedChargers &&
      typeCount(counts) === 1 &&
      (sum(counts) >= MANY_CHARGERS || countsCost(problem, counts) === 0),
  );
  return {
    growable,
    layout: layout.map((counts, site) => (growable[site] ? counts.map((count) => Math.ceil(count / 2)) : counts)),
  };
}

/** Every site open, with as many of the fastest chargers as pay. */
export function generousCandidate(problem: Problem): Candidate {
  const layout = generousLayout(problem);
  return { layout, growable: layout.map(() => true) };
}

/** As generous, but only at the depots and at the busiest third of the other sites. Free chargers are never left out. */
export function leanCandidate(problem: Problem): Candidate {
  const { layout, growable } = generousCandidate(problem);
  const { to, depots } = problem.timetable;
  const arrivals = layout.map((_, site) => to.filter((stop) => stop === site).length);
  const optional = range(layout.length)
    .filter(
      (site) => !depots.includes(site) && !problem.sites[site].pinnedChargers && countsCost(problem, layout[site]) > 0,
    )
    .sort((a, b) => arrivals[b] - arrivals[a]);
  const closed = optional.slice(Math.ceil(optional.length / 3));
  return { growable, layout: layout.map((counts, site) => (closed.includes(site) ? only(problem, 0, 0) : counts)) };
}

/** The hours that buses spend at each site between trips that end or start there. */
function dwellHours({ timetable }: Problem, { duties }: Trial): number[] {
  const hours = range(timetable.siteCount).fill(0);
  for (const { trips } of duties)
    for (let gap = 1; gap < trips.length; gap++) {
      const [origin, destination] = [timetable.to[trips[gap - 1]], timetable.from[trips[gap]]];
      const minutes =
        timetable.start[trips[gap]] - timetable.end[trips[gap - 1]] - timetable.minutes(origin, destination);
      for (const stop of new Set([origin, destination]))
        if (stop < timetable.siteCount) hours[stop] += Math.min(Math.max(minutes, 0), 60) / 60;
    }
  return hours;
}

/** Takes one from each list in turn, so that every kind of change gets an early try. */
function interleave<Item>(lists: Item[][]): Item[] {
  const longest = Math.max(0, ...lists.map((list) => list.length));
  return range(longest).flatMap((at) => lists.flatMap((list) => list.slice(at, at + 1)));
}

/** Designs one step from the trial's: a site closed, opened, moved, or given less or more power. Likeliest first. */
export function nearbyLayouts(problem: Problem, trial: Trial): ChargerLayout[] {
  const { layout } = trial.proposal;
  const { depots } = problem.timetable;
  const free = range(layout.length).filter(
    (site) => !problem.sites[site].pinnedChargers && problem.sites[site].maxKw > 0,
  );
  const deliveredKwh = trial.charging.kwh.map((intervals) => sumOf(intervals, sum));
  const use = (site: number) => deliveredKwh[site] / (countsCost(problem, layout[site]) || 1e-9);
  const dwell = dwellHours(problem, trial);
  const open = free.filter((site) => isOpen(layout[site])).sort((a, b) => use(a) - use(b));
  const paid = open.filter((site) => countsCost(problem, layout[site]) > 0);
  const closed = free.filter((site) => !isOpen(layout[site])).sort((a, b) => dwell[b] - dwell[a]);
  const none = only(problem, 0, 0);

  const uniform = (site: number) =>
    usefulTypes(problem, site).flatMap((type) => {
      const equivalent = totalKw(problem, site, layout[site]) / powerKw(problem, site, type);
      const counts = new Set([1, Math.ceil(equivalent) - 1, Math.ceil(equivalent), Math.floor(equivalent) + 1]);
      return [...counts].filter((count) => count > 0).map((count) => only(problem, type, count));
    });
  const resized = (site: number, direction: 1 | -1) => {
    const step = (counts: Counts) => direction * (countsCost(problem, counts) - countsCost(problem, layout[site]));
    const options = uniform(site).filter((counts) => step(counts) > 0);
    // Only chargers that no other set beats in both price and power.
    const sound = options.filter(
      (counts) =>
        ![layout[site], ...options].some(
          (other) =>
            countsCost(problem, other) < countsCost(problem, counts) &&
            totalKw(problem, site, other) >= totalKw(problem, site, counts),
        ),
    );
    return sound
      .sort((a, b) => step(a) - step(b))
      .slice(0, 2)
      .map((counts) => layout.with(site, counts));
  };
  const starter = (site: number) => {
    const { chargerTypes } = problem;
    const value = (type: number) => chargerTypes[type].costPerDay / Math.sqrt(powerKw(problem, site, type)) ** 1.5;
    return only(problem, leastBy(usefulTypes(problem, site), value) ?? 0, 1);
  };

  const moved = (from: number, to: number) => layout.with(from, none).with(to, layout[from]);
  /** One site closes, and another takes over its chargers if they are stronger, or else the next size up. */
  const merged = (from: number, into: number) =>
    totalKw(problem, from, layout[from]) > totalKw(problem, into, layout[into])
      ? [moved(from, into)]
      : resized(into, 1)
          .slice(0, 1)
          .map((stronger) => stronger.with(from, none));
  const all = interleave([
    paid.map((site) => layout.with(site, none)),
    interleave(paid.map((site) => resized(site, -1))),
    interleave(paid.map((from) => closed.map((to) => moved(from, to)))),
    closed.map((site) => layout.with(site, starter(site))),
    interleave(paid.toReversed().map((site) => resized(site, 1).slice(0, 1))),
    interleave(paid.map((site) => paid.toReversed().flatMap((other) => (other === site ? [] : merged(site, other))))),
  ]).filter((other) => depots.some((depot) => isOpen(other[depot])));
  return [...new Map(all.map((other) => [layoutKey(other), other])).values()];
}
