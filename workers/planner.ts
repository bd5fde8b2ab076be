import { proxy, type Remote } from 'comlink';
import type { AnswerOf, InputOf, PartOf, Question } from '../src/insight/questions';
import type { Case } from '../src/model/case';
import type { Solved } from '../src/model/plan';
import type { SolveControl, SolveOptions, SolveResult } from '../src/solver/types';
import { Bridge, WorkerCrashed, WorkerEnded, type StartThread } from './bridge';
import type { Listener, MasterApi } from './master-api';
import { Progress } from './progress';

const MOST_ATTEMPTS = 3;
/** A master that has not heard a stop after this long is deep inside HiGHS, and is ended instead. */
const STOP_GRACE_MS = 1000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const MOST_DEFAULT_WORKERS = 6;

/** A small device uses every core; a larger one leaves one for the master and the page. */
export const defaultWorkerCount = (cores: number): number =>
  Math.min(Math.max(cores <= 2 ? cores : cores - 1, 1), MOST_DEFAULT_WORKERS);

export interface PlannerControl extends SolveControl {
  /** The solve gets no worker while another, which is not in the background, is searching. */
  inBackground?: boolean;
}

export interface AskControl<Name extends Question> {
  /** Hears the items of a list as they are found. The last few may come only with the answer. */
  onPart?: (part: PartOf<Name>) => void;
  /** Aborting rejects the question. */
  signal?: AbortSignal;
}

interface Request<Result> {
  send(api: Remote<MasterApi>, id: number): Promise<Result>;
  hear(news: Parameters<Listener>[1]): void;
  /** After a failure of its own, or a crash. */
  mostAttempts: number;
  signal?: AbortSignal;
  seconds?: number;
}

/** The solver, seen from the page or the command. Its workers serve any number of solves at once, and stay warm. */
export class Planner {
  private readonly master: Bridge<MasterApi>;
  private readonly running = new Map<number, Pick<Request<unknown>, 'hear'> & { stop(): void }>();
  private requestCount = 0;
  private highs?: Promise<WebAssembly.Module>;
  private isMasterLoaded = false;

  constructor(
    startMaster: StartThread,
    readonly workerCount: number,
    /** Called once, unless it fails. Every worker shares what it gives. */
    private readonly compileHighs: () => Promise<WebAssembly.Module>,
  ) {
    const listener: Listener = (id, news) => this.running.get(id)?.hear(news);
    this.master = new Bridge<MasterApi>(startMaster, (api) => {
      this.isMasterLoaded = false;
      void api.open(workerCount, proxy(listener));
    });
    this.master.start();
    // A failure shows in the first request, which tries again.
    this.compiled().then(
      (highs) => this.master.isLive && this.load(highs),
      () => undefined,
    );
  }

  /** Rejects only if the workers fail again and again before any plan. */
  async solve(busCase: Case, options: SolveOptions = {}, control: PlannerControl = {}): Promise<SolveResult> {
    const { onEvent, signal, inBackground } = control;
    const progress = new Progress();
    try {
      const result = await this.request<SolveResult>({
        send: (api, id) => api.solve({ id, isUrgent: !inBackground }, busCase, options),
        hear: (news) => news.kind !== 'part' && progress.hear(news) && onEvent?.(news),
        mostAttempts: MOST_ATTEMPTS,
        signal,
        seconds: options.seconds,
      });
      if (result === 'stopped') return { status: 'stopped', plan: progress.plan, stats: progress.stats };
      const { firstPlanMs, totalMs } = progress.stats;
      return { ...result, stats: { ...result.stats, firstPlanMs, totalMs } };
    } catch (error) {
      const { plan, stats } = progress;
      if (!plan) throw error;
      return { status: 'stopped', plan, error: String(error), stats };
    }
  }

  /** Asks about a plan, in the background. All arguments must be cloneable. */
  async ask<Name extends Question>(
    name: Name,
    { busCase, plan }: Solved,
    input: InputOf<Name>,
    { onPart, signal }: AskControl<Name> = {},
  ): Promise<AnswerOf<Name>> {
    let partCount = 0;
    const answer = await this.request({
      send: (api, id) => api.answer(id, name, { busCase, plan }, input) as Promise<AnswerOf<Name>>,
      hear(news) {
        // A question that had to make way starts again, and repeats its parts.
        if (news.kind !== 'part' || news.at !== partCount) return;
        partCount++;
        onPart?.(news.part as PartOf<Name>);
      },
      mostAttempts: 1,
      signal,
    });
    if (answer === 'stopped') throw new Error('The question was withdrawn.');
    return answer;
  }

  dispose(): void {
    for (const { stop } of this.running.values()) stop();
    this.master.end();
  }

  private compiled(): Promise<WebAssembly.Module> {
    return (this.highs ??= this.compileHighs().catch((error: unknown) => {
      this.highs = undefined;
      throw error;
    }));
  }

  private load(highs: WebAssembly.Module): void {
    const api = this.master.start();
    if (!this.isMasterLoaded) api.load(highs).catch(() => undefined);
    this.isMasterLoaded = true;
  }

  private request<Result>(request: Request<Result>): Promise<Result | 'stopped'> {
    const { hear, signal, seconds = Infinity } = request;
    if (signal?.aborted) return Promise.resolve('stopped');
    const id = ++this.requestCount;
    return new Promise((resolve, reject) => {
      const close = () => {
        this.running.delete(id);
        clearTimeout(deadline);
        signal?.removeEventListener('abort', stop);
      };
      const stop = () => {
        close();
        resolve('stopped');
        this.stopInMaster(id);
      };
      const deadline = setTimeout(stop, Math.min(seconds * 1000, LONGEST_TIMER_MS));
      signal?.addEventListener('abort', stop);
      this.running.set(id, { hear, stop });
      this.sendWithRetries(id, request).finally(close).then(resolve, reject);
    });
  }

  private async sendWithRetries<Result>(id: number, { send, mostAttempts }: Request<Result>) {
    for (let attempt = 1; ;) {
      const highs = await this.compiled();
      if (!this.running.has(id)) return 'stopped';
      try {
        this.load(highs);
        return await this.master.call((api) => send(api, id));
      } catch (error) {
        // A master that was ended on account of another request costs this one no attempt.
        if (!this.running.has(id) || (error instanceof WorkerEnded && !(error instanceof WorkerCrashed))) continue;
        // After a failure in a solve, the master's HiGHS may be in a bad state.
        if (!(error instanceof WorkerCrashed) && mostAttempts > 1) this.master.end();
        if (attempt++ === mostAttempts) throw error;
      }
    }
  }

  private stopInMaster(id: number): void {
    if (!this.master.isLive) return;
    const timer = setTimeout(() => this.master.end(), STOP_GRACE_MS);
    const heard = () => clearTimeout(timer);
    this.master.call((api) => api.stop(id)).then(heard, heard);
  }
}
