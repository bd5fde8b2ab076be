import { proxy } from 'comlink';
import type { Case } from '../src/model/case';
import type { Plan } from '../src/model/plan';
import type { SolveControl, SolveEvent, SolveOptions, SolveResult, SolveStats } from '../src/solver/types';
import { Bridge, type StartThread } from './bridge';
import type { MasterApi } from './master-api';

const MOST_ATTEMPTS = 3;
/** A master that has not heard a stop after this long is deep inside HiGHS, and is ended instead. */
const STOP_GRACE_MS = 1000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const MOST_DEFAULT_WORKERS = 6;

/** A small device uses every core; a larger one leaves one for the master and the page. */
export const defaultWorkerCount = (cores: number): number =>
  Math.min(Math.max(cores <= 2 ? cores : cores - 1, 1), MOST_DEFAULT_WORKERS);

/** What has been heard of one solve, which is all that is left of it if it is stopped or its master dies. */
class Progress {
  private best: Plan | null = null;
  private lowerBound: number | null = null;
  private readonly startMs = performance.now();
  private readonly counted: SolveStats = {
    firstPlanMs: null,
    totalMs: 0,
    msByStage: {},
    bendersIterations: 0,
    storedCutsUsed: 0,
  };

  get plan(): Plan | null {
    return this.best && { ...this.best, lowerBound: this.lowerBound };
  }

  get elapsedMs(): number {
    return performance.now() - this.startMs;
  }

  get stats(): SolveStats {
    return { ...this.counted, totalMs: this.elapsedMs };
  }

  /** Returns false for old news, which a replaced master repeats. */
  hear(event: SolveEvent): boolean {
    const { counted } = this;
    if (event.kind === 'plan') {
      if (this.best && event.plan.cost.total >= this.best.cost.total) return false;
      this.best = event.plan;
      counted.firstPlanMs ??= this.elapsedMs;
    } else if (event.kind === 'bound') {
      if (event.lowerBound <= (this.lowerBound ?? -Infinity)) return false;
      this.lowerBound = event.lowerBound;
    } else if (event.kind === 'iteration') {
      counted.bendersIterations++;
      counted.storedCutsUsed += event.storedCuts;
    } else if (event.kind === 'work') {
      for (const { stage, startMs, endMs } of event.spans)
        counted.msByStage[stage] = (counted.msByStage[stage] ?? 0) + endMs - startMs;
    }
    return true;
  }
}

/** The solver, seen from the page or the command. Its workers stay warm from one solve to the next. */
export class Planner {
  private readonly master: Bridge<MasterApi>;
  private solveCount = 0;
  private running?: { solveId: number; hear(event: SolveEvent): void; stop(): void };

  constructor(
    startMaster: StartThread,
    readonly workerCount: number,
  ) {
    const listener = (solveId: number, event: SolveEvent) => {
      if (this.running?.solveId === solveId) this.running.hear(event);
    };
    this.master = new Bridge<MasterApi>(startMaster, (api) => void api.open(workerCount, proxy(listener)));
    this.master.start();
  }

  /** Stops the solve that is running, if any. Rejects only if the workers fail again and again before any plan. */
  solve(busCase: Case, options: SolveOptions = {}, { onEvent, signal }: SolveControl = {}): Promise<SolveResult> {
    this.running?.stop();
    const solveId = ++this.solveCount;
    const progress = new Progress();
    return new Promise((resolve, reject) => {
      const settle = (conclude: () => void) => {
        if (this.running?.solveId !== solveId) return;
        this.running = undefined;
        clearTimeout(deadline);
        signal?.removeEventListener('abort', stop);
        conclude();
      };
      const stop = () =>
        settle(() => {
          resolve({ status: 'stopped', plan: progress.plan, stats: progress.stats });
          this.stopMaster(solveId);
        });
      const deadline = setTimeout(stop, Math.min((options.seconds ?? Infinity) * 1000, LONGEST_TIMER_MS));
      this.running = { solveId, stop, hear: (event) => progress.hear(event) && onEvent?.(event) };
      if (signal?.aborted) return stop();
      signal?.addEventListener('abort', stop);
      this.solveWithRetries(solveId, busCase, options).then(
        (result) => {
          const { firstPlanMs, totalMs } = progress.stats;
          settle(() => resolve({ ...result, stats: { ...result.stats, firstPlanMs, totalMs } }));
        },
        (error: unknown) =>
          settle(() => {
            const { plan, stats } = progress;
            if (plan) resolve({ status: 'stopped', plan, error: String(error), stats });
            else reject(error);
          }),
      );
    });
  }

  dispose(): void {
    this.running?.stop();
    this.master.end();
  }

  private async solveWithRetries(solveId: number, busCase: Case, options: SolveOptions): Promise<SolveResult> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.master.call<SolveResult>((api) => api.solve(solveId, busCase, options));
      } catch (error) {
        if (this.running?.solveId !== solveId) throw error;
        this.master.end();
        if (attempt === MOST_ATTEMPTS) throw error;
      }
    }
  }

  private stopMaster(solveId: number): void {
    const timer = setTimeout(() => this.master.end(), STOP_GRACE_MS);
    const heard = () => clearTimeout(timer);
    this.master.call((api) => api.stop(solveId)).then(heard, heard);
  }
}
