import type { Case } from '../../model/case';
import { dayTypesOf } from '../../model/days';
import { hashText } from '../../model/hash';
import { energyDataOf } from './energy-system';

/** Raise this whenever the subproblem or the layout of a cut changes, so that stored cuts are left behind. */
const CUT_VERSION = 3;

/** A hash of exactly what the subproblems are handed. */
export const cutKey = (busCase: Case): string =>
  hashText(JSON.stringify([CUT_VERSION, dayTypesOf(busCase).map((dayType) => energyDataOf(busCase, dayType))]));
