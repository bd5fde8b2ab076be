import type { Case } from '../model/case';
import { InputError } from '../model/input-error';
import { refuseLargeFile } from '../model/limits';
import type { Plan } from '../model/plan';
import { parseCase, parsePlan } from '../model/validate-case';
import { formatJson, parseJson } from './json';
import { decodeText } from './text';

function readJsonFile(bytes: Uint8Array, kind: 'case' | 'plan'): unknown {
  refuseLargeFile(bytes.length);
  const text = decodeText(bytes);
  if (/^\s*[^\s{[/]/.test(text))
    throw new InputError(
      `The file is not JSON, so it is not a Busbar ${kind}.${kind === 'case' ? ' Import it to make a case of it.' : ''}`,
      'line 1',
    );
  return parseJson(text);
}

/** Throws an InputError that lists all the file's faults. */
export function readCaseFile(bytes: Uint8Array): Case {
  return parseCase(readJsonFile(bytes, 'case'));
}

export function readPlanFile(bytes: Uint8Array): Plan {
  return parsePlan(readJsonFile(bytes, 'plan'));
}

export function writeCaseFile(busCase: Case): string {
  return formatJson(busCase);
}

export function writePlanFile(plan: Plan): string {
  return formatJson(plan);
}
