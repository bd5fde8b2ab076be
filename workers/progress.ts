import type { Plan } from '../src/model/plan';
import type { SolveEvent, SolveStats } from '../src/solver/types';

/** What has been heard of one solve, which is all that is left of it if it is stopped or its master dies. */
export class Progress {
  private best: Plan | null = null;
  private lowerBound: number | null = null;
  private readonly startMs = performance.now();
  private readonly counted: SolveStats = {
    firstPlanMs: null,
    totalMs: 0,
    msByStage: {},
    bendersIterations: 0,
    storedCutsUsed: 0,
    refusedPlans: 0,
    retriedTasks: 0,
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
