import type { answer } from '../src/insight/questions';
import type { Case } from '../src/model/case';
import { loadSolver } from '../src/solver/lp/model';
import { buildYear, type Year } from '../src/solver/problem/year';
import type { Done } from '../src/solver/runtime/task';
import { runTask } from '../src/solver/tasks';

/** Whose task it is. */
export interface TaskSource {
  solveId: number;
  /** A solve may work on more than one year. */
  yearId: number;
  day: number;
  /** Sent only with a year's first task on this worker. */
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
  const years = new Map<number, Year[]>();
  return {
    load: loadSolver,
    async run(name, input, { solveId, yearId, day, busCase, liveIds }) {
      for (const id of years.keys()) if (!liveIds.includes(id)) years.delete(id);
      const own = years.get(solveId) ?? [];
      if (busCase) own[yearId] = buildYear(busCase);
      const year = own.at(yearId);
      if (!year) throw new Error('A task came before its case.');
      years.set(solveId, own);
      await loadSolver();
      return runTask(year, day, name, input);
    },
    answer: async (...parameters) => (await import('../src/insight/questions')).answer(...parameters),
  };
}
