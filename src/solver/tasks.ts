import { SUBPROBLEM } from './benders/subproblem';
import { ANNEAL } from './duties/anneal';
import { GENERATE_COLUMNS } from './duties/column-generation';
import { DISPATCH, TOP_UP } from './finish/dispatch';
import type { Year } from './problem/year';
import { LOWER_BOUND } from './proof/bound';
import { EXACT } from './proof/exact';
import { perform, type Done, type Sliced, type Task } from './runtime/task';

const TASKS: Task<never, unknown>[] = [ANNEAL, GENERATE_COLUMNS, SUBPROBLEM, DISPATCH, TOP_UP, LOWER_BOUND, EXACT];

/** Inside a worker of the pool, where a task arrives as its name. */
export function runTask(year: Year, day: number, name: string, input: unknown): Sliced<Done<unknown>> {
  const task = TASKS.find((each) => each.name === name);
  if (!task) throw new Error(`There is no task named "${name}".`);
  return perform(year, day, task, input as never);
}
