import { caseSchema, type Case } from '../../model/case';
import { withVersion } from '../../model/case-version';
import { isRecord } from '../../model/checks/draft';
import { limitFaults } from '../../model/checks/limits';
import { checkShape } from '../../model/checks/shape';
import { InputError, quote } from '../../model/input-error';
import { refuseLargeFile } from '../../model/limits';
import type { Plan } from '../../model/plan';
import { parseCase, parsePlan, warnOfUnknownFields, type Warn } from '../../model/validate-case';
import { withTrueNotes } from '../town/assumptions';
import { formatJson, parseJson } from '../tabular/json';
import { decoderFor, decodeText, garbledWord, withoutCodeFence } from '../tabular/text';

function readJsonFile(bytes: Uint8Array, kind: 'case' | 'plan'): unknown {
  refuseLargeFile(bytes.length);
  const decoder = decoderFor(bytes);
  const text = withoutCodeFence(decodeText(bytes, decoder));
  if (/^\s*[^\s{[/]/.test(text))
    throw new InputError(
      `The file is not JSON, so it is not a Busbar ${kind}.${kind === 'case' ? ' Import it to make a case of it.' : ''}`,
      'line 1',
    );
  const garbled = decoder.isGuessed && garbledWord(text);
  if (garbled)
    throw new InputError(`The file's encoding is unknown: one word reads ${quote(garbled)}. Save it as UTF-8.`);
  return parseJson(text);
}

function parseTidied(data: unknown): Case {
  try {
    return parseCase(data);
  } catch (error) {
    if (error instanceof InputError && error.faults.every((fault) => fault.isPastLimit)) throw error;
    // Two spellings of an id may look alike: a stray space, or accents stored apart. Else ids stay as written.
    const written = JSON.stringify(data);
    const tidied = JSON.stringify(data, (_, value) => (typeof value === 'string' ? value.trim().normalize() : value));
    if (tidied === written) throw error;
    return parseCase(JSON.parse(tidied));
  }
}

/** The case, if Data can show and mend it: each field is sound alone, it has a day, and no list is too long. */
function editableCase(data: unknown): Case | undefined {
  if (limitFaults(caseSchema, data).size.length) return undefined;
  let isWellFormed = true;
  const draft = isRecord(data) && checkShape(caseSchema, data, () => (isWellFormed = false));
  if (!draft || !isWellFormed) return undefined;
  const busCase = draft as Case;
  const profiles = busCase.scenarios.flatMap(({ pv, price, load }) => [pv, price, load]);
  return profiles.length && profiles.every(({ length }) => length) ? busCase : undefined;
}

/** Throws an InputError that lists all the file's faults. */
export function readCaseFile(bytes: Uint8Array, warn?: Warn, parse = parseTidied): Case {
  const data = readJsonFile(bytes, 'case');
  const busCase = parse(data);
  if (warn) warnOfUnknownFields(data, 'case', warn);
  return busCase;
}

function parseToEdit(data: unknown): Case {
  try {
    return parseTidied(data);
  } catch (error) {
    const busCase = editableCase(data);
    if (!busCase) throw error;
    return busCase;
  }
}

/** For the page, which saves a case with its faults across fields, and so must open it with them. */
export const readCaseFileToEdit = (bytes: Uint8Array, warn?: Warn): Case => readCaseFile(bytes, warn, parseToEdit);

export function readPlanFile(bytes: Uint8Array, warn?: Warn): Plan {
  const data = readJsonFile(bytes, 'plan');
  const plan = parsePlan(data);
  if (warn) warnOfUnknownFields(data, 'plan', warn);
  return plan;
}

export function writeCaseFile(busCase: Case): string {
  return formatJson(withVersion(withTrueNotes(busCase)));
}

export function writePlanFile(plan: Plan): string {
  return formatJson(plan);
}
