import type * as v from 'valibot';
import { caseSchema, type Case } from './case';
import { checkBusTypes } from './checks/bus-types';
import { checkDays } from './checks/days';
import { faultAt, isRecord, type Draft, type Report } from './checks/draft';
import { placeOnPage } from './checks/field-names';
import { limitFaults } from './checks/limits';
import { checkReferences } from './checks/references';
import { checkShape } from './checks/shape';
import { strayFields } from './checks/stray-fields';
import { checkTree } from './checks/tree';
import { checkValues } from './checks/values';
import { faultOnPage, InputError, pathShape, quoteSome, type Fault } from './input-error';
import { planSchema, type Plan } from './plan';
import type { SchemaNode } from './schema-nodes';

type Kind = 'case' | 'plan';

const LATEST_VERSION = { case: 2, plan: 1 };

/** Faults after which a list of all the others would only confuse. */
function refusals(data: unknown, kind: Kind): Fault[] {
  const otherKind = kind === 'case' ? 'plan' : 'case';
  const whole = (message: string) => [faultAt(data, [], message)];
  const expectedKeys = Object.keys((kind === 'case' ? caseSchema : planSchema).entries);
  if (!isRecord(data) || !expectedKeys.some((key) => Object.hasOwn(data, key)))
    return whole(`This is not a Busbar ${kind}, which is a JSON object with "format": "busbar-${kind}".`);
  if (data.format === `busbar-${otherKind}`)
    return whole(`This is a ${otherKind} ("format": "busbar-${otherKind}"), but a ${kind} is needed here.`);
  const latest = LATEST_VERSION[kind];
  if (typeof data.version === 'number' && data.version > latest)
    return [
      faultAt(data, ['version'], `Is ${data.version}, and this Busbar reads up to version ${latest}. Update Busbar.`),
    ];
  return [];
}

/** There is a value where the only faults are numbers past their limits. */
function inspect<Schema extends v.GenericSchema>(
  data: unknown,
  kind: Kind,
  schema: Schema & SchemaNode,
  checkAcrossFields?: (draft: Draft<v.InferOutput<Schema>>, report: Report) => void,
): { faults: Fault[]; value?: v.InferOutput<Schema> } {
  const faults = refusals(data, kind);
  if (faults.length || !isRecord(data)) return { faults };
  const { size, numbers } = limitFaults(schema, data);
  if (size.length) return { faults: size };
  const illFormed = new Set<string>();
  const draft = checkShape(schema, data, (path, message) => {
    illFormed.add(path.join('/'));
    faults.push(faultAt(data, path, message));
  });
  checkAcrossFields?.(draft, (path, message) => {
    if (!illFormed.has(path.join('/'))) faults.push(faultAt(data, path, message));
  });
  if (!faults.length) return { faults: numbers, value: draft };
  const told = new Set(faults.map(({ place }) => place));
  return { faults: [...faults, ...numbers.filter(({ place }) => !told.has(place))] };
}

function inspectCase(data: unknown) {
  return inspect(data, 'case', caseSchema, (draft, report) => {
    checkValues(draft, report);
    checkReferences(draft, report);
    checkBusTypes(draft, report);
    checkDays(draft, report);
    checkTree(draft.grid, report);
  });
}

/** Everything that is wrong with a case. Empty for a valid one. */
export function caseFaults(data: unknown): Fault[] {
  return inspectCase(data).faults;
}

/** The same, with fields named by their labels and times by the clock. */
export function caseFaultsOnPage(busCase: Case): Fault[] {
  return caseFaults(busCase).map((fault) => ({ ...faultOnPage(fault), place: placeOnPage(busCase, fault.path) }));
}

/** A copy of the case with its defaults filled in. Throws an InputError that lists all its faults. */
export function parseCase(data: unknown): Case {
  const { faults, value } = inspectCase(data);
  if (!value || faults.length) throw new InputError(faults);
  return value;
}

/** Lets a number past its limit through, for a case that the page opens and checks again before it solves. */
export function parseCaseToOpen(data: unknown): Case {
  const { faults, value } = inspectCase(data);
  if (!value) throw new InputError(faults);
  return value;
}

/** Checks a plan's form alone; the audit checks it against its case. */
export function parsePlan(data: unknown): Plan {
  const { faults, value } = inspect(data, 'plan', planSchema);
  if (!value || faults.length) throw new InputError(faults);
  return value;
}

export type Warn = (warning: string) => void;

/** Warns once, if a valid file has fields that reading it drops. */
export function warnOfUnknownFields(data: unknown, kind: Kind, warn: Warn): void {
  const strays = [...strayFields(kind === 'case' ? caseSchema : planSchema, data)];
  const names = [...new Set(strays.map(({ path }) => pathShape(path)))].filter((name) => name !== '$schema');
  if (!names.length) return;
  const [fields, them] = names.length === 1 ? ['field', 'it'] : ['fields', 'them'];
  warn(
    `Busbar does not know the ${fields} ${quoteSome(names)}, and ignores ${them}. If the ${kind} comes from a later version, update Busbar.`,
  );
}
