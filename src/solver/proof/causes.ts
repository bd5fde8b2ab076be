import type { BusType } from '../../model/bus-types';
import { quoteSome } from '../../model/input-error';
import { clockTime } from '../../model/time';
import { range, sum, sumOf } from '../numbers';
import { busesPerCharger, connectionKw, depotCapacity, generousLayout, isOpen } from '../problem/chargers';
import { needsDepotCharger, type Problem } from '../problem/problem';
import type { Cause } from '../types';
import { busiestMoment, clashingTrips } from './clashing-trips';
import type { FleetFloor } from './fewest-buses';
import { impossibleGrid } from './grid-causes';
import { impossibleTrips } from './trip-causes';
import { busesText, kwhText, siteText } from './words';

const MAX_TRIPS_NAMED = 5;

/** Why time alone needs so many buses. */
function clashText({ timetable }: Problem, chains: readonly number[][]): string {
  const { trips, minute } = clashingTrips(timetable, chains);
  const named = `trips ${quoteSome(
    trips.map((trip) => timetable.trips[trip].id),
    MAX_TRIPS_NAMED,
  )}`;
  if (minute !== undefined) return `${named} are under way or in their layover together at ${clockTime(minute)}`;
  const [first, second] = trips;
  const hasNoWay =
    trips.length === 2 && timetable.leastMinutes(timetable.to[first], timetable.from[second]) === Infinity;
  return hasNoWay ? `there is no way between ${named}` : `no bus can get from one to another of ${named} in time`;
}

function impossibleFleet(problem: Problem, { chains, buses }: FleetFloor): Cause[] {
  const { busCase, busTypes, timetable } = problem;
  const allowed = (isWanted: (type: BusType) => boolean) =>
    sumOf(busTypes.filter(isWanted), ({ mostBuses }) => mostBuses);
  const depotRoom = sumOf(timetable.depots, (depot) => depotCapacity(problem, depot));
  const limits: [most: number, limit: (count: string) => string, cure: string][] = [
    [busCase.fixed?.buses ?? Infinity, (count) => `The fleet is pinned at ${count}`, 'Raise the pin, or remove it.'],
    [allowed(() => true), (count) => `The bus types' limits (mostBuses) allow ${count}`, 'Allow more of one type.'],
    [
      depotRoom + allowed(({ isFuel }) => isFuel),
      (count) =>
        `At ${busesPerCharger(problem)} buses to a depot charger (busesPerDepotCharger), the depots' chargers allow ${count}`,
      'Pin more chargers at a depot, unpin them, or let a charger serve more buses.',
    ],
  ];
  const broken = limits.find(([most]) => most < buses);
  if (!broken) return [];
  const [most, limit, cure] = broken;
  const why = chains.length > 1 ? `: ${clashText(problem, chains)}` : '';
  const need =
    most < chains.length
      ? `${chains.length}, whatever their batteries${why}`
      : `${buses} with these batteries and chargers`;
  return [{ kind: 'fleet', message: `${limit(busesText(most))}, but the timetable needs at least ${need}. ${cure}` }];
}

function impossibleSites(problem: Problem): Cause[] {
  const { timetable, sites, chargerTypes, busTypes } = problem;
  const layout = generousLayout(problem);
  const maxKw = sites.map(({ pinnedChargers }, site) =>
    Math.min(
      isOpen(layout[site]) ? connectionKw(problem, site) : 0,
      pinnedChargers ? sumOf(pinnedChargers, (count, type) => count * chargerTypes[type].kw) : Infinity,
    ),
  );
  const named = (list: number[]) => list.map((site) => siteText(problem, site)).join(', ');
  const cure = 'Raise the connection limit, or unpin the chargers.';
  if (needsDepotCharger(problem) && timetable.depots.every((depot) => maxKw[depot] === 0)) {
    const why = timetable.depots.some((depot) => sites[depot].chargerTypes.length)
      ? `${named(timetable.depots)} can deliver no power. ${cure}`
      : 'every charger type is only for terminals (onlyAt). Add a type that may stand at a depot.';
    return [{ kind: 'site', message: `Buses must be refilled at their depot, but ${why}` }];
  }
  const neededKwh = sumOf(timetable.trips, (_, trip) => Math.min(...busTypes.map(({ tripKwh }) => tripKwh[trip])));
  if (neededKwh <= 24 * sum(maxKw)) return [];
  const delivering = range(sites.length).filter((site) => isOpen(layout[site]));
  const message = `The trips use ${kwhText(neededKwh)} a day, but ${named(delivering)} can deliver at most ${kwhText(24 * sum(maxKw))}, even at full power all day. ${cure}`;
  return [{ kind: 'site', message }];
}

/** Reasons that prove, before any search, that the case has no plan. */
export function provenCauses(problem: Problem, floor: FleetFloor): Cause[] {
  if (!problem.busTypes.length) return impossibleFleet(problem, floor);
  const trips = impossibleTrips(problem);
  const more: Cause = {
    kind: 'trip',
    message: `${trips.length - MAX_TRIPS_NAMED} more trips cannot be served either.`,
  };
  return [
    ...(trips.length > MAX_TRIPS_NAMED + 1 ? [...trips.slice(0, MAX_TRIPS_NAMED), more] : trips),
    ...impossibleFleet(problem, floor),
    ...impossibleTypes(problem),
    ...impossibleSites(problem),
    ...impossibleGrid(problem),
  ];
}

/** Rule 14: more trips at once that are kept for some types than there are buses of those types. */
function impossibleTypes({ timetable, busTypes }: Problem): Cause[] {
  const typesFor = (trip: number) => busTypes.filter(({ isBarred }) => !isBarred[trip]);
  const all = range(timetable.tripCount);
  for (const types of new Map(
    all.map((trip) => [
      typesFor(trip)
        .map(({ id }) => id)
        .join(),
      typesFor(trip),
    ]),
  ).values()) {
    if (!types.length || types.length === busTypes.length) continue;
    const kept = all.filter((trip) => typesFor(trip).every((type) => types.includes(type)));
    const { trips, minute } = busiestMoment(timetable, kept);
    const most = sumOf(types, ({ mostBuses }) => mostBuses);
    if (trips.length <= most) continue;
    const named = quoteSome(
      trips.map((trip) => timetable.trips[trip].id),
      MAX_TRIPS_NAMED,
    );
    const message = `Trips ${named} run together at ${clockTime(minute)} and are kept for ${quoteSome(types.map(({ id }) => id))} (busTypes), of which only ${busesText(most)} may run (mostBuses). Allow more, or let another type serve them.`;
    return [{ kind: 'fleet', message }];
  }
  return [];
}
