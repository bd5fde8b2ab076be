import { auditPlan } from '../audit/audit';
import { readCaseFile, readPlanFile, writeCaseFile } from '../formats/files/case-file';
import type { Case } from '../model/case';
import type { Plan, Solved } from '../model/plan';
import { caseKey as keyOf } from '../model/same-case';
import { parseCase, parsePlan, type Warn } from '../model/validate-case';
import { wordsFor } from '../model/wording';
import { InvalidPlanError } from './errors';
import { checkValue } from './options';

export const isContents = (value: unknown) => typeof value === 'string' || value instanceof Uint8Array;

export function bytesOf(contents: string | Uint8Array): Uint8Array {
  checkValue('contents', contents, { expected: "a file's text or bytes", allows: isContents });
  return typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
}

export const inPlainWords = (text: string): string => wordsFor('command', text);

export const readCase = (contents: string | Uint8Array, onWarning?: Warn): Case =>
  readCaseFile(bytesOf(contents), (warning) => onWarning?.(inPlainWords(warning)));

export const readPlan = (contents: string | Uint8Array, onWarning?: Warn): Plan =>
  readPlanFile(bytesOf(contents), onWarning);

export const writeCase = (busCase: Case): string => writeCaseFile(parseCase(busCase));

/** The same for two cases just when a plan of one is a plan of the other. */
export const caseKey = (busCase: Case): string => keyOf(parseCase(busCase));

/** Copies, since a caller may go on editing its own, and the rest of Busbar counts on data that never changes. */
export const parseBoth = (busCase: Case, plan: Plan): Solved => ({
  busCase: parseCase(busCase),
  plan: parsePlan(plan),
});

/** The same, of a plan that must pass the audit. */
export function parseSolved(busCase: Case, plan: Plan): Solved {
  const solved = parseBoth(busCase, plan);
  const { valid, faults } = auditPlan(solved.busCase, solved.plan);
  if (!valid) throw new InvalidPlanError(faults);
  return solved;
}
