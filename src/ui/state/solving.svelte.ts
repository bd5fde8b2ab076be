import type { Case } from '../../model/case';
import type { Fault } from '../../model/input-error';
import type { Plan } from '../../model/plan';
import { isSameProblem } from '../../model/same-case';
import { caseFaults } from '../../model/validate-case';
import type { PlanRecord } from '../../persistence/records';
import type { Cause, Effort, SolveEvent, SolveResult, SolveStats, Stage } from '../../solver/types';
import { PlanMemory } from './plan-memory';
import type { SolveLog } from './solve-log.svelte';
import type { SolveServices } from './solve-services';
import type { Change, Workbench } from './workbench.svelte';

/** Lets a dragged slider pass over values without starting a solve for each. */
const SETTLE_MS = 40;
/** Better plans can come faster than the views can draw them. */
const REDRAW_MS = 600;
/** A case that takes longer than this is never solved unasked. */
const BRIEF_SOLVE_MS = 30_000;

export type SolveStatus =
  | 'solving'
  | SolveResult['status']
  /** The case has `faults`. */
  | 'invalid'
  /** The solve waits for the user's word, as it may run out of memory. */
  | 'too-large'
  /** The planner itself broke down. */
  | 'failed';

export interface SolveRequest {
  /** No stored cuts, no starting plan and normal effort, so that everyone gets the same plan. */
  cold?: boolean;
  exact?: boolean;
}

/** Keeps the plan in step with the case: each change ends the running solve and starts the next. */
export class Solving {
  status = $state<SolveStatus>('solving');
  effort = $state<Effort>('normal');
  /** While a lesson sets this, every solve is cold and has this effort. */
  lessonEffort: Effort | null = null;
  stage = $state<Stage>('duties');
  doneShare = $state(0);
  /** Of the case as edited. */
  lowerBound = $state<number | null>(null);
  /** Null while solving, and for a plan that was remembered. */
  stats = $state.raw<SolveStats | null>(null);
  causes = $state.raw<Cause[]>([]);
  /** Of the case as it was last checked, a moment after each edit. */
  faults = $state.raw<Fault[]>([]);
  /** Why the status is 'too-large' or 'failed'. */
  message = $state('');
  readonly memory = new PlanMemory();

  readonly #workbench: Workbench;
  readonly #log: SolveLog;
  readonly #services: SolveServices;
  #running = new AbortController();
  #request: SolveRequest = {};
  #best: Plan | null = null;
  #redrawTimer: ReturnType<typeof setTimeout> | undefined;
  #riskAcceptedFor = '';

