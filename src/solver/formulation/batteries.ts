import type { Stay } from '../problem/duty';
import { ABSENT, termsOf, type LpBuilder } from '../lp/builder';
import type { Problem } from '../problem/problem';

/**
 * Eqs. 24–32, for given duties: each bus's battery from stay to stay, as the energy missing from a full one. A fined
 * shortfall keeps the model feasible; its columns are returned, by stay.
 */
export function addBatteries(
  lp: LpBuilder,
  problem: Problem,
  stays: readonly Stay[],
  chargedKwh: readonly (readonly number[])[],
): number[] {
  let missingBefore = ABSENT;
  return stays.map((stay, index) => {
    const missingAfter = stay.isNight
      ? ABSENT
      : lp.column(() => 'missingKwh', { upper: Math.max(0, problem.usableKwh - stays[index + 1].usedKwh) });
    const shortKwh = lp.column(() => 'shortKwh', { cost: problem.penaltyPerKwh });
    const terms = [...termsOf([...chargedKwh[index], shortKwh, missingAfter]), ...termsOf([missingBefore], -1)];
    lp.equal(() => 'battery', terms, stay.usedKwh);
    missingBefore = missingAfter;
    return shortKwh;
  });
}
