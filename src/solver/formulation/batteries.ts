import { ABSENT, termsOf, type LpBuilder } from '../lp/builder';
import { sumOf } from '../numbers';
import type { Stay } from '../problem/duty';
import type { Problem } from '../problem/problem';

/**
 * Eqs. 24–32, for given duties: each bus's battery from stay to stay, as the energy missing from a full one. A shortfall
 * at a penalty keeps the model feasible; its columns are returned, by stay.
 */
export function addBatteries(
  lp: LpBuilder,
  { busTypes, penaltyPerKwh }: Problem,
  { stays, kwhByStay }: { stays: readonly Stay[]; kwhByStay: readonly (readonly number[])[] },
): number[] {
  let missingBefore = ABSENT;
  return stays.map((stay, index) => {
    const missingAfter = stay.isNight
      ? ABSENT
      : lp.column(() => `missingKwh.${stay.trip}`, {
          upper: Math.max(0, busTypes[stay.type].usableKwh - stays[index + 1].usedKwh),
        });
    const shortKwh = lp.column(() => `shortKwh.${stay.trip}`, { cost: penaltyPerKwh });
    const terms = [...termsOf([...kwhByStay[index], shortKwh, missingAfter]), ...termsOf([missingBefore], -1)];
    lp.equal(() => `battery.${stay.trip}`, terms, stay.usedKwh);
    missingBefore = missingAfter;
    return shortKwh;
  });
}

/** Energy that the duties lack between two stays, however much they charge. */
export const unreachableKwh = ({ busTypes }: Problem, stays: readonly Stay[]): number =>
  sumOf(stays, ({ usedKwh, type }) => Math.max(0, usedKwh - busTypes[type].usableKwh));
