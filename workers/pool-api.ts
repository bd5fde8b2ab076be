import type { answer } from '../src/insight/questions';
import type { Case } from '../src/model/case';
import { loadSolver } from '../src/solver/lp/model';
import { buildYear, type Year } from '../src/solver/problem/year';
import { nowMs, type Done, type Sliced } from '../src/solver/runtime/task';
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
  /** Undefined if it was dropped. */
  run(name: string, input: unknown, source: TaskSource): Promise<Done<unknown> | undefined>;
  /** Ends the running task at its next pause, if it has any. */
  drop(): void;
  answer: typeof answer;
}

/** A task runs this long before its worker looks for messages. */
const SLICE_MS = 20;

/** Lets waiting messages in. A timer would do so too, but browsers hold one back for 4 ms. */
const hearMessages = () =>
  new Promise<void>((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });

async function unlessDropped<Output>(work: Sliced<Output | undefined>, isDropped: () => boolean) {
  for (; !isDropped(); await hearMessages())
    for (const pauseMs = nowMs() + SLICE_MS; nowMs() < pauseMs;) {
      const step = work.next();
      if (step.done) return step.value;
    }
  // The task's `finally` blocks give its memory back to HiGHS.
  work.return(undefined);
  return undefined;
}

export function createPoolApi(): PoolApi {
  const years = new Map<number, Year[]>();
  let isDropped = false;
  return {
    load: loadSolver,
    async run(name, input, { solveId, yearId, day, busCase, liveIds }) {
      isDropped = false;
      for (const id of years.keys()) if (!liveIds.includes(id)) years.delete(id);
      const own = years.get(solveId) ?? [];
      if (busCase) own[yearId] = buildYear(busCase);
      const year = own.at(yearId);
      if (!year) throw new Error('A task came before its case.');
      years.set(solveId, own);
      await loadSolver();
      return unlessDropped(runTask(year, day, name, input), () => isDropped);
    },
    drop: () => void (isDropped = true),
    answer: async (...parameters) => (await import('../src/insight/questions')).answer(...parameters),
  };
}
