import type { Case } from '../src/model/case';
import { loadSolver } from '../src/solver/lp/model';
import { buildProblem, type Problem } from '../src/solver/problem/problem';
import { runTask, type Done, type TaskInput, type TaskName } from '../src/solver/tasks';

export interface PoolApi {
  /** `busCase` is sent only when it is not the one of the task before. */
  run(name: TaskName, input: TaskInput<TaskName>, busCase?: Case): Promise<Done<unknown>>;
}

export function createPoolApi(wasmUrl?: string): PoolApi {
  const loaded = loadSolver(wasmUrl);
  let problem: Problem | undefined;
  return {
    async run(name, input, busCase) {
      if (busCase) problem = buildProblem(busCase);
      if (!problem) throw new Error('A task came before its case.');
      await loaded;
      return runTask(problem, name, input);
    },
  };
}
