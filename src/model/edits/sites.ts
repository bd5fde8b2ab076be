import { least } from 'd3-array';
import type { Case, Site } from '../case';
import { deadheadFinder } from '../deadheads';
import { withFields } from '../paths';
import { withAllPins } from '../pins';

const FIRST_SITE = { maxKw: 600, pvMaxKw: 0, storageMaxKwh: 0 };

export function nearestSite(places: Pick<Case, 'stops' | 'deadhead'>, stop: string, sites: Site[]): Site | undefined {
  const findDeadhead = deadheadFinder(places);
  return least(sites, (site) => findDeadhead(stop, site.stop)?.km ?? Infinity);
}

/** The new site is like the nearest one that is not a depot, and hangs on the node of the nearest of all. */
export function withSite(busCase: Case, stop: string): Case {
  const { sites, depots, grid } = busCase;
  if (sites.some((site) => site.stop === stop)) return busCase;
  const nearest = nearestSite(busCase, stop, sites);
  const terminals = sites.filter((site) => !depots.includes(site.stop));
  const like = nearestSite(busCase, stop, terminals) ?? nearest ?? FIRST_SITE;
  const site = { ...like, stop, node: nearest?.node ?? grid.root };
  return { ...busCase, sites: [...sites, withFields<Site>(site, { guessedNode: nearest?.guessedNode })] };
}

export const withSiteFields = (busCase: Case, stop: string, changes: Partial<Site>): Case => ({
  ...busCase,
  sites: busCase.sites.map((site) => (site.stop === stop ? withFields(site, changes) : site)),
});

export const withoutSite = (busCase: Case, stop: string): Case => ({
  ...withAllPins(busCase, (pins) => pins.filter((pin) => pin.stop !== stop)),
  sites: busCase.sites.filter((site) => site.stop !== stop),
  depots: busCase.depots.filter((depot) => depot !== stop),
});

/** The case without a stop and the deadheads that are listed for it. */
export function withoutStop(busCase: Case, stop: string): Case {
  const table = busCase.deadhead.table?.filter(({ from, to }) => from !== stop && to !== stop);
  return {
    ...busCase,
    stops: busCase.stops.filter(({ id }) => id !== stop),
    deadhead: withFields(busCase.deadhead, { table: table?.length ? table : undefined }),
  };
}

/** Puts sites at other stops, with their pins. A depot stays a depot. */
export const withSitesAt = (busCase: Case, stopOf: (stop: string) => string): Case => ({
  ...withAllPins(busCase, (pins) => pins.map((pin) => ({ ...pin, stop: stopOf(pin.stop) }))),
  sites: busCase.sites.map((site) => ({ ...site, stop: stopOf(site.stop) })),
  depots: busCase.depots.map(stopOf),
});
