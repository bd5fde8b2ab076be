import type { Plan, PlanWay } from '../../model/plan';
import { RELEASE } from '../../model/provenance';
import { caseKey } from '../../model/same-case';
import { paramsFor, type Params, type Situation } from '../params';
import type { Year } from '../problem/year';
import type {
  BendersIteration,
  ModelSize,
  SolveControl,
  SolveEvent,
  SolveOptions,
  SolveStats,
  Stage,
  WorkSpan,
} from '../types';
import { Random } from './random';
import { inlineTasks, nowMs, type Task, type TaskRunner } from './task';

/** Thrown inside a solve that its caller has stopped. */
export class Stopped extends Error {}

/** The search leaves this share of a deadline for turning its best trial into a plan. */
const FINISHING_SHARE = 0.3;
const REPORT_EVERY_MS = 100;

/** One solve's surroundings: its pool, its random numbers, its clock and its listener. */
export class Run {
  readonly random: Random;
  readonly counts = { bendersIterations: 0, storedCutsUsed: 0, refusedPlans: 0, retriedTasks: 0 };
  trialCount = 0;
  private firstPlanMs: number | null = null;
  private readonly startMs = nowMs();
  private readonly msByStage: SolveStats['msByStage'] = {};
  private readonly sizesReported = new Set<ModelSize['name']>();
  private spans: WorkSpan[] = [];
  private lastReportMs = -Infinity;
  private doneShare = 0;

  constructor(
    readonly year: Year,
    readonly params: Params,
    readonly options: SolveOptions,
    readonly tasks: TaskRunner,
    readonly control: SolveControl,
    /** Of a run on a year that only stands in: the solve that it is part of. Only its time and progress are told. */
    private readonly whole?: Run,
  ) {
    this.random = whole?.random ?? new Random(options.seed ?? 1);
  }

  get stats(): SolveStats {
    const { firstPlanMs, msByStage, counts } = this;
    return { firstPlanMs, totalMs: nowMs() - this.startMs, msByStage, ...counts };
  }

  /** Infinity without a deadline. */
  madeBy(way: PlanWay): Plan['madeBy'] {
    const { seed = 1, effort = 'normal' } = this.options;
    return { release: RELEASE, caseKey: caseKey(this.year.busCase), seed, effort, way };
  }

  get secondsLeft(): number {
    return this.whole?.secondsLeft ?? (this.options.seconds ?? Infinity) - (nowMs() - this.startMs) / 1000;
  }

  get mustWindUp(): boolean {
    return this.secondsLeft < FINISHING_SHARE * (this.options.seconds ?? 0);
  }

  emit(event: SolveEvent): void {
    if (this.whole) return;
    if (event.kind === 'plan') this.firstPlanMs ??= nowMs() - this.startMs;
    if (!this.control.signal?.aborted) this.control.onEvent?.(event);
  }

  advanceTo(doneShare: number): void {
    this.whole?.advanceTo(doneShare);
    this.doneShare = Math.max(this.doneShare, doneShare);
  }

  reportSize(name: ModelSize['name'], size: Omit<ModelSize, 'name'>): void {
    if (!this.sizesReported.has(name)) this.emit({ kind: 'model', name, ...size });
    this.sizesReported.add(name);
  }

  reportIteration(iteration: BendersIteration): void {
    this.counts.bendersIterations++;
    this.counts.storedCutsUsed += iteration.storedCuts;
    this.emit({ kind: 'iteration', ...iteration });
  }

  /** Runs a task in the pool, on one day type. */
  async task<Input, Output>(task: Task<Input, Output>, input: Input, day: number): Promise<Output> {
    this.begin(task.stage);
    const { output, worker, retries, startMs, endMs } = await this.tasks.run(this.year, day, task, input);
    this.counts.retriedTasks += retries;
    this.record(worker, task.stage, startMs, endMs);
    return output;
  }

  /** Runs work in the master's own thread. */
  timed<Result>(stage: Stage, work: () => Result): Result {
    this.begin(stage);
    const startMs = nowMs();
    const result = work();
    this.record(0, stage, startMs, nowMs());
    return result;
  }

  reportProgress(stage: Stage): void {
    this.lastReportMs = nowMs();
    this.emit({ kind: 'progress', stage, doneShare: this.doneShare });
    if (this.spans.length) this.emit({ kind: 'work', spans: this.spans });
    this.spans = [];
  }

  private begin(stage: Stage): void {
    if (this.whole) return this.whole.begin(stage);
    if (this.control.signal?.aborted) throw new Stopped();
    if (nowMs() - this.lastReportMs >= REPORT_EVERY_MS) this.reportProgress(stage);
  }

  private record(worker: number, stage: Stage, startMs: number, endMs: number): void {
    if (this.whole) return this.whole.record(worker, stage, startMs, endMs);
    this.msByStage[stage] = (this.msByStage[stage] ?? 0) + endMs - startMs;
    this.spans.push({ worker, stage, startMs: startMs - this.startMs, endMs: endMs - this.startMs });
  }
}

/** How large a year is, by its largest day. */
export const extentOf = ({ dayTypes }: Year): Pick<Situation, 'tripCount' | 'stopCount'> => ({
  tripCount: Math.max(...dayTypes.map(({ timetable }) => timetable.tripCount)),
  stopCount: Math.max(...dayTypes.map(({ timetable }) => timetable.stopCount)),
});

/** For running one stage on its own, in the calling thread. */
export const inlineRun = (year: Year, control: SolveControl = {}): Run =>
  new Run(year, paramsFor({ effort: 'normal', ...extentOf(year), start: 'cold' }), {}, inlineTasks, control);
