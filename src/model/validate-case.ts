import type * as v from 'valibot';
import { caseSchema, type Case } from './case';
import { checkBusTypes } from './checks/bus-types';
import { childOf, faultAt, isRecord, type Draft, type Report } from './checks/draft';
import { checkReferences } from './checks/references';
import { checkShape } from './checks/shape';
import { strayFields } from './checks/stray-fields';
import { checkTree } from './checks/tree';
import { checkValues } from './checks/values';
import { InputError, pathShape, quoteSome, type Fault } from './input-error';
import { LIMITS } from './limits';
import { planSchema, type Plan } from './plan';

type Kind = 'case' | 'plan';

const LIMITED_LISTS = [['trips'], ['stops'], ['sites'], ['scenarios'], ['grid', 'nodes']] as const;

/** Faults after which a list of all the others would only confuse. */
function refusals(data: unknown, kind: Kind): Fault[] {
  const otherKind = kind === 'case' ? 'plan' : 'case';
  const whole = (message: string) => [faultAt(data, [], message)];
  const expectedKeys = Object.keys((kind === 'case' ? caseSchema : planSchema).entries);
  if (!isRecord(data) || !expectedKeys.some((key) => Object.hasOwn(data, key)))
    return whole(`This is not a Busbar ${kind}, which is a JSON object with "format": "busbar-${kind}".`);
  if (data.format === `busbar-${otherKind}`)
    return whole(`This is a ${otherKind} ("format": "busbar-${otherKind}"), but a ${kind} is needed here.`);
  if (typeof data.version === 'number' && data.version > 1)
    return [faultAt(data, ['version'], `Is ${data.version}, and this Busbar reads version 1. Update Busbar.`)];
  if (kind === 'plan') return [];

  return LIMITED_LISTS.flatMap((path) => {
    const list = [...path].reduce<unknown>(childOf, data);
    const noun = path.length === 1 ? path[0] : path[1];
    if (!Array.isArray(list) || list.length <= LIMITS[noun]) return [];
    const [count, limit] = [list.length, LIMITS[noun]].map((number) => number.toLocaleString('en'));
    return faultAt(data, [...path], `Has ${count} ${noun}, and the limit is ${limit}. Remove some, or split the case.`);
  });
}

function inspect<Schema extends v.GenericSchema>(
  data: unknown,
  kind: Kind,
  schema: Schema,
  checkAcrossFields?: (draft: Draft<v.InferOutput<Schema>>, report: Report) => void,
): { faults: Fault[]; value?: v.InferOutput<Schema> } {
  const faults = refusals(data, kind);
  if (faults.length || !isRecord(data)) return { faults };
  const illFormed = new Set<string>();
  const draft = checkShape(schema, data, (path, message) => {
    illFormed.add(path.join('/'));
    faults.push(faultAt(data, path, message));
  });
  checkAcrossFields?.(draft, (path, message) => {
    if (!illFormed.has(path.join('/'))) faults.push(faultAt(data, path, message));
  });
  return faults.length ? { faults } : { faults, value: draft };
}

function inspectCase(data: unknown) {
  return inspect(data, 'case', caseSchema, (draft, report) => {
    checkValues(draft, report);
    checkReferences(draft, report);
    checkBusTypes(draft, report);
    checkTree(draft.grid, report);
  });
}

/** Everything that is wrong with a case. Empty for a valid one. */
export function caseFaults(data: unknown): Fault[] {
  return inspectCase(data).faults;
}

/** A copy of the case with its defaults filled in. Throws an InputError that lists all its faults. */
export function parseCase(data: unknown): Case {
  const { faults, value } = inspectCase(data);
  if (!value) throw new InputError(faults);
  return value;
}

/** Checks a plan's form alone; the audit checks it against its case. */
export function parsePlan(data: unknown): Plan {
  const { faults, value } = inspect(data, 'plan', planSchema);
  if (!value) throw new InputError(faults);
  return value;
}

export type Warn = (warning: string) => void;

/** Warns once, if a valid file has fields that reading it drops. */
export function warnOfUnknownFields(data: unknown, kind: Kind, warn: Warn): void {
  const strays = [...strayFields(kind === 'case' ? caseSchema : planSchema, data)];
  const names = [...new Set(strays.map(({ path }) => pathShape(path)))];
  if (!names.length) return;
  const [fields, them] = names.length === 1 ? ['field', 'it'] : ['fields', 'them'];
  warn(
    `Busbar does not know the ${fields} ${quoteSome(names)}, and ignores ${them}. If the ${kind} comes from a later version, update Busbar.`,
  );
}
