import type { Case } from '../model/case';
import { costPerDay } from '../model/costs';
import type { Plan } from '../model/plan';
import { buildProblem } from '../solver/problem/problem';
import { dailyCostOf, planDecisions, type SizeName } from '../solver/finish/read-plan';
import { withExtensiveForm } from '../solver/models/extensive-form';

export interface BreakEven {
  stop: string;
  size: SizeName;
  /** Per kW or kWh, as in the case. */
  price: number;
  /** Below this price the first unit pays. 0 if it would not pay even as a gift. */
  breakEvenPrice: number;
}

const PROBE_UNITS = 1;
const SIZES = ['pvKw', 'storageKwh'] as const;

/**
 * For PV and storage wherever they are allowed but not built: solves again with none and with one unit there, while
 * the charging and all other sizes adapt. Duties and chargers stay.
 */
export function breakEvenPrices(busCase: Case, plan: Plan, onFound?: (found: BreakEven) => void): BreakEven[] {
  const problem = buildProblem(busCase);
  const decisions = planDecisions(problem, plan);
  const missing = problem.sites.flatMap((limits, site) =>
    SIZES.flatMap((size) => {
      const { lower, upper } = limits[size];
      return lower < upper && decisions[size][site] === 0 ? [{ site, size }] : [];
    }),
  );
  if (!missing.length) return [];
  return withExtensiveForm(problem, decisions, { mayBuild: problem.sites.map(() => true) }, (model) =>
    missing.map(({ site, size }) => {
      const costWith = (units: number) => {
        model.pin(site, size, units);
        model.solve();
        return model.cost - units * dailyCostOf(problem, size);
      };
      const units = Math.min(PROBE_UNITS, problem.sites[site][size].upper);
      const savedPerDay = (costWith(0) - costWith(units)) / units;
      model.pin(site, size);
      const { lifeYears } = size === 'pvKw' ? busCase.pv : busCase.storage;
      const found = {
        stop: problem.sites[site].id,
        size,
        price: size === 'pvKw' ? busCase.pv.pricePerKw : busCase.storage.pricePerKwh,
        breakEvenPrice: savedPerDay < 1e-6 ? 0 : savedPerDay / costPerDay(1, lifeYears, busCase.interestRate),
      };
      onFound?.(found);
      return found;
    }),
  );
}
