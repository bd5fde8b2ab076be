import * as v from 'valibot';
import { LIMITS, UNIT_LIMITS, type Limit, type Unit } from './limits';

/** What the forms, the messages and the format's doc say about a field. */
export type FieldInfo = { label: string; unit?: string; description: string };

export interface Range {
  min?: number;
  /** An exclusive minimum. */
  above?: number;
  max?: number;
  whole?: boolean;
}

export type NumberInfo = FieldInfo & { range: Range; limit: Limit };

export const isWithinLimit = (value: number, { most, least = 0 }: Limit) =>
  Math.abs(value) <= most && Math.abs(value) >= least;

const written = (size: number) =>
  size < 1e9 ? size.toLocaleString('en', { maximumFractionDigits: 9 }) : size.toExponential().replace('+', '');

/** "at most 100", or "from 0.1 to 1,000". */
export const describeLimit = ({ most, least }: Limit) =>
  least ? `from ${written(least)} to ${written(most)}` : `at most ${written(most)}`;

/** The range of an option that is above 0, within its unit's limits. */
export function positiveRange(unit: Unit): Range {
  const { most, least }: Limit = UNIT_LIMITS[unit];
  return least ? { min: least, max: most } : { above: 0, max: most };
}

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

/** `range` is what makes sense. The unit adds a limit, which `limitFaults` checks. */
export function quantity(label: string, unit: Unit, description: string, range: Range = { min: 0 }) {
  const expected = describeRange(range);
  const { most, least }: Limit = UNIT_LIMITS[unit];
  const limit: Limit = { most: range.max ?? most, least: range.above === 0 ? least : undefined };
  return v.pipe(
    v.number(expected),
    v.check((value) => isInRange(value, range), expected),
    v.metadata({ label, unit, description, range, limit }),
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

export function list<Item extends v.GenericSchema>(
  label: string,
  description: string,
  item: Item,
  most: number = LIMITS.items,
) {
  return v.pipe(v.array(item, 'a list in square brackets'), v.metadata({ label, description, most }));
}

/** Spelt out, since the type that is inferred cannot be written to the library's declarations. */
type Described<Schema extends v.GenericSchema> = v.SchemaWithPipe<
  readonly [Schema, v.MetadataAction<v.InferOutput<Schema>, Pick<FieldInfo, 'label' | 'description'>>]
>;

export function group<Entries extends v.ObjectEntries>(
  label: string,
  description: string,
  entries: Entries,
): Described<v.ObjectSchema<Entries, string>> {
  return v.pipe(v.object(entries, 'a group of fields in curly brackets'), v.metadata({ label, description }));
}
