import { groupBy } from '../../../model/group-by';
import { quote, quoteSome } from '../../../model/input-error';
import { assumption } from '../../town/assumptions';
import { counted, named } from '../../tabular/words';
import type { Feed, OptionalKind } from './feed';

/** Why each kind of trip is left out unless it is asked for. */
export const OPTIONAL_KINDS: Record<OptionalKind, string> = {
  trolleybuses: 'trolleybuses are electric already',
  booked: 'they run only when booked',
};

/** The feed with those of its optional trips that are of some kinds, or on some routes. */
export function withOptional(feed: Feed, kinds: readonly string[] = [], routeIds: readonly string[] = []): Feed {
  const running = new Set(feed.trips.map(({ route }) => route));
  const parts = groupBy(
    feed.optionalTrips,
    ({ optional = '', route }) => kinds.includes(optional) || (routeIds.includes(route.id) && !running.has(route)),
  );
  return { ...feed, trips: [...feed.trips, ...(parts.get(true) ?? [])], optionalTrips: parts.get(false) ?? [] };
}

/** What the feed has and the case lacks, for the case to keep. */
export function describeLeftOut({ optionalTrips, strays }: Feed): string[] {
  const trips = [...groupBy(optionalTrips, ({ optional = 'booked' }) => optional)].map(([kind, some]) => {
    const routes = [...new Set(some.map(({ route }) => route.label))];
    return `trips on ${counted(routes.length, 'route')} (${quoteSome(routes)}) are left out, since ${OPTIONAL_KINDS[kind]}.`;
  });
  const stops = named(strays.map(({ id, name, lat, lon }) => `stop ${quote(name)} (${quote(id)}, at ${lat}, ${lon})`));
  const detours = stops && `trips do not call at ${stops}, which no bus could reach in the time given.`;
  return [...trips, detours].filter(Boolean).map((text) => assumption('Timetable', text));
}
