import type { answer } from '../src/insight/questions';
import type { Case } from '../src/model/case';
import { loadSolver } from '../src/solver/lp/model';
import { buildProblem, type Problem } from '../src/solver/problem/problem';
import type { Done } from '../src/solver/runtime/task';
import { runTask } from '../src/solver/tasks';

/** Whose task it is. */
export interface TaskSource {
  solveId: number;
  /** Sent only with a solve's first task on this worker. */
  busCase?: Case;
  /** The solves that are still going. The worker forgets the others. */
  liveIds: number[];
}

export interface PoolApi {
  /** The first call. */
  load(highs: WebAssembly.Module): Promise<void>;
  run(name: string, input: unknown, source: TaskSource): Promise<Done<unknown>>;
  answer: typeof answer;
}

export function createPoolApi(): PoolApi {
  const problems = new Map<number, Problem>();
  return {
    load: loadSolver,
    async run(name, input, { solveId, busCase, liveIds }) {
      for (const id of problems.keys()) if (!liveIds.includes(id)) problems.delete(id);
      const problem = busCase ? buildProblem(busCase) : problems.get(solveId);
      if (!problem) throw new Error('A task came before its case.');
      problems.set(solveId, problem);
      await loadSolver();
      return runTask(problem, name, input);
    },
    answer: async (...parameters) => (await import('../src/insight/questions')).answer(...parameters),
  };
}
