import type { Problem } from '../problem/problem';
import type { Year } from '../problem/year';
import type { Stage } from '../types';

/** Work that pauses now and then, so that its worker can hear that it is no longer wanted. */
export type Sliced<Output> = Generator<void, Output, void>;

export function unpaused<Output>(work: Sliced<Output>): Output {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Work for the pool, on one day type. It is a pure function of the case and its input, so any worker gives the same. */
export interface Task<Input, Output> {
  name: string;
  stage: Stage;
  run(problem: Problem, input: Input, year: Year): Output;
  /** The same work, where it is long. */
  inSlices?(problem: Problem, input: Input): Sliced<Output>;
}

export const defineTask = <Input, Output>(
  name: string,
  stage: Stage,
  run: Task<Input, Output>['run'],
): Task<Input, Output> => ({ name, stage, run });

export const defineSlicedTask = <Input, Output>(
  name: string,
  stage: Stage,
  inSlices: (problem: Problem, input: Input) => Sliced<Output>,
): Task<Input, Output> => ({ name, stage, inSlices, run: (problem, input) => unpaused(inSlices(problem, input)) });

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

export function* perform<Input, Output>(
  year: Year,
  day: number,
  task: Task<Input, Output>,
  input: Input,
): Sliced<Done<Output>> {
  const [startMs, problem] = [nowMs(), year.dayTypes[day]];
  const output = task.inSlices ? yield* task.inSlices(problem, input) : task.run(problem, input, year);
  return { output, startMs, endMs: nowMs() };
}

/** Runs the pool's tasks in the calling thread. */
export const inlineTasks: TaskRunner = {
  workerCount: 1,
  run: async (year, day, task, input) => ({ ...unpaused(perform(year, day, task, input)), worker: 1, retries: 0 }),
};
