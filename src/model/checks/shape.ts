import * as v from 'valibot';
import { quote, type FaultPath } from '../input-error';
import { either } from '../wording';
import { childOf, isNearMiss, isRecord, type Draft, type Report } from './draft';
import { strayFields } from './stray-fields';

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
  report(
    path,
    slip ? `Is missing. Rename ${quote(slip)} to "${key}".` : `Is missing. ${either(`Add "${key}"`, 'Fill it in')}.`,
  );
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
    // A variant that matched no option is passed through unchecked and uncopied, so the whole item goes.
    const blanked = issue.type === 'variant' && typeof path.at(-1) === 'string' ? path.slice(0, -1) : path;
    const parent = blanked.slice(0, -1).reduce(childOf, result.output);
    if (typeof parent === 'object' && parent) Reflect.set(parent, blanked[blanked.length - 1], undefined);
  }
  for (const { path, fault } of strayFields(schema, data)) if (fault) report(path, fault);
  return result.output as Draft<v.InferOutput<Schema>>;
}
