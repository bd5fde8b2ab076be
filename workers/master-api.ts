import type { Case } from '../src/model/case';
import { loadSolver } from '../src/solver/lp/model';
import { solve } from '../src/solver/solve';
import type { SolveControl, SolveEvent, SolveOptions, SolveResult } from '../src/solver/types';
import type { StartThread } from './bridge';
import { Pool } from './pool';

export type Listener = (solveId: number, event: SolveEvent) => void | Promise<void>;

export interface MasterApi {
  /** The first call: starts the pool, and says where events go. */
  open(workerCount: number, listener: Listener): void;
  solve(solveId: number, busCase: Case, options: SolveOptions): Promise<SolveResult>;
  stop(solveId: number): void;
}

export interface MasterSettings extends Pick<SolveControl, 'afterFirstPlan'> {
  wasmUrl?: string;
}

export function createMasterApi(
  startPoolThread: StartThread,
  { wasmUrl, afterFirstPlan }: MasterSettings = {},
): MasterApi {
  const loaded = loadSolver(wasmUrl);
  let opened: { pool: Pool; listener: Listener } | undefined;
  let current: { solveId: number; controller: AbortController } | undefined;

  const stop = (solveId: number) => {
    if (current?.solveId !== solveId) return;
    current.controller.abort();
    current = undefined;
    opened?.pool.cancel();
  };
  return {
    open(workerCount, listener) {
      opened = { pool: new Pool(startPoolThread, workerCount), listener };
    },
    async solve(solveId, busCase, options) {
      if (!opened) throw new Error('The master has not been opened.');
      const { pool, listener } = opened;
      const controller = new AbortController();
      current = { solveId, controller };
      let delivered: void | Promise<void> = undefined;
      const onEvent = (event: SolveEvent) => void (delivered = listener(solveId, event));
      try {
        await loaded;
        const result = await solve(busCase, options, pool, { onEvent, afterFirstPlan, signal: controller.signal });
        // Events take another channel, and must not arrive after the result.
        await delivered;
        return result;
      } finally {
        stop(solveId);
      }
    },
    stop,
  };
}
