import { lowerBound } from './proof/bound';
import { anneal } from './duties/anneal';
import { regroup } from './duties/column-generation';
import { solveExact } from './proof/exact';
import { fineDispatch, toppedUpSizes } from './finish/dispatch';
import type { Problem } from './problem/problem';
import { solveSubproblem } from './benders/subproblem';
import type { Stage } from './types';

/** The work that the pool does. Each task is a pure function of the case and its input, so any worker gives the same. */
const TASKS = {
  anneal,
  regroup,
  subproblem: solveSubproblem,
  fineDispatch,
  toppedUpSizes,
  lowerBound,
  solveExact,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

export const STAGE_OF_TASK: Record<TaskName, Stage> = {
  anneal: 'duties',
  regroup: 'duties',
  subproblem: 'subproblems',
  fineDispatch: 'fine-steps',
  toppedUpSizes: 'fine-steps',
  lowerBound: 'bound',
  solveExact: 'exact',
};

export interface Done<Output> {
  output: Output;
  /** On the clock of `nowMs`. */
  startMs: number;
  endMs: number;
}

/** A clock that all workers share. */
export const nowMs = (): number => performance.timeOrigin + performance.now();

export function runTask<Name extends TaskName>(
  problem: Problem,
  name: Name,
  input: TaskInput<Name>,
): Done<TaskOutput<Name>> {
  const tasks: { [Each in TaskName]: (problem: Problem, input: TaskInput<Each>) => TaskOutput<Each> } = TASKS;
  const startMs = nowMs();
  const output = tasks[name](problem, input);
  return { output, startMs, endMs: nowMs() };
}

/** How the solver reaches its pool: Web Workers, Node's threads, or the calling thread. */
export interface TaskRunner {
  readonly workerCount: number;
  run<Name extends TaskName>(
    problem: Problem,
    name: Name,
    input: TaskInput<Name>,
  ): Promise<Done<TaskOutput<Name>> & { worker: number }>;
}
