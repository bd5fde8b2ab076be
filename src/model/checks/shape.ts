import * as v from 'valibot';
import { quote, type FaultPath } from '../input-error';
import { childOf, isNearMiss, isRecord, type Draft, type Report } from './draft';

/** The parts of a Valibot schema that say what it holds. */
export interface SchemaNode {
  type: string;
  entries?: Record<string, SchemaNode>;
  item?: SchemaNode;
  wrapped?: SchemaNode;
}

/** Optional fields that change no plan, so a key that resembles one does no harm. */
const NOTES = new Set(['description', 'assumptions', 'name', 'block', 'caseName']);
const DEEPEST_FIELD = 8;

function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'a group of fields' : String(value);
}

function cureFor(issue: v.GenericIssue): string {
  const { input, type } = issue;
  if (type === 'string' && typeof input === 'number') return ` Write "${input}".`;
  const asNumber = typeof input === 'string' && input.trim() ? Number(input.replace(',', '.')) : NaN;
  if (type === 'number' && Number.isFinite(asNumber)) return ` Write ${asNumber}, with no quotes.`;
  const isPercentage = issue.message.endsWith('at most 1') && typeof input === 'number' && input > 1 && input <= 100;
  return isPercentage ? ` For ${input}%, write ${input / 100}.` : '';
}

function reportIssue(issue: v.GenericIssue, path: FaultPath, report: Report): void {
  if (issue.input !== undefined)
    return report(path, `Must be ${issue.message}, but is ${describeValue(issue.input)}.${cureFor(issue)}`);
  const key = String(path.at(-1));
  const siblings = issue.path?.at(-1)?.input;
  const slip = isRecord(siblings) && Object.keys(siblings).find((other) => other !== key && isNearMiss(other, key));
  report(path, slip ? `Is missing. Rename ${quote(slip)} to "${key}".` : `Is missing. Add "${key}".`);
}

/** Unknown fields are allowed, but a misspelt optional one would be ignored and give the plan of another case. */
function reportMisspeltOptions(schema: SchemaNode, value: unknown, path: FaultPath, report: Report): void {
  const { entries, item } = schema.wrapped ?? schema;
  if (item?.entries && Array.isArray(value))
    value.forEach((element, index) => reportMisspeltOptions(item, element, [...path, index], report));
  if (!isRecord(value)) return;
  // Valibot drops these keys from a record without a word.
  if ((schema.wrapped ?? schema).type === 'record')
    for (const key of ['__proto__', 'prototype', 'constructor'])
      if (Object.hasOwn(value, key)) report([...path, key], 'Is a reserved word. Use another id.');
  if (!entries) return;
  for (const key of Object.keys(value)) {
    if (Object.hasOwn(entries, key)) {
      if (typeof value[key] === 'object') reportMisspeltOptions(entries[key], value[key], [...path, key], report);
      continue;
    }
    const meant = Object.keys(entries).find(
      (known) => entries[known].wrapped && !NOTES.has(known) && !(known in value) && isNearMiss(key, known),
    );
    if (meant) report([...path, key], `Is not a field, and would be ignored. Rename it to "${meant}".`);
  }
}

/** Scripts write null for what they leave out. */
function withoutNulls(value: unknown, depth = 0): unknown {
  if (depth > DEEPEST_FIELD) return value;
  if (Array.isArray(value)) return value.map((item) => withoutNulls(item, depth + 1));
  if (!isRecord(value)) return value;
  const kept = Object.entries(value).filter(([, field]) => field !== null);
  return Object.fromEntries(kept.map(([key, field]) => [key, withoutNulls(field, depth + 1)]));
}

/** Reports every field of the wrong form, and returns a copy that has its defaults and lacks those fields. */
export function checkShape<Schema extends v.GenericSchema>(
  schema: Schema,
  data: Record<string, unknown>,
  report: Report,
): Draft<v.InferOutput<Schema>> {
  let result = v.safeParse(schema, data);
  if (result.issues?.some((issue) => issue.input === null)) result = v.safeParse(schema, withoutNulls(data));
  for (const issue of result.issues ?? []) {
    const path = (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? key : String(key)));
    reportIssue(issue, path, report);
    // A variant that matched no option is passed through uncopied, and the caller's data must stay as it is.
    if (issue.type === 'variant') continue;
    const parent = path.slice(0, -1).reduce(childOf, result.output);
    if (typeof parent === 'object' && parent) Reflect.set(parent, path[path.length - 1], undefined);
  }
  reportMisspeltOptions(schema, data, [], report);
  return result.output as Draft<v.InferOutput<Schema>>;
}
