import type { Problem } from '../problem/problem';
import type { Year } from '../problem/year';
import type { Stage } from '../types';

/** Work for the pool, on one day type. It is a pure function of the case and its input, so any worker gives the same. */
export interface Task<Input, Output> {
  name: string;
  stage: Stage;
  run(problem: Problem, input: Input, year: Year): Output;
}

export const defineTask = <Input, Output>(
  name: string,
  stage: Stage,
  run: Task<Input, Output>['run'],
): Task<Input, Output> => ({ name, stage, run });

export interface Done<Output> {
  output: Output;
  /** On the clock of `nowMs`. */
  startMs: number;
  endMs: number;
}

export interface Delivered<Output> extends Done<Output> {
  worker: number;
  /** How often it had to be run again. */
  retries: number;
}

/** How the solver reaches its pool: Web Workers, Node's threads, or the calling thread. */
export interface TaskRunner {
  readonly workerCount: number;
  run<Input, Output>(year: Year, day: number, task: Task<Input, Output>, input: Input): Promise<Delivered<Output>>;
}

/** A clock that all workers share. */
export const nowMs = (): number => performance.timeOrigin + performance.now();

export function perform<Input, Output>(year: Year, day: number, task: Task<Input, Output>, input: Input): Done<Output> {
  const startMs = nowMs();
  const output = task.run(year.dayTypes[day], input, year);
  return { output, startMs, endMs: nowMs() };
}

/** Runs the pool's tasks in the calling thread. */
export const inlineTasks: TaskRunner = {
  workerCount: 1,
  run: async (year, day, task, input) => ({ ...perform(year, day, task, input), worker: 1, retries: 0 }),
};
