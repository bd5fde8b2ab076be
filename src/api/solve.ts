import { anySignal } from '../model/any-signal';
import type { Case } from '../model/case';
import { InputError } from '../model/input-error';
import { EFFORTS, SEEDS, type Plan } from '../model/plan';
import { parseCase, parsePlan, warnOfUnknownFields } from '../model/validate-case';
import type { Cause, Effort, SolveEvent, SolveStats } from '../solver/types';
import { CALLBACK, checked, FLAG, GROUP, numberIn, oneOf, type Rules } from './options';
import { withPlanner, WORK_RULES, type WorkOptions } from './planner';

export interface SearchOptions extends WorkOptions {
  effort?: Effort;
  /** 1 if left out. The same case, seed and effort give the same plan. */
  seed?: number;
}

export const SEARCH_RULES: Rules<SearchOptions> = { ...WORK_RULES, effort: oneOf(EFFORTS), seed: numberIn(SEEDS) };

export interface Progress {
  /** Of the effort's work, from 0 to 1. */
  doneShare: number;
  /** The best so far, audited. It is the same object until a better one is found. */
  plan: Plan | null;
  lowerBound: number | null;
}

export interface SolveOptions extends SearchOptions {
  /** A deadline, which gives up repeatability. */
  seconds?: number;
  /** Goes on to solve the whole problem as one MILP. Small cases only. */
  exact?: boolean;
  /** The plan of a similar case, whose duties and chargers the search starts from. */
  startFrom?: Plan;
  onProgress?: (progress: Progress) => void;
}

export const DEADLINES = { above: 0, max: 1_000_000 };

export type SolveResult = { stats: SolveStats; warnings: string[] } & (
  | { status: 'solved'; plan: Plan }
  /** Ended by the signal or the deadline, or by workers that kept failing, as `error` then says. */
  | { status: 'stopped'; plan: Plan | null; error?: string }
  /** `impossible` is proven, and `not-found` is not. */
  | { status: 'impossible' | 'not-found'; plan: null; causes: Cause[] }
);

function progressAfter(progress: Progress, event: SolveEvent): Progress {
  if (event.kind === 'progress') return { ...progress, doneShare: event.doneShare };
  if (event.kind === 'bound') return { ...progress, lowerBound: event.lowerBound };
  return event.kind === 'plan' ? { ...progress, plan: event.plan } : progress;
}

/** Plans a case. Aborting the signal gives the best plan so far. */
export async function solve(busCase: Case, options: SolveOptions = {}): Promise<SolveResult> {
  const { workers, signal, onProgress, startFrom, ...settings } = checked(options, {
    ...SEARCH_RULES,
    ...{ seconds: numberIn(DEADLINES), exact: FLAG, startFrom: GROUP, onProgress: CALLBACK },
  });
  const [valid, start] = [parseCase(busCase), startFrom && parsePlan(startFrom)];
  const warnings: string[] = [];
  warnOfUnknownFields(busCase, 'case', (warning) => warnings.push(warning));

  // What the listener throws must reach its caller, and not the worker that sent the news.
  const failure = new AbortController();
  let progress: Progress = { doneShare: 0, plan: null, lowerBound: null };
  function onEvent(event: SolveEvent): void {
    const before = progress;
    progress = progressAfter(before, event);
    try {
      if (progress !== before) onProgress?.(progress);
    } catch (error) {
      failure.abort(error);
    }
  }
  const stop = anySignal(signal ? [failure.signal, signal] : [failure.signal]);
  const result = await withPlanner({ workers, signal }, (planner) =>
    planner.solve(valid, { ...settings, startFrom: start }, { onEvent, signal: stop }),
  );
  failure.signal.throwIfAborted();

  if (result.status === 'solved') return { status: 'solved', plan: result.plan, stats: result.stats, warnings };
  if (result.status === 'stopped') return { ...result, warnings };
  if (result.status === 'refused') throw new InputError(result.causes.map(({ message }) => message).join('\n'));
  return { ...result, status: result.status, warnings };
}