  constructor(workbench: Workbench, log: SolveLog, services: SolveServices) {
    this.#workbench = workbench;
    this.#log = log;
    this.#services = services;
    workbench.onChange((change) => this.#follow(change));
  }

  get busy(): boolean {
    return this.status === 'solving';
  }

  /** Solves the case as it stands, even if it has a plan. Settles when that solve ends or is replaced. */
  async solve(request: SolveRequest = {}): Promise<void> {
    const running = this.#begin();
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    if (this.#running !== running) return;
    this.#request = this.lessonEffort ? { ...request, cold: true } : request;
    try {
      await this.#run(this.#request, running);
    } catch (error) {
      if (this.#running !== running) return;
      this.#showBest(false);
      this.message = error instanceof Error ? error.message : String(error);
      this.status = 'failed';
    }
  }

  /** Ends the solve at once, and keeps its best plan. */
  stop(): void {
    this.#running.abort();
  }

  solveDespiteSize(): void {
    this.#riskAcceptedFor = this.#caseId;
    void this.solve(this.#request);
  }

  /** Shows changes against the plan on screen from now on. */
  startFromShown(): void {
    const { shown } = this.#workbench;
    if (!shown) return;
    this.#setStart({ ...shown, finished: this.status === 'solved' });
    void this.#services.savePlans(this.memory.plansOf(this.#caseId));
  }

  get #caseId(): string {
    return this.#workbench.draft?.id ?? '';
  }

  #follow({ draft: { id, busCase }, kind, cold, forLesson }: Change): void {
    const workbench = this.#workbench;
    const { latest = null, start = null } = this.memory.plansOf(id);
    workbench.start ??= start;
    workbench.shown ??= latest;
    let known = cold || kind === 'open' ? undefined : this.memory.find(id, busCase);
    const isInLesson = forLesson || kind === 'edit' || kind === 'history';
    if (this.lessonEffort && isInLesson) known = this.memory.findCold(busCase, this.lessonEffort);
    if (!known) return void this.solve({ cold });

    this.#begin();
    this.faults = [];
    this.#best = known.plan;
    this.#showBest(known.finished);
    this.status = known.finished ? 'solved' : 'stopped';
    this.memory.remember(id, { latest: known });
    if (kind !== 'restore') void this.#services.savePlans(this.memory.plansOf(id));
  }

  #begin(): AbortController {
    this.#running.abort();
    clearTimeout(this.#redrawTimer);
    this.#redrawTimer = undefined;
    this.#best = this.stats = this.lowerBound = null;
    this.causes = [];
    this.status = 'solving';
    this.stage = 'duties';
    this.doneShare = 0;
    return (this.#running = new AbortController());
  }

  async #run({ cold = false, exact = false }: SolveRequest, running: AbortController): Promise<void> {
    const { busCase, shown } = this.#workbench;
    if (!this.#maySolve(busCase)) return;
    // A second solve of one case must not lose what the first has found or proved.
    if (!cold && shown && isSameProblem(shown.busCase, busCase)) this.#take({ kind: 'plan', plan: shown.plan });
    const warmStart = cold ? {} : { startFrom: shown?.plan, cuts: await this.#services.loadCuts(busCase) };
    if (this.#running !== running) return;

    this.#log.begin(busCase);
    const onEvent = (event: SolveEvent) => {
      if (this.#running !== running) return;
      this.#log.add(event);
      this.#take(event);
    };
    const options = { effort: cold ? (this.lessonEffort ?? 'normal') : this.effort, exact, ...warmStart };
    const result = await this.#services.solve(busCase, options, { onEvent, signal: running.signal });
    if (result.status === 'solved') this.#services.saveCuts(result.cuts);
    if (result.status === 'solved' && cold && !exact)
      this.memory.rememberCold({ busCase, plan: result.plan, finished: true }, options.effort);
    if (this.#running === running) await this.#end(result, running);
  }

  #maySolve(busCase: Case): boolean {
    this.faults = caseFaults(busCase);
    const isAccepted = this.faults.length > 0 || this.#riskAcceptedFor === this.#caseId;
    this.message = isAccepted ? '' : (this.#services.memoryWarning(busCase) ?? '');
    if (this.faults.length) this.status = 'invalid';
    else if (this.message) this.status = 'too-large';
    return this.busy;
  }

  async #end(result: SolveResult, running: AbortController): Promise<void> {
    if (result.plan) this.#take({ kind: 'plan', plan: result.plan });
    // A second search that finds nothing leaves the first one's plan standing.
    const status = this.#best && result.status === 'not-found' ? 'solved' : result.status;
    const latest = this.#showBest(status === 'solved');
    this.#log.publish();
    if (latest) {
      this.memory.remember(this.#caseId, { latest });
      // The page is busy until the plan is safe, so that a reload at any later moment finds it.
      await this.#services.savePlans(this.memory.plansOf(this.#caseId));
      if (this.#running !== running) return;
    }
    this.causes = 'causes' in result ? result.causes : [];
    this.stats = result.stats;
    this.status = status;
    if (status === 'solved' && result.stats.totalMs < BRIEF_SOLVE_MS) await this.#finishStart(running);
  }

  /** An early what-if cuts the first solve short, and changes from a rough plan mislead. So it is done again, unseen. */
  async #finishStart({ signal }: AbortController): Promise<void> {
    const { start } = this.#workbench;
    if (!start || start.finished) return;
    const result = await this.#services.solve(start.busCase, {}, { signal }).catch(() => undefined);
    if (result?.status !== 'solved' || signal.aborted || this.#workbench.start !== start) return;
    this.#setStart({ ...start, plan: result.plan, finished: true });
    await this.#services.savePlans(this.memory.plansOf(this.#caseId));
  }

  #take(event: SolveEvent): void {
    if (event.kind === 'progress') [this.stage, this.doneShare] = [event.stage, event.doneShare];
    if (event.kind === 'bound') this.#raiseBound(event.lowerBound);
    if (event.kind !== 'plan') return;
    this.#raiseBound(event.plan.lowerBound);
    if (!this.#request.cold && event.plan.cost.total > (this.#best?.cost.total ?? Infinity)) return;
    this.#best = event.plan;
    if (this.#redrawTimer === undefined) this.#redrawNowAndSoon();
  }

  #raiseBound(lowerBound: number | null): void {
    if (lowerBound !== null) this.lowerBound = Math.max(lowerBound, this.lowerBound ?? -Infinity);
  }

  #redrawNowAndSoon(): void {
    const drawn = this.#best;
    this.#showBest(false);
    this.#redrawTimer = setTimeout(() => {
      this.#redrawTimer = undefined;
      if (this.#best !== drawn && this.busy) this.#redrawNowAndSoon();
    }, REDRAW_MS);
  }

  #showBest(finished: boolean): PlanRecord | undefined {
    if (!this.#best) return undefined;
    const workbench = this.#workbench;
    const { busCase, shown, start } = workbench;
    this.#raiseBound(this.#best.lowerBound);
    const lowerBound = this.lowerBound === null ? null : Math.min(this.lowerBound, this.#best.cost.total);
    if (lowerBound !== this.#best.lowerBound) this.#best = { ...this.#best, lowerBound };
    const plan = this.#best;
    if (shown?.plan !== plan || shown.busCase !== busCase) workbench.shown = { busCase, plan };
    const record = { busCase, plan, finished };
    const isStartCurrent = start?.plan === plan && (start.finished || !finished);
    if (!start || (!isStartCurrent && isSameProblem(start.busCase, busCase))) this.#setStart(record);
    return record;
  }

  #setStart(start: PlanRecord): void {
    this.#workbench.start = start;
    this.memory.remember(this.#caseId, { start });
  }
}
