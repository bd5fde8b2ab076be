import type { Case } from './case';
import { childOf } from './checks/draft';
import { hashData } from './hash';

/** Deep equality of JSON values, quick where the two share parts. A field that is undefined counts as left out. */
export function isSameData(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
  if (Array.isArray(one) && Array.isArray(other))
    return one.length === other.length && one.every((item, index) => isSameData(item, other[index]));
  const keys = new Set([...Object.keys(one), ...Object.keys(other)]);
  return [...keys].every((key) => isSameData(childOf(one, key), childOf(other, key)));
}

const WITHOUT_NOTES = {
  version: undefined,
  name: undefined,
  description: undefined,
  assumptions: undefined,
  importedFrom: undefined,
  stamps: undefined,
  shapes: undefined,
  setAside: undefined,
  margins: undefined,
  feesPerMwh: undefined,
  sourceYear: undefined,
};

/** All of a case that its plan depends on. */
const problemOf = (busCase: Case): object => ({ ...busCase, ...WITHOUT_NOTES });

/** Whether a plan of one case is a plan of the other: they differ in their name, notes, shapes and what is set aside at most. */
export function isSameProblem(one: Case, other: Case): boolean {
  return one === other || isSameData(problemOf(one), problemOf(other));
}

/** The same for two cases just when `isSameProblem`. Each part is hashed once, so an edit of one costs little. */
export function caseKey(busCase: Case): string {
  const parts = Object.entries(problemOf(busCase));
  return hashData(
    Object.fromEntries(parts.map(([key, part]) => [key, part instanceof Object ? hashData(part) : part])),
  );
}
