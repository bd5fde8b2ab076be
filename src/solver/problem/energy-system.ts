import type { Case } from '../../model/case';
import { dailyCosts } from '../../model/costs';

/**
 * The fine on each kWh that the grid cannot carry. It must be dearer than any cure. It is a power of ten, so that
 * most what-ifs leave it, and with it the stored cuts, as they were.
 */
export function penaltyPerKwh(busCase: Case): number {
  const costs = dailyCosts(busCase);
  let dearestPerMwh = Math.abs(busCase.feedInPerMwh);
  for (const { price } of busCase.scenarios)
    for (const value of price) dearestPerMwh = Math.max(dearestPerMwh, Math.abs(value));
  const least = Math.max(0.1, dearestPerMwh / 5, costs.bus, 200 * costs.storagePerKwh, 200 * costs.pvPerKw);
  return 10 ** Math.ceil(Math.log10(least));
}
