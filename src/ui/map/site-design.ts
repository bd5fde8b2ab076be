import { builtSites, stopNamer, type BuiltSite } from '../../analysis/investments';
import type { Case, ChargerType, Site, SitePin } from '../../model/case';
import { dailyCosts } from '../../model/costs';
import { mayStandAt } from '../../model/pins';
import type { Plan } from '../../model/plan';

/** Everything that is built at one site. */
export type SiteDesign = Required<SitePin>;

/** Rule 18: some types stand only at depots, and some only elsewhere. */
export function chargerTypesAt(busCase: Case, stop: string): ChargerType[] {
  return busCase.chargerTypes.filter((type) => mayStandAt(type, stop, busCase));
}

/** What one more charger adds. A site's first also pays for the groundwork. */
export function nextChargerPerDay(busCase: Case, site: Site, chargers: SiteDesign['chargers'], type: ChargerType) {
  const costs = dailyCosts(busCase);
  return costs.charger(type) + (Object.values(chargers).some(Boolean) ? 0 : costs.opening(site));
}

export function pinsOfPlan(busCase: Case, plan: Plan): SiteDesign[] {
  return builtSites(busCase, plan).map(({ site, chargers, pvKw, storageKwh }) => ({
    stop: site.stop,
    chargers: Object.fromEntries(chargers.map(({ type, count }) => [type.id, count])),
    pvKw: Math.min(Math.max(pvKw, 0), site.pvMaxKw),
    storageKwh: Math.min(Math.max(storageKwh, 0), site.storageMaxKwh),
  }));
}

/** A design that has no plan yet, as the map draws it. It lists the sites in the case's order. */
export function builtByDesign(busCase: Case, design: SiteDesign[]): BuiltSite[] {
  const nameOf = stopNamer(busCase);
  return busCase.sites.map((site, index) => {
    const { pvKw, storageKwh } = design[index];
    const counts = new Map(Object.entries(design[index].chargers));
    const chargers = busCase.chargerTypes
      .map((type) => ({ type, count: counts.get(type.id) ?? 0 }))
      .filter(({ count }) => count > 0);
    return { site, name: nameOf(site.stop), isDepot: busCase.depots.includes(site.stop), chargers, pvKw, storageKwh };
  });
}
