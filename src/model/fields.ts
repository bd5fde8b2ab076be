import * as v from 'valibot';

/** What the forms, the messages and the format's doc say about a field. */
export type FieldInfo = { label: string; unit?: string; description: string };

export interface Range {
  min?: number;
  /** An exclusive minimum. */
  above?: number;
  max?: number;
  whole?: boolean;
}

export type NumberInfo = FieldInfo & { range: Range };

export function isInRange(
  value: number,
  { min = -Infinity, above = -Infinity, max = Infinity, whole }: Range,
): boolean {
  return Number.isFinite(value) && value >= min && value > above && value <= max && (!whole || Number.isInteger(value));
}

/** For example "a number above 0 and at most 1". */
export function describeRange({ min, above, max, whole }: Range): string {
  const limits = [
    min !== undefined && `at least ${min}`,
    above !== undefined && `above ${above}`,
    max !== undefined && `at most ${max}`,
  ].filter(Boolean);
  const kind = whole ? 'a whole number' : 'a number';
  return limits.length ? `${kind} that is ${limits.join(' and ')}` : kind;
}

export function quantity(label: string, unit: string, description: string, range: Range = { min: 0 }) {
  const expected = describeRange(range);
  return v.pipe(
    v.number(expected),
    v.check((value) => isInRange(value, range), expected),
    v.metadata({ label, unit, description, range }),
  );
}

export function text(label: string, description: string) {
  return v.pipe(v.string('text in quotes'), v.metadata({ label, description }));
}

export function identifier(label: string, description: string) {
  const expected = 'text in quotes that is not empty';
  return v.pipe(v.string(expected), v.nonEmpty(expected), v.metadata({ label, description }));
}

export function flag(label: string, description: string) {
  return v.pipe(v.boolean('true or false'), v.metadata({ label, description }));
}

export function list<Item extends v.GenericSchema>(label: string, description: string, item: Item) {
  return v.pipe(v.array(item, 'a list in square brackets'), v.metadata({ label, description }));
}

export function group<Entries extends v.ObjectEntries>(label: string, description: string, entries: Entries) {
  return v.pipe(v.object(entries, 'a group of fields in curly brackets'), v.metadata({ label, description }));
}
