import { lowest } from '../../analysis/series';
import type { Case, Site, SitePin } from '../../model/case';
import { deadheadFinder } from '../../model/deadheads';
import { pinAt, withPins } from '../../model/pins';
import { chargerTypesAt } from './site-design';

export const withFleetPin = (busCase: Case, buses: number | undefined) =>
  withPins({ ...busCase, fixed: { ...busCase.fixed, buses } }, (pins) => pins);

export const pinsSomething = (pin?: SitePin) => (pin?.chargers ?? pin?.pvKw ?? pin?.storageKwh) !== undefined;

/** Changes some of a site's pins. `undefined` lets go of one. */
export function withSitePin(busCase: Case, stop: string, change: Partial<SitePin>): Case {
  const { chargers, pvKw, storageKwh } = { ...pinAt(busCase, stop), ...change };
  const pin = {
    stop,
    ...(chargers && { chargers }),
    ...(pvKw !== undefined && { pvKw }),
    ...(storageKwh !== undefined && { storageKwh }),
  };
  return withPins(busCase, (pins) => [...pins.filter((other) => other.stop !== stop), pin]);
}

function nearestSite(busCase: Case, stop: string, sites: Site[]): Site {
  const findDeadhead = deadheadFinder(busCase);
  return sites[Math.max(0, lowest(sites.map((site) => findDeadhead(stop, site.stop)?.km ?? Infinity)).index)];
}

/** The new site is like the nearest one that is not a depot, and hangs on the node of the nearest of all. */
export function withSite(busCase: Case, stop: string): Case {
  const { sites, depots } = busCase;
  if (sites.some((site) => site.stop === stop)) return busCase;
  const terminals = sites.filter((site) => !depots.includes(site.stop));
  const model = nearestSite(busCase, stop, terminals.length ? terminals : sites);
  return { ...busCase, sites: [...sites, { ...model, stop, node: nearestSite(busCase, stop, sites).node }] };
}

export const withNode = (busCase: Case, stop: string, node: string): Case => ({
  ...busCase,
  sites: busCase.sites.map((site) => (site.stop === stop ? { ...site, node } : site)),
});

export function withoutSite(busCase: Case, stop: string): Case {
  const sites = busCase.sites.filter((site) => site.stop !== stop);
  return withPins({ ...busCase, sites }, (pins) => pins.filter((pin) => pin.stop !== stop));
}

/**
 * Moves the nearest depot to a stop. Its connection goes with it, and the old place stays as a site. A pin on chargers
 * that may no longer stand where they are is lifted.
 */
export function withDepotAt(busCase: Case, stop: string): Case {
  const depotSites = busCase.sites.filter((site) => busCase.depots.includes(site.stop));
  const old = nearestSite(busCase, stop, depotSites);
  const sites = withSite(busCase, stop).sites.map((site) =>
    site.stop === stop ? { ...site, maxKw: Math.max(site.maxKw, old.maxKw) } : site,
  );
  const moved = { ...busCase, sites, depots: busCase.depots.map((depot) => (depot === old.stop ? stop : depot)) };
  const mayStand = (pin: SitePin) =>
    Object.entries(pin.chargers ?? {}).every(
      ([id, count]) => !count || chargerTypesAt(moved, pin.stop).some((type) => type.id === id),
    );
  return (moved.fixed?.sites ?? [])
    .filter((pin) => !mayStand(pin))
    .reduce((edited: Case, pin) => withSitePin(edited, pin.stop, { chargers: undefined }), moved);
}
