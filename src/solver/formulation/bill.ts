import { ABSENT, type Term } from '../lp/builder';
import type { SiteColumns, SiteScope } from './site-power';

/** Eq. 2: what one site pays in one day for what it buys, less what it gets for exports. */
export function addBill(scope: SiteScope, { flows }: SiteColumns): Term[] {
  const { lp, system, partition, day, links, label } = scope;
  const bill = partition.slices.flatMap(({ hours, period }, slice): Term[] => [
    [flows[slice].importKw, hours * day.pricePerKwh[period]],
    [flows[slice].exportKw, -hours * system.feedInPerKwh],
  ]);
  // Rule 33. Only storage that fills from the grid lets a site export more than its own PV.
  if (system.feedInPerKwh <= 0 || !system.storage.chargeFromGrid || links.storageKwh === ABSENT) return bill;
  const unpaidKwh = lp.column(() => `unpaidKwh.${label}`);
  const beyondPv = partition.slices.flatMap(({ hours }, slice): Term[] => [
    [flows[slice].exportKw, hours],
    [flows[slice].directKw, -hours],
  ]);
  lp.atMost(() => `feedIn.${label}`, [...beyondPv, [unpaidKwh, -1]], 0);
  return [...bill, [unpaidKwh, system.feedInPerKwh]];
}
