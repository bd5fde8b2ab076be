import type { Case } from '../../model/case';
import { isSameProblem } from '../../model/same-case';
import { solveLog, solving } from '../state';
import type { SolveRecord } from '../state/solve-log.svelte';

/** The record of the running solve, or else of the one that made the plan on screen. Reactive. */
export function recordFor(busCase: Case): (SolveRecord & { busCase: Case }) | undefined {
  const record = solveLog.current;
  if (!record.busCase || !(solving.busy || isSameProblem(record.busCase, busCase))) return undefined;
  return { ...record, busCase: record.busCase };
}
