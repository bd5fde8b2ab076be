import { busTypesOf, type BusType } from '../../model/bus-types';
import type { Cure } from '../../model/cures';
import { quoteSome } from '../../model/input-error';
import { clockTime } from '../../model/time';
import { range, sum, sumOf } from '../numbers';
import { busesPerCharger, connectionKw, depotCapacity, generousLayout, isOpen } from '../problem/chargers';
import { needsDepotCharger, type Problem } from '../problem/problem';
import type { Cause } from '../types';
import { busiestMoment, clashingTrips } from './clashing-trips';
import { blockCures, capCures, fleetPinCure, recoveryCures, siteCures } from './cures';
import type { FleetFloor } from './fewest-buses';
import { impossibleGrid } from './grid-causes';
import { impossibleTrips, tripChoices, type TripChoices } from './trip-causes';
import { busesText, causeOf, kwhText, siteText } from './words';

const MAX_TRIPS_NAMED = 5;
const MAX_SITES_CURED = 3;

/** Why time alone needs so many buses. */
function clashText({ timetable }: Problem, chains: readonly number[][]): string {
  const { trips, minute } = clashingTrips(timetable, chains);
  const named = `trips ${quoteSome(
    trips.map((trip) => timetable.trips[trip].id),
    MAX_TRIPS_NAMED,
  )}`;
  if (minute !== undefined) return `${named} are under way or in their layover together at ${clockTime(minute)}`;
  if (trips.some((trip) => !timetable.endsRun(trip)))
    return `no bus can run one of ${named}, with what its block keeps after it, and reach another in time`;
  const [first, second] = trips;
  const hasNoWay =
    trips.length === 2 && timetable.leastMinutes(timetable.to[first], timetable.from[second]) === Infinity;
  return hasNoWay ? `there is no way between ${named}` : `no bus can get from one to another of ${named} in time`;
}

function depotCures(problem: Problem, lacksPlugs = false): Cure[] {
  const depots = problem.timetable.depots.filter((depot) => problem.sites[depot].chargerTypes.length);
  return depots.length ? siteCures(problem, depots, lacksPlugs) : [{ lever: 'depotType' }];
}

function impossibleFleet(problem: Problem, { chains, buses }: FleetFloor): Cause[] {
  const { busCase, busTypes, timetable } = problem;
  const allowed = (isWanted: (type: BusType) => boolean) =>
    sumOf(busTypes.filter(isWanted), ({ mostBuses }) => mostBuses);
  const depotRoom = sumOf(timetable.depots, (depot) => depotCapacity(problem, depot));
  const [pinned, capped] = [busCase.fixed?.buses ?? Infinity, allowed(() => true)];
  const perCharger = busesPerCharger(problem);
  const limits: [most: number, limit: (count: string) => string, cures: Cure[]][] = [
    [pinned, (count) => `The fleet is pinned at ${count}`, [fleetPinCure(buses)]],
    [capped, (count) => `The bus types' limits allow ${count}`, capCures(problem, busTypesOf(busCase), buses - capped)],
    [
      depotRoom + allowed(({ isFuel }) => isFuel),
      (count) => `At ${busesText(perCharger)} to a depot charger, the depots' chargers allow ${count}`,
      [...depotCures(problem, true), ...(depotRoom ? [{ lever: 'busesPerCharger' } as const] : [])],
    ],
  ];
  const broken = limits.find(([most]) => most < buses);
  if (!broken) return [];
  const [most, limit, cures] = broken;
  const why = chains.length > 1 ? `: ${clashText(problem, chains)}` : '';
  const need =
    most < chains.length
      ? `${chains.length}, whatever their batteries${why}`
      : `${buses} with these batteries and chargers`;
  return [
    causeOf('fleet', `${limit(busesText(most))}, but the timetable needs at least ${need}.`, [
      ...cures,
      ...blockCures(problem),
      ...recoveryCures(problem),
    ]),
  ];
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
  if (needsDepotCharger(problem) && timetable.depots.every((depot) => maxKw[depot] === 0)) {
    const why = timetable.depots.some((depot) => sites[depot].chargerTypes.length)
      ? timetable.depots
          .map((depot) => `${siteText(problem, depot)} has no ${sites[depot].maxKw ? 'charger' : 'connection'}`)
          .join(', and ')
      : 'every charger type is only for terminals';
    return [causeOf('site', `Buses must be refilled at their depot, but ${why}.`, depotCures(problem))];
  }
  const neededKwh = sumOf(timetable.trips, (_, trip) => Math.min(...busTypes.map(({ tripKwh }) => tripKwh[trip])));
  if (neededKwh <= 24 * sum(maxKw)) return [];
  const delivering = range(sites.length).filter((site) => isOpen(layout[site]));
  const fact = `The trips use at least ${kwhText(neededKwh)} a day, but ${named(delivering)} can deliver at most ${kwhText(24 * sum(maxKw))}, even at full power all day.`;
  return [causeOf('site', fact, siteCures(problem, delivering.slice(0, MAX_SITES_CURED)))];
}

/** Reasons that prove, before any search, that the case has no plan. */
export function provenCauses(problem: Problem, floor: FleetFloor): Cause[] {
  if (!problem.busTypes.length) return impossibleFleet(problem, floor);
  const choices = tripChoices(problem);
  const trips = impossibleTrips(problem, choices);
  const more = causeOf(
    'trip',
    `${trips.length - MAX_TRIPS_NAMED} more ${blockCures(problem).length ? 'trips or blocks' : 'trips'} cannot be served either.`,
  );
  return [
    ...(trips.length > MAX_TRIPS_NAMED + 1 ? [...trips.slice(0, MAX_TRIPS_NAMED), more] : trips),
    ...impossibleFleet(problem, floor),
    ...impossibleTypes(problem, choices),
    ...impossibleSites(problem),
    ...impossibleGrid(problem),
  ];
}

/** More trips at once that only some types can serve, by rule 14 or by their batteries, than there are buses of those. */
function impossibleTypes(problem: Problem, choices: TripChoices): Cause[] {
  const { timetable, busTypes } = problem;
  for (const types of new Map(choices.map(({ types }) => [types.map(({ id }) => id).join(), types])).values()) {
    if (!types.length || types.length === busTypes.length) continue;
    const kept = range(timetable.tripCount).filter(
      (trip) => choices[trip].types.length && choices[trip].types.every((type) => types.includes(type)),
    );
    const { trips, minute } = busiestMoment(timetable, kept);
    const most = sumOf(types, ({ mostBuses }) => mostBuses);
    if (trips.length <= most) continue;
    const named = quoteSome(
      trips.map((trip) => timetable.trips[trip].id),
      MAX_TRIPS_NAMED,
    );
    const fact = `Trips ${named} run together at ${clockTime(minute)} and can be served only by ${quoteSome(types.map(({ id }) => id))}, of which only ${busesText(most)} may run.`;
    const [, otherwise = { lever: 'tripTypes' as const }] = trips.flatMap((trip) => choices[trip].reasons).at(0) ?? [];
    return [causeOf('fleet', fact, [...capCures(problem, types, trips.length - most), otherwise])];
  }
  return [];
}
