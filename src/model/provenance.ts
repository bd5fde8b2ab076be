import type { Case } from './case';
import type { Plan } from './plan';
import { caseKey } from './same-case';

/** The package's version. */
export const RELEASE = '2.0.0';

/** The plan as it is written out for a case, which need not be the one that it was found for. */
export function planFor(busCase: Case, plan: Plan): Plan {
  const [{ madeBy }, key] = [plan, caseKey(busCase)];
  const isBorrowed = madeBy && madeBy.caseKey !== key;
  return {
    ...plan,
    caseName: busCase.name,
    ...(isBorrowed && { madeBy: { ...madeBy, caseKey: key, way: 'borrowed' } }),
  };
}
