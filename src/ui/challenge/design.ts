import { total } from '../../analysis/series';
import type { Case, SitePin } from '../../model/case';
import { dailyCosts } from '../../model/costs';
import { pinAt, withPins } from '../../model/pins';
import type { SiteDesign } from '../map/site-design';

/** The case as the planner gets it: free to build what it likes. */
export const withoutDesign = (busCase: Case) => withPins(busCase, () => []);

/** What has been built and not yet run, or else what the case has pinned. Sites and charger types that are gone drop out. */
export function pinnedDesign(busCase: Case, built: SitePin[] = []): SiteDesign[] {
  const isOffered = ([type]: [string, number]) => busCase.chargerTypes.some(({ id }) => id === type);
  return busCase.sites.map(({ stop }) => {
    const {
      chargers = {},
      pvKw = 0,
      storageKwh = 0,
    } = built.find((pin) => pin.stop === stop) ?? pinAt(busCase, stop) ?? {};
    return { stop, chargers: Object.fromEntries(Object.entries(chargers).filter(isOffered)), pvKw, storageKwh };
  });
}

export function designCostPerDay(busCase: Case, { stop, chargers, pvKw, storageKwh }: SiteDesign): number {
  const costs = dailyCosts(busCase);
  const counts = new Map(Object.entries(chargers));
  const chargerCost = total(busCase.chargerTypes, (type) => (counts.get(type.id) ?? 0) * costs.charger(type));
  const site = busCase.sites.find((each) => each.stop === stop);
  const openingCost = site && [...counts.values()].some(Boolean) ? costs.opening(site) : 0;
  return chargerCost + openingCost + pvKw * costs.pvPerKw + storageKwh * costs.storagePerKwh;
}
