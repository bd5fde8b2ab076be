import { greatest, least, maxIndex, sort } from 'd3-array';
import type { Trial } from '../benders/trial';
import { range, sum, sumOf } from '../numbers';
import { CHARGERS, type Params } from '../params';
import {
  chargersCost,
  fastestKw,
  generousLayout,
  isOpen,
  layoutKey,
  noChargers,
  only,
  powerKw,
  requiredChargers,
  siteCost,
  totalKw,
  spreadTypes,
  withDepotChargers,
  type Candidate,
  type ChargerLayout,
  type Counts,
} from '../problem/chargers';
import { fleetSize } from '../problem/costs';
import type { DutiesByDay, Duty } from '../problem/duty';
import type { Problem } from '../problem/problem';
import { overYear, type Year } from '../problem/year';

const typeCount = (counts: Counts): number => counts.filter((count) => count > 0).length;

/** Where a site has many chargers, or free ones, their number is left open. */
export function candidateOf(year: Year, layout: ChargerLayout, duties: DutiesByDay = []): Candidate {
  const growable = layout.map(
    (counts, site) =>
      !year.sites[site].pinnedChargers &&
      typeCount(counts) === 1 &&
      (sum(counts) >= CHARGERS.many || chargersCost(year, counts) === 0),
  );
  const halved = layout.map((counts, site) => (growable[site] ? counts.map((count) => Math.ceil(count / 2)) : counts));
  return { growable, layout: withDepotChargers(year, halved, duties) };
}

/** Every site open, with as many of the fastest chargers as pay. */
export function generousCandidate(year: Year): Candidate {
  const layout = generousLayout(year);
  return { layout, growable: layout.map(() => true) };
}

/** As generous, but only at the depots and at the busiest third of the other sites. Free chargers are never left out. */
export function leanCandidate(year: Year): Candidate {
  const { layout, growable } = generousCandidate(year);
  const arrivals = layout.map((_, site) =>
    overYear(year, ({ timetable }) => timetable.to.filter((stop) => stop === site).length),
  );
  const optional = range(layout.length)
    .filter((site) => !year.sites[site].isDepot && !year.sites[site].pinnedChargers)
    .filter((site) => siteCost(year, site, layout[site]) > 0)
    .sort((a, b) => arrivals[b] - arrivals[a]);
  const closed = optional.slice(Math.ceil(optional.length * CHARGERS.leanShare));
  return { growable, layout: layout.map((counts, site) => (closed.includes(site) ? noChargers(year) : counts)) };
}

