import { createPlanner } from '#platform';
import type { Planner } from '../../workers/planner';
import { checkValue, numberIn, type Rules } from './options';

export interface WorkOptions {
  /** Threads for the subproblems. By the machine's cores, if left out. The result is the same with any number. */
  workers?: number;
  signal?: AbortSignal;
}

export const WORKER_COUNTS = { min: 1, max: 64, whole: true };

export const WORK_RULES: Rules<WorkOptions> = {
  workers: numberIn(WORKER_COUNTS),
  signal: { expected: 'an AbortSignal', allows: (value) => value instanceof AbortSignal },
};

/** Idle workers wait this long for a script's next call, and then end, so that the script can too. */
const LINGER_MS = 300;
/** Each call holds its models in memory, so further ones wait their turn. */
const MOST_CALLS_AT_ONCE = 4;

/** By the count of workers that was asked for. */
const running = new Map<
  number | undefined,
  { planner: Planner; users: number; timer?: ReturnType<typeof setTimeout> }
>();
const calls = new Set<Promise<unknown>>();

function hold(workers: number | undefined, lingerMs: number) {
  const shared = running.get(workers) ?? { planner: createPlanner(workers), users: 0 };
  running.set(workers, shared);
  clearTimeout(shared.timer);
  shared.users++;
  let isHeld = true;
  function release(): void {
    if (!isHeld) return;
    isHeld = false;
    if (--shared.users) return;
    shared.timer = setTimeout(() => {
      running.delete(workers);
      shared.planner.dispose();
    }, lingerMs);
  }
  return { planner: shared.planner, release };
}

/** Starts the workers now, and keeps them warm until the function that it returns is called. */
export function startWorkers(workers?: number): () => void {
  if (workers !== undefined) checkValue('workers', workers, WORK_RULES.workers);
  return hold(workers, 0).release;
}

export async function withPlanner<Result>(
  { workers, signal }: WorkOptions,
  work: (planner: Planner) => Promise<Result>,
): Promise<Result> {
  while (calls.size >= MOST_CALLS_AT_ONCE && !signal?.aborted) await Promise.race(calls);
  const { planner, release } = hold(workers, LINGER_MS);
  const result = work(planner).finally(() => {
    calls.delete(call);
    release();
  });
  const call = result.catch(() => undefined);
  calls.add(call);
  return result;
}
