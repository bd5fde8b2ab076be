import type { Case } from '../../model/case';
import { energyDataOf } from './energy-system';

/** Raise this whenever the subproblem or the layout of a cut changes, so that stored cuts are left behind. */
const CUT_VERSION = 2;

/** 128 bits, from four multiplicative hashes. */
export function hashText(text: string): string {
  const lanes = [0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f, 0x165667b1].map((multiplier) => {
    let hash = text.length;
    for (let index = 0; index < text.length; index++) {
      hash = Math.imul(hash ^ text.charCodeAt(index), multiplier);
      hash ^= hash >>> 15;
    }
    return (hash >>> 0).toString(16).padStart(8, '0');
  });
  return lanes.join('');
}

/** A hash of exactly what the subproblems are handed. */
export const cutKey = (busCase: Case): string => hashText(JSON.stringify([CUT_VERSION, energyDataOf(busCase)]));
