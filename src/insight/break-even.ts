import type { Case } from '../model/case';
import { costPerDay } from '../model/costs';
import type { Plan } from '../model/plan';
import { planDecisions } from '../solver/finish/read-plan';
import { disposing } from '../solver/lp/model';
import { SUPPLIES, type SupplyName } from '../solver/problem/sizes';
import { buildYear } from '../solver/problem/year';
import { planModel } from './plan-model';

export interface BreakEven {
  stop: string;
  size: SupplyName;
  /** Per kW or kWh, as in the case. */
  price: number;
  /** Below this price the first unit pays. 0 if it would not pay even as a gift. */
  breakEvenPrice: number;
}

const PROBE_UNITS = 1;

/**
 * For PV and storage wherever they are allowed but not built: solves again with none and with one unit there, while
 * the charging and all other sizes adapt. Duties and chargers stay.
 */
export function breakEvenPrices(busCase: Case, plan: Plan, onFound?: (found: BreakEven) => void): BreakEven[] {
  const year = buildYear(busCase);
  const decisions = planDecisions(year.dayTypes[0], plan);
  const missing = year.sites.flatMap((limits, site) =>
    SUPPLIES.flatMap((size) => {
      const { lower, upper } = limits[size];
      return lower < upper && decisions.sizes[size][site] === 0 ? [{ site, size }] : [];
    }),
  );
  if (!missing.length) return [];
  return disposing(planModel(year, plan, { mayBuild: year.sites.map(() => true) }), (model) =>
    missing.map(({ site, size }) => {
      const costWith = (units: number) => {
        model.pin(site, size, units);
        model.solve();
        return model.cost - units * year.sizeCosts[size];
      };
      const units = Math.min(PROBE_UNITS, year.sites[site][size].upper);
      const savedPerDay = (costWith(0) - costWith(units)) / units;
      model.pin(site, size);
      const { lifeYears } = size === 'pvKw' ? busCase.pv : busCase.storage;
      const found = {
        stop: year.sites[site].id,
        size,
        price: size === 'pvKw' ? busCase.pv.pricePerKw : busCase.storage.pricePerKwh,
        breakEvenPrice: savedPerDay < 1e-6 ? 0 : savedPerDay / costPerDay(1, lifeYears, busCase.interestRate),
      };
      onFound?.(found);
      return found;
    }),
  );
}
