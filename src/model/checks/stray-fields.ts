import type { FaultPath } from '../input-error';
import { nodeFor, type SchemaNode } from '../schema-nodes';
import { isNearMiss, isRecord } from './draft';

/** Optional fields that change no plan, so a key that resembles one does no harm. */
const NOTES = new Set([
  'description',
  'assumptions',
  'stamps',
  'name',
  'block',
  'caseName',
  'madeBy',
  'importedFrom',
  'shapes',
  'madeUp',
  'margins',
  'guessedNode',
  'sourceYear',
  'months',
]);
/** Valibot drops these keys from a record without a word. */
const RESERVED_KEYS = ['__proto__', 'prototype', 'constructor'];

/** A key that reading the file drops. */
export interface StrayField {
  path: FaultPath;
  /** Set where dropping it would give the plan of another case. */
  fault?: string;
}

export function* strayFields(schema: SchemaNode, value: unknown, path: FaultPath = []): Generator<StrayField> {
  const { type, entries, item } = nodeFor(schema, value);
  if (item && nodeFor(item).entries && Array.isArray(value))
    for (const [index, element] of value.entries()) yield* strayFields(item, element, [...path, index]);
  if (!isRecord(value)) return;
  if (type === 'record')
    for (const key of RESERVED_KEYS)
      if (Object.hasOwn(value, key)) yield { path: [...path, key], fault: 'Is a reserved word. Use another id.' };
  if (!entries) return;
  for (const [key, field] of Object.entries(value)) {
    if (Object.hasOwn(entries, key)) {
      if (typeof field === 'object') yield* strayFields(entries[key], field, [...path, key]);
      continue;
    }
    const meant = Object.keys(entries).find(
      (known) => entries[known].wrapped && !NOTES.has(known) && !(known in value) && isNearMiss(key, known),
    );
    if (meant) yield { path: [...path, key], fault: `Is not a field, and would be ignored. Rename it to "${meant}".` };
    else if (field !== null && field !== undefined) yield { path: [...path, key] };
  }
}
