// Edits of trips and day types, after which `days`, `services` and `routeGroups` still name what is there.
import { greatest, sum } from 'd3-array';
import type { Case, Trip } from '../case';
import { runsOn, YEAR_DAYS } from '../days';
import { orNone, withFields } from '../paths';
import { freshName } from './fresh-name';

const WEEKS_A_YEAR = 52;

export const routesOf = ({ trips }: Case): string[] => [...new Set(trips.map(({ route }) => route))];

/** The case with other trips. Routes that are gone leave their groups, and a day type with no trip left goes. */
export function withTrips(busCase: Case, trips: Trip[]): Case {
  const routes = new Set(trips.map(({ route }) => route));
  const groups = busCase.routeGroups?.map((group) => group.filter((route) => routes.has(route)));
  const days = busCase.days?.filter(({ service }) => !trips.length || trips.some((trip) => runsOn(trip, service)));
  return withFields(busCase, {
    trips,
    routeGroups: orNone(groups?.filter((group) => group.length > 1) ?? []),
    days: orNone(days ?? []),
  });
}

/** A route's only trip takes the route's groups along to a new name. */
export function withRoute(busCase: Case, index: number, route: string): Case {
  const old = busCase.trips[index].route;
  const isRenamed = busCase.trips.every((trip, at) => at === index || (trip.route !== old && trip.route !== route));
  const routeGroups = busCase.routeGroups?.map((group) => group.map((own) => (isRenamed && own === old ? route : own)));
  return withTrips({ ...busCase, routeGroups }, busCase.trips.with(index, { ...busCase.trips[index], route }));
}

/** A service's only day type takes its trips along to a new name. */
export function withService(busCase: Case, index: number, service: string | undefined): Case {
  const { days = [], trips } = busCase;
  const old = days[index].service;
  const edited = { ...busCase, days: days.with(index, withFields(days[index], { service })) };
  const isNew = service !== undefined && !servicesOf(busCase).includes(service);
  if (!isNew || edited.days.some((day) => day.service === old)) return edited;
  const renamed = (trip: Trip) => trip.services?.map((own) => (own === old ? service : own));
  return { ...edited, trips: trips.map((trip) => withFields(trip, { services: renamed(trip) })) };
}

export const servicesOf = ({ days = [], trips }: Case): string[] => [
  ...new Set([...days.flatMap(({ service }) => service ?? []), ...trips.flatMap(({ services }) => services ?? [])]),
];

/** The new one is like the last. It has the days left over, or else takes a day a week from the one that has most. */
export function withDayType(busCase: Case): Case {
  const { days = [] } = busCase;
  const leftOver = Math.floor(YEAR_DAYS - sum(days, ({ daysAYear }) => daysAYear));
  const giver = leftOver > 0 ? undefined : greatest(days, ({ daysAYear }) => daysAYear);
  const daysAYear = giver ? Math.min(WEEKS_A_YEAR, Math.floor(giver.daysAYear / 2)) : leftOver;
  const id = freshName(
    'Day type ',
    days.map((day) => day.id),
  );
  const others = days.map((day) => (day === giver ? { ...day, daysAYear: day.daysAYear - daysAYear } : day));
  return { ...busCase, days: [...others, { ...days.at(-1), id, daysAYear }] };
}

/** The trips that ran on no other day type go with it. Without the last one, the case is one day of all its trips. */
export function withoutDayType(busCase: Case, index: number): Case {
  const days = orNone(busCase.days?.toSpliced(index, 1) ?? []);
  const isRun = (service: string) => days?.some((day) => runsOn({ services: [service] }, day.service));
  const trips = busCase.trips.flatMap((trip) => {
    const services = orNone(trip.services?.filter(isRun) ?? []);
    return days && trip.services && !services ? [] : withFields(trip, { services });
  });
  return withTrips({ ...busCase, days }, trips);
}
