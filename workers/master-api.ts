import { proxy } from 'comlink';
import type { InputOf, Question } from '../src/insight/questions';
import type { Case } from '../src/model/case';
import type { Solved } from '../src/model/plan';
import { loadSolver } from '../src/solver/lp/model';
import { solve } from '../src/solver/solve';
import type { SolveControl, SolveEvent, SolveOptions, SolveResult } from '../src/solver/types';
import type { StartThread } from './bridge';
import { Pool, type Client } from './pool';

/** Hears a solve's events, or the parts of an answer with their places in it. */
export type Listener = (id: number, news: SolveEvent | { kind: 'part'; at: number; part: unknown }) => unknown;

export interface MasterApi {
  /** The first call: starts the pool, and says where news goes. */
  open(workerCount: number, listener: Listener): void;
  /** The second call. */
  load(highs: WebAssembly.Module): Promise<void>;
  solve(client: Client, busCase: Case, options: SolveOptions): Promise<SolveResult>;
  answer(id: number, name: Question, solved: Solved, input: InputOf<Question>): Promise<unknown>;
  stop(id: number): void;
}

export function createMasterApi(
  startPoolThread: StartThread,
  { afterFirstPlan }: Pick<SolveControl, 'afterFirstPlan'> = {},
): MasterApi {
  let pool: Pool;
  let listener: Listener;
  const stops = new Map<number, () => void>();

  async function serve<Result>(client: Client, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const controller = new AbortController();
    const stop = () => {
      stops.delete(client.id);
      controller.abort();
      pool.dismiss(client);
    };
    stops.set(client.id, stop);
    pool.admit(client);
    try {
      return await work(controller.signal);
    } finally {
      stop();
    }
  }

  return {
    open(workerCount, hear) {
      [pool, listener] = [new Pool(startPoolThread, workerCount), hear];
    },
    load(highs) {
      pool.load(highs);
      return loadSolver(highs);
    },
    solve: (client, busCase, options) =>
      serve(client, async (signal) => {
        let delivered: unknown;
        const onEvent = (event: SolveEvent) => {
          // Only the bound is left, and nobody waits for that.
          if (event.kind === 'searched') pool.calm(client);
          delivered = listener(client.id, event);
        };
        await loadSolver();
        const result = await solve(busCase, options, pool.tasksOf(client), { onEvent, afterFirstPlan, signal });
        // Events take another channel, and must not arrive after the result.
        await delivered;
        return result;
      }),
    answer(id, name, solved, input) {
      const client = { id, isUrgent: false };
      return serve(client, () =>
        pool.ask<unknown>(client, (api) => {
          let at = 0;
          const onPart = proxy((part: unknown) => void listener(id, { kind: 'part', at: at++, part }));
          return api.answer(name, solved, input, onPart);
        }),
      );
    },
    stop: (id) => stops.get(id)?.(),
  };
}