/** The hours that buses spend at each site between trips that end or start there. */
function dwellHours({ timetable }: Problem, duties: readonly Duty[]): number[] {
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

/** The next cheaper or dearer chargers for a site, of those that no other set beats in both price and power. */
function nextSizes(year: Year, site: number, present: Counts, least: number, direction: 1 | -1): Counts[] {
  const [cost, kw] = [(counts: Counts) => chargersCost(year, counts), (counts: Counts) => totalKw(year, site, counts)];
  const step = (counts: Counts) => direction * (cost(counts) - cost(present));
  const options = spreadTypes(year, site)
    .flatMap((type) => {
      const equivalent = kw(present) / powerKw(year, site, type);
      const amounts = [1, Math.ceil(equivalent) - 1, Math.ceil(equivalent), Math.floor(equivalent) + 1];
      return [...new Set(amounts.map((count) => Math.max(count, least, 1)))].map((count) => only(year, type, count));
    })
    .filter((counts) => step(counts) > 0);
  return options
    .filter((counts) => ![present, ...options].some((other) => cost(other) < cost(counts) && kw(other) >= kw(counts)))
    .sort((a, b) => step(a) - step(b));
}

/** The cheapest way to `moreKw` more by exchanging some of a site's commonest chargers for faster ones. */
function partlyFaster(year: Year, site: number, present: Counts, moreKw: number): Counts | undefined {
  const common = maxIndex(present);
  const options = spreadTypes(year, site).flatMap((type) => {
    const count = Math.ceil(moreKw / (powerKw(year, site, type) - powerKw(year, site, common)));
    const exchanged = present.with(common, present[common] - count).with(type, present[type] + count);
    return count > 0 && count < present[common] ? [exchanged] : [];
  });
  return least(options, (counts) => chargersCost(year, counts));
}

/** Layouts one step from the trial's: a site closed, opened, moved, or given less or more power. Likeliest first. */
export function nearbyLayouts(
  year: Year,
  trial: Trial,
  { swapsSites }: Pick<Params['layouts'], 'swapsSites'>,
): ChargerLayout[] {
  const { layout } = trial;
  const required = requiredChargers(year, trial.duties);
  const cost = (site: number) => siteCost(year, site, layout[site]);
  const use = (site: number) =>
    overYear(year, (_, day) => sumOf(trial.charging[day].kwh[site], sum)) / (cost(site) || 1e-9);
  const dwellByDay = year.dayTypes.map((problem, day) => dwellHours(problem, trial.duties[day]));
  const dwell = layout.map((_, site) => overYear(year, (_, day) => dwellByDay[day][site]));
  const free = range(layout.length).filter((site) => spreadTypes(year, site).length);
  const paid = free.filter((site) => cost(site) > 0).sort((a, b) => use(a) - use(b));
  const closed = free.filter((site) => !isOpen(layout[site])).sort((a, b) => dwell[b] - dwell[a]);
  // Terminals first, since a depot's chargers are of little use by day.
  const busiest = sort(paid.toReversed(), (site) => Number(year.sites[site].isDepot));
  const none = noChargers(year);

  const resized = (site: number, direction: 1 | -1, count: number) =>
    nextSizes(year, site, layout[site], required[site], direction)
      .slice(0, count)
      .map((counts) => layout.with(site, counts));
  const starter = (site: number) => {
    const value = (type: number) =>
      siteCost(year, site, only(year, type, 1)) / Math.sqrt(powerKw(year, site, type)) ** 1.5;
    return only(year, least(spreadTypes(year, site), value) ?? 0, 1);
  };
  /** The cheapest that has a third of that power, for a site that is only to help out. */
  const helper = (site: number) => {
    const kw = (counts: Counts) => totalKw(year, site, counts);
    const smaller = nextSizes(year, site, starter(site), 1, -1);
    return smaller.findLast((counts) => 3 * kw(counts) >= kw(starter(site))) ?? starter(site);
  };
  /** One site gets less power, and another opens to make up for it. */
  const split = (from: number, to: number) => resized(from, -1, 1).map((weaker) => weaker.with(to, helper(to)));
  const carried = (from: number, to: number) =>
    layout[from].every((count, type) => !count || year.sites[to].chargerTypes.includes(type))
      ? layout[from]
      : starter(to);
  const moved = (from: number, to: number) => layout.with(from, none).with(to, carried(from, to));
  /** A depot's faster chargers change places with another site's. */
  const swapped = (from: number, to: number) =>
    year.sites[from].isDepot && fastestKw(year, from, layout[from]) > fastestKw(year, to, layout[to])
      ? [layout.with(from, carried(to, from)).with(to, carried(from, to))]
      : [];
  /** One site closes, and another gets the power of both, or as near to it as one step goes. */
  const merged = (from: number, into: number) => {
    const kw = (counts: Counts, site = into) => totalKw(year, site, counts);
    const bothKw = kw(layout[from], from) + kw(layout[into]);
    const stronger = nextSizes(year, into, layout[into], required[into], 1);
    // A depot that needs many chargers for the night needs only a few fast ones for the day.
    const mixed = required[into] > 1 ? partlyFaster(year, into, layout[into], kw(layout[from], from) / 2) : undefined;
    const counts = mixed ?? stronger.find((other) => kw(other) >= bothKw) ?? greatest(stronger, (other) => kw(other));
    return counts && from !== into ? [layout.with(from, none).with(into, counts)] : [];
  };

  const mayRunOnFuel = year.busTypes.some(
    ({ isFuel, mostBuses }) => isFuel && mostBuses >= fleetSize(year, trial.duties),
  );
  const bare = layout.map((counts, site) => (paid.includes(site) ? none : counts));
  const kinds = [
    paid.map((site) => layout.with(site, none)),
    interleave(paid.map((site) => resized(site, -1, 2))),
    interleave(paid.map((from) => closed.map((to) => moved(from, to)))),
    interleave(paid.map((from) => busiest.flatMap((into) => merged(from, into)))),
    closed.flatMap((site) => [starter, helper].map((chargersAt) => layout.with(site, chargersAt(site)))),
    closed.flatMap((to) => busiest.flatMap((from) => (year.sites[from].isDepot ? [] : split(from, to)))),
    swapsSites ? paid.flatMap((from) => busiest.flatMap((to) => swapped(from, to))) : [],
    interleave(paid.toReversed().map((site) => resized(site, 1, 1))),
  ];
  const keepsDepot = (other: ChargerLayout) => year.sites.some(({ isDepot }, site) => isDepot && isOpen(other[site]));
  const all = interleave(kinds.map((kind) => kind.filter(keepsDepot)));
  const whole = [...(mayRunOnFuel && paid.length ? [bare] : []), ...all].map((other) =>
    withDepotChargers(year, other, trial.duties),
  );
  return [...new Map(whole.map((other) => [layoutKey(other), other])).values()];
}
