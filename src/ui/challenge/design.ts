import { total } from '../../analysis/series';
import type { Case } from '../../model/case';
import { dailyCosts } from '../../model/costs';
import { pinAt, withPins } from '../../model/pins';
import type { SiteDesign } from '../map/site-design';

/** The case as the planner gets it: free to build what it likes. */
export const withoutDesign = (busCase: Case) => withPins(busCase, () => []);

/** What the case has pinned, and nothing where it has not. */
export function pinnedDesign(busCase: Case): SiteDesign[] {
  return busCase.sites.map(({ stop }) => {
    const { chargers = {}, pvKw = 0, storageKwh = 0 } = pinAt(busCase, stop) ?? {};
    return { stop, chargers, pvKw, storageKwh };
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
