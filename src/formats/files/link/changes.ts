import { childOf, isRecord } from '../../../model/checks/draft';
import { InputError, quote } from '../../../model/input-error';

export type Path = (string | number)[];
/** The keys that lead to a field, and its new value. Without a value, the field is removed. */
export type Change = [path: Path, value?: unknown];

const RESERVED_KEYS = new Set<unknown>(['__proto__', 'constructor', 'prototype']);
/** Deeper than any field of a case. */
const DEEPEST_PATH = 8;

/** "sites.3.node" as a path. */
export const pathOf = (dotted: string): Path => dotted.split('.').map((key) => (/^\d+$/.test(key) ? Number(key) : key));

/** What turns one JSON value into another. A part that has changed throughout is given whole. */
export function changesBetween(before: unknown, after: unknown, path: Path = []): Change[] {
  if (before === after) return [];
  if (after === undefined) return [[path]];
  const whole: Change[] = [[path, after]];
  const keys = sharedKeys(before, after);
  if (!keys) return whole;
  const parts = keys.flatMap((key) => changesBetween(childOf(before, key), childOf(after, key), [...path, key]));
  const isShorterWhole = path.length > 0 && Array.isArray(after) && parts.length > 1 && sizeOf(whole) < sizeOf(parts);
  return isShorterWhole ? whole : parts;
}

const sizeOf = (changes: Change[]) => JSON.stringify(changes).length;

/** Null for values that cannot be compared field by field. */
function sharedKeys(before: unknown, after: unknown): Path | null {
  if (Array.isArray(before) && Array.isArray(after)) return before.length === after.length ? [...after.keys()] : null;
  if (!isRecord(before) || !isRecord(after)) return null;
  const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  return keys.some((key) => RESERVED_KEYS.has(key)) ? null : keys;
}

export function isChange(data: unknown): data is Change {
  const path: unknown = Array.isArray(data) && data[0];
  return Array.isArray(path) && path.every((key) => typeof key === 'string' || Number.isInteger(key));
}

/** A changed copy, still to be validated. Throws an InputError for a path that leads nowhere. */
export function applyChanges(data: unknown, changes: readonly Change[]): unknown {
  const copy: unknown = JSON.parse(JSON.stringify(data));
  for (const [path, value] of changes) {
    const parent = path.slice(0, -1).reduce(childOf, copy);
    const key = path[path.length - 1];
    const isThere = Array.isArray(parent) ? typeof key === 'number' && key in parent : isRecord(parent);
    if (!isThere || !path.length || path.length > DEEPEST_PATH || path.some((each) => RESERVED_KEYS.has(each)))
      throw new InputError(`It changes ${quote(path.join('.'))}, which the case does not have.`);
    if (value === undefined) Reflect.deleteProperty(parent as object, key);
    else Reflect.set(parent as object, key, value);
  }
  return copy;
}

/** The changes that validation has dropped, as they name no field of a case. */
export function ignoredChanges(validated: unknown, changes: readonly Change[]): Change[] {
  return changes.filter(([path, value]) => value !== undefined && path.reduce(childOf, validated) === undefined);
}
