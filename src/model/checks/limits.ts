import { describeLimit, isInRange, isWithinLimit, type NumberInfo } from '../fields';
import type { Fault, FaultPath } from '../input-error';
import { infoOf, nodeFor, type SchemaNode } from '../schema-nodes';
import { either } from '../wording';
import { childOf, faultAt, isRecord } from './draft';

/** To list more ill-formed fields than this would take more memory than a device may have. */
const MOST_ILL_FORMED = 100_000;
const MOST_LISTED = 1000;

const grouped = (count: number) => count.toLocaleString('en');

function fits({ type }: SchemaNode, value: unknown, range: NumberInfo['range'] = {}): boolean {
  if (type === 'number') return typeof value === 'number' && isInRange(value, range);
  if (type === 'string') return typeof value === 'string' && value !== '';
  if (type === 'array') return Array.isArray(value);
  return type !== 'object' || isRecord(value);
}

function numberMessage(value: number, { unit, limit }: Partial<NumberInfo>): string {
  const bounds = limit && describeLimit(limit);
  // The page shows a share as a percentage.
  const inPercent = limit?.least && unit === 'share' ? `at least ${limit.least * 100}%` : bounds;
  const advice =
    Math.abs(value) > 1 ? 'Check its unit, or use a number nearer 0.' : 'Check its unit, or use a larger number.';
  return `${either(`Is ${value}, and its size must be ${bounds}`, value < 0 ? `Without its sign, it must be ${inPercent}` : `Must be ${inPercent}`)}. ${advice}`;
}

/**
 * What is past the limits that a schema states. The schema itself lets it pass, so that stored work always opens.
 * With a fault of `size`, nothing else should be read.
 */
export function limitFaults(schema: SchemaNode, data: unknown): { size: Fault[]; numbers: Fault[] } {
  const [size, numbers]: Fault[][] = [[], []];
  const path: FaultPath = [];
  const note = (faults: Fault[], message: string) => {
    if (faults.length < MOST_LISTED) faults.push({ ...faultAt(data, [...path], message), isPastLimit: true });
  };
  let illFormed = 0;

  function enter(key: string | number, field: SchemaNode, value: unknown): void {
    if (illFormed > MOST_ILL_FORMED || (field.wrapped && value === undefined)) return;
    path.push(key);
    visit(field, value);
    path.pop();
  }

  function visit(field: SchemaNode, value: unknown): void {
    const node = nodeFor(field, value);
    const info = infoOf(node);
    const { item, entries, value: entry } = node;
    if (!fits(node, value, info?.range)) {
      const isLeftOut = field.wrapped && value === null;
      if (!isLeftOut && value !== '' && ++illFormed > MOST_ILL_FORMED)
        note(
          size,
          `Is one of over ${grouped(MOST_ILL_FORMED)} fields that are missing or wrong. Mend what wrote the file.`,
        );
    } else if (typeof value === 'number') {
      if (info?.limit && !isWithinLimit(value, info.limit)) note(numbers, numberMessage(value, info));
    } else if (item && Array.isArray(value)) {
      if (value.length <= (info?.most ?? Infinity)) value.forEach((each, index) => enter(index, item, each));
      else {
        const noun = nodeFor(item).entries ? info?.label.toLowerCase().replace(/^more /, '') : 'values';
        note(
          size,
          `Has ${grouped(value.length)} ${noun}, and the limit is ${grouped(info?.most ?? 0)}. Remove some, or split the case.`,
        );
      }
    } else if (entries) for (const key in entries) enter(key, entries[key], childOf(value, key));
    else if (entry && isRecord(value)) for (const key in value) enter(key, entry, value[key]);
  }

  visit(schema, data);
  return { size, numbers };
}
