import { groupBy } from '../../../model/group-by';
import { quoteSome } from '../../../model/input-error';
import { flagAside } from '../../../model/wording';
import { counted } from '../../tabular/words';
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

export const describeOptional = ({ optionalTrips }: Feed): string[] =>
  [...groupBy(optionalTrips, ({ optional = 'booked' }) => optional)].map(([kind, trips]) => {
    const routes = [...new Set(trips.map(({ route }) => route.label))];
    return `Trips on ${counted(routes.length, 'route')} (${quoteSome(routes)}), since ${OPTIONAL_KINDS[kind]}${flagAside(`--include ${kind}`)}.`;
  });
