import type { Case } from '../model/case';
import { InputError, quote } from '../model/input-error';
import { refuseLargeFile } from '../model/limits';
import type { Plan } from '../model/plan';
import { parseCase, parsePlan, warnOfUnknownFields, type Warn } from '../model/validate-case';
import { formatJson, parseJson } from './json';
import { decodeTextAndEncoding, garbledWord, withoutCodeFence } from './text';

function readJsonFile(bytes: Uint8Array, kind: 'case' | 'plan'): unknown {
  refuseLargeFile(bytes.length);
  const decoded = decodeTextAndEncoding(bytes);
  const text = withoutCodeFence(decoded.text);
  if (/^\s*[^\s{[/]/.test(text))
    throw new InputError(
      `The file is not JSON, so it is not a Busbar ${kind}.${kind === 'case' ? ' Import it to make a case of it.' : ''}`,
      'line 1',
    );
  const garbled = decoded.encoding === 'Windows-1252' && garbledWord(text);
  if (garbled)
    throw new InputError(`The file's encoding is unknown: one word reads ${quote(garbled)}. Save it as UTF-8.`);
  return parseJson(text);
}

function parseTidied(data: unknown): Case {
  try {
    return parseCase(data);
  } catch (error) {
    // Two spellings of an id may look alike: a stray space, or accents stored apart. Else ids stay as written.
    const written = JSON.stringify(data);
    const tidied = JSON.stringify(data, (_, value) => (typeof value === 'string' ? value.trim().normalize() : value));
    if (tidied === written) throw error;
    return parseCase(JSON.parse(tidied));
  }
}

/** Throws an InputError that lists all the file's faults. */
export function readCaseFile(bytes: Uint8Array, warn?: Warn): Case {
  const data = readJsonFile(bytes, 'case');
  const busCase = parseTidied(data);
  if (warn) warnOfUnknownFields(data, 'case', warn);
  return busCase;
}

export function readPlanFile(bytes: Uint8Array, warn?: Warn): Plan {
  const data = readJsonFile(bytes, 'plan');
  const plan = parsePlan(data);
  if (warn) warnOfUnknownFields(data, 'plan', warn);
  return plan;
}

export function writeCaseFile(busCase: Case): string {
  return formatJson(busCase);
}

export function writePlanFile(plan: Plan): string {
  return formatJson(plan);
}
