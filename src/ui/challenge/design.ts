import { builtSites } from '../../analysis/investments';
import { total } from '../../analysis/series';
import type { Case, SitePin } from '../../model/case';
import { dailyCosts } from '../../model/costs';
import { pinAt, withPins } from '../../model/pins';
import type { Plan } from '../../model/plan';

/** Everything that is built at one site. */
export type SiteDesign = Required<SitePin>;

export function pinsOfPlan(busCase: Case, plan: Plan): SiteDesign[] {
  return builtSites(busCase, plan).map(({ site, chargers, pvKw, storageKwh }) => ({
    stop: site.stop,
    chargers: Object.fromEntries(chargers.map(({ type, count }) => [type.id, count])),
    pvKw: Math.min(Math.max(pvKw, 0), site.pvMaxKw),
    storageKwh: Math.min(Math.max(storageKwh, 0), site.storageMaxKwh),
  }));
}

/** The case as the planner gets it: free to build what it likes. */
export const withoutDesign = (busCase: Case) => withPins(busCase, () => []);

/** What the case has pinned, and nothing where it has not. */
export function pinnedDesign(busCase: Case): SiteDesign[] {
  return busCase.sites.map(({ stop }) => {
    const { chargers = {}, pvKw = 0, storageKwh = 0 } = pinAt(busCase, stop) ?? {};
    return { stop, chargers, pvKw, storageKwh };
  });
}

export function designCostPerDay(busCase: Case, { chargers, pvKw, storageKwh }: SiteDesign): number {
  const costs = dailyCosts(busCase);
  const counts = new Map(Object.entries(chargers));
  const chargerCost = total(busCase.chargerTypes, (type) => (counts.get(type.id) ?? 0) * costs.charger(type));
  return chargerCost + pvKw * costs.pvPerKw + storageKwh * costs.storagePerKwh;
}
