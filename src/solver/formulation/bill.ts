import type { Term } from '../lp/builder';
import type { SiteColumns, SiteScope } from './site-power';

/** Eq. 2: what one site pays in one day for what it buys, less what it gets for exports. */
export const billTerms = ({ system, partition, day }: SiteScope, { flows }: SiteColumns): Term[] =>
  partition.slices.flatMap(({ hours, period }, slice): Term[] => [
    [flows[slice].importKw, hours * day.pricePerKwh[period]],
    [flows[slice].exportKw, -hours * system.feedInPerKwh],
  ]);
