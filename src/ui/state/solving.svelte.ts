import type { Answer, HelpSettings } from '../../insight/mutual-help';
import type { Case } from '../../model/case';
import type { Fault } from '../../model/input-error';
import { skeletonPlan, type Outline } from '../../model/outline';
import type { Plan, Solved } from '../../model/plan';
import { isSameProblem } from '../../model/same-case';
import { caseFaults } from '../../model/validate-case';
import type { PlanRecord } from '../../persistence/records';
import type { Cause, Effort, SolveEvent, SolveOptions, SolveResult, SolveStats, Stage } from '../../solver/types';
import { PlanMemory } from './plan-memory';
import type { SolveLog } from './solve-log.svelte';
import type { PageResult, SolveServices } from './solve-services';
import { StartingPlan } from './starting-plan.svelte';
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
  /** What a link carries. A cold solve rebuilds the plan from it, and searches only if that fails. */
  outline?: Outline;
  exact?: boolean;
}

/** Keeps the plan in step with the case: each change ends the running solve and starts the next. */
export class Solving {
  status = $state<SolveStatus>('solving');
  /** The plan is final, and its lower bound is still being worked out. */
  isProving = $state(false);
  effort = $state<Effort>('normal');
  /** While a lesson sets this, every solve is cold and has this effort. */
  lessonEffort: Effort | null = null;
  request = $state.raw<SolveRequest>({});
  stage = $state<Stage>('duties');
  doneShare = $state(0);
  /** Of the case as edited. */
  lowerBound = $state<number | null>(null);
  /** Null while solving, and for a plan that was remembered or prepared. */
  stats = $state.raw<SolveStats | null>(null);
  /** The build solved the case, and the page has only audited the plan. */
  isPrepared = $state(false);
  causes = $state.raw<Cause[]>([]);
  /** Of the case as it was last checked, a moment after each edit. */
  faults = $state.raw<Fault[]>([]);
  /** Why the status is 'too-large' or 'failed'. */
  message = $state('');
  readonly memory = new PlanMemory();
  readonly start: StartingPlan;

  readonly #workbench: Workbench;
  readonly #log: SolveLog;
  readonly #services: SolveServices;
  #running = new AbortController();
  #best: Plan | null = null;
  #redrawTimer: ReturnType<typeof setTimeout> | undefined;
  #riskAcceptedFor = '';
  #comparisonCount = $state(0);

  constructor(workbench: Workbench, log: SolveLog, services: SolveServices) {
    this.#workbench = workbench;
    this.#log = log;
    this.#services = services;
    this.start = new StartingPlan(workbench, this.memory);
    workbench.onChange((change) => this.#follow(change));
  }

  get busy(): boolean {
    return this.status === 'solving';
  }

  /** Nothing is left that could change the plan, its bound or the starting plan. */
  get isSettled(): boolean {
    return !this.busy && !this.isProving && this.#comparisonCount === 0;
  }

  /** Solves the case as it stands, even if it has a plan. Settles when that solve ends or is replaced. */
  async solve(request: SolveRequest = {}): Promise<void> {
    const running = this.#begin(this.lessonEffort ? { exact: request.exact, cold: true } : request);
    // A case that has just been opened is no slider being dragged.
    await new Promise((resolve) => setTimeout(resolve, this.#workbench.shown ? SETTLE_MS : 0));
    if (this.#running !== running) return;
    try {
      await this.#run(running);
    } catch (error) {
      if (this.#running !== running || !this.busy) return;
      this.#showBest(false);
      this.message = error instanceof Error ? error.message : String(error);
      this.status = 'failed';
    } finally {
      if (this.#running === running) this.isProving = false;
    }
  }

  /** Ends the solve at once, and keeps its best plan. */
  stop(): void {
    this.#running.abort();
  }

  solveDespiteSize(): void {
    this.#riskAcceptedFor = this.#caseId;
    void this.solve(this.request);
  }

  /** Shows changes against the plan on screen from now on. */
  startFromShown(): void {
    const { shown } = this.#workbench;
    if (!shown) return;
    this.start.set({ ...shown, finished: this.status === 'solved' });
    this.start.gainPerDay = 0;
    void this.#save();
  }

  /**
   * Lets plans that are shown side by side help each other, and returns the best for each. The starting and the
   * current plan take up what is found for their cases.
   */
  async compare(answers: Answer[], settings: Omit<HelpSettings, 'onBetter'>): Promise<(Plan | null)[]> {
    const { helpEachOther } = await import('../../insight/mutual-help');
    return helpEachOther(answers, this.#services.solve, {
      ...settings,
      onBetter: (index, plan) => this.#adopt({ busCase: answers[index].busCase, plan }),
    });
  }

  get #caseId(): string {
    return this.#workbench.draft?.id ?? '';
  }

  #save(): Promise<void> {
    return this.#services.savePlans(this.memory.plansOf(this.#caseId));
  }

  #follow({ draft: { id, busCase }, kind, cold, outline, forLesson }: Change): void {
    const workbench = this.#workbench;
    const { latest = null, start = null } = this.memory.plansOf(id);
    workbench.start ??= start;
    workbench.shown ??= latest;
    let known = cold || kind === 'open' ? undefined : this.memory.find(id, busCase);
    const isInLesson = forLesson || kind === 'edit' || kind === 'history';
    if (this.lessonEffort && isInLesson) known = this.memory.findCold(busCase, this.lessonEffort);
    if (!known) return void this.solve({ cold, outline });

    const { signal } = this.#begin({});
    this.faults = [];
    this.#best = known.plan;
    this.#showBest(known.finished);
    this.status = known.finished ? 'solved' : 'stopped';
    this.memory.remember(id, { latest: known });
    if (kind !== 'restore') void this.#save();
    void this.#compareWithStart({ signal });
  }

  #begin(request: SolveRequest): AbortController {
    this.#running.abort();
    clearTimeout(this.#redrawTimer);
    this.#redrawTimer = undefined;
    this.#best = this.stats = this.lowerBound = null;
    this.isProving = this.isPrepared = false;
    this.request = request;
    this.causes = [];
    this.status = 'solving';
    this.stage = 'duties';
    this.doneShare = this.start.gainPerDay = 0;
    return (this.#running = new AbortController());
  }

  async #run(running: AbortController): Promise<void> {
    const { cold = false, exact = false, outline } = this.request;
    const { busCase, shown } = this.#workbench;
    if (!this.#maySolve(busCase)) return;
    if (outline && (await this.#rebuild(outline, running))) return;
    // A second solve of one case must not lose what the first has found or proved.
    if (!cold && shown && isSameProblem(shown.busCase, busCase)) this.#take({ kind: 'plan', plan: shown.plan });
    const warmStart = cold ? {} : { startFrom: shown?.plan, cuts: await this.#services.loadCuts(busCase) };
    if (this.#running !== running) return;

    const options = { effort: cold ? (this.lessonEffort ?? 'normal') : this.effort, exact, ...warmStart };
    let ending: Promise<void> | undefined;
    const onEvent = (event: SolveEvent) => {
      if (this.#running !== running) return;
      this.#log.add(event);
      if (event.kind === 'searched' && !exact) ending ??= this.#endSearch(event.result, options, running, true);
      else this.#take(event);
    };
    this.#log.begin(busCase);
    const result = await this.#services.solve(busCase, options, { onEvent, signal: running.signal });
    if (result.status === 'solved' && cold && !exact)
      this.memory.rememberCold({ busCase, plan: result.plan, finished: true }, options.effort);
    await (ending ?? this.#endSearch(result, options, running, false));
    if (this.#running === running) await this.#endProof(result);
    if (this.#running === running && this.status === 'solved' && result.stats.totalMs < BRIEF_SOLVE_MS)
      await this.#finishStart(running);
  }

  /** False if the outline gives no plan. */
  async #rebuild(outline: Outline, running: AbortController): Promise<boolean> {
    const [{ busCase, shown }, { signal }] = [this.#workbench, running];
    const result = await this.#services.solve(
      busCase,
      { startFrom: skeletonPlan(outline), keepDuties: true },
      { signal },
    );
    if (this.#running !== running || result.status !== 'solved') return this.#running !== running;
    this.memory.noteSource(result.plan, { outline });
    const knownBound = shown?.busCase === busCase ? shown.plan.lowerBound : null;
    this.#raiseBound(knownBound);
    this.isProving = knownBound === null;
    await this.#end(result, running);
    if (knownBound !== null) return true;
    // Anyone can write a link, so it carries no bound. A search proves one, and its plans are passed over.
    const proof = await this.#services.solve(busCase, { startFrom: result.plan }, { signal, inBackground: true });
    if (this.#running === running) await this.#endProof(proof);
    return true;
  }

  #maySolve(busCase: Case): boolean {
    this.faults = caseFaults(busCase);
    const isAccepted = this.faults.length > 0 || this.#riskAcceptedFor === this.#caseId;
    this.message = isAccepted ? '' : (this.#services.memoryWarning(busCase) ?? '');
    if (this.faults.length) this.status = 'invalid';
    else if (this.message) this.status = 'too-large';
    return this.busy;
  }

  async #endSearch(result: PageResult, options: SolveOptions, running: AbortController, isProving: boolean) {
    if (result.status === 'solved') this.#services.saveCuts(result.cuts);
    if (this.#running !== running) return;
    const { cold, exact } = this.request;
    const isAsLinked = cold && !exact && options.effort === 'normal';
    if (result.status === 'solved' && isAsLinked) this.memory.noteSource(result.plan, {});
    this.isProving = isProving;
    await this.#end(result, running);
  }

  async #end(result: PageResult, running: AbortController): Promise<void> {
    if (result.plan) this.#take({ kind: 'plan', plan: result.plan });
    const hasEnded = result.status === 'solved' || result.status === 'not-found';
    // Trying plans as they stand is quick. The user waits for a re-dispatch only if there is no plan without it.
    if (hasEnded) await this.#compareWithStart({ signal: running.signal, areNear: () => !this.#best });
    if (this.#running !== running) return;
    // A search that finds nothing may be left with a plan all the same: an earlier one, or the starting plan's.
    const status = this.#best && hasEnded ? 'solved' : result.status;
    this.#log.publish();
    // The page is busy until the plan is safe, so that a reload at any later moment finds it.
    await this.#keepBest(status === 'solved');
    if (this.#running !== running) return;
    this.causes = 'causes' in result && status !== 'solved' ? result.causes : [];
    this.isPrepared = result.isPrepared ?? false;
    this.stats = this.isPrepared ? null : result.stats;
    this.status = status;
    if (status === 'stopped') void this.#compareWithStart({ areNear: () => false });
    else if (status === 'solved') void this.#compareWithStart({ signal: running.signal });
  }

  async #endProof({ plan }: SolveResult): Promise<void> {
    if (!this.isProving) return;
    this.#raiseBound(plan?.lowerBound ?? null);
    this.#log.publish();
    const saving = this.#keepBest(true);
    this.isProving = false;
    await saving;
  }

  async #keepBest(finished: boolean): Promise<void> {
    const latest = this.#showBest(finished);
    if (!latest) return;
    this.memory.remember(this.#caseId, { latest });
    await this.#save();
  }

  async #compareWithStart(settings: HelpSettings): Promise<void> {
    const { start, busCase } = this.#workbench;
    if (!start || isSameProblem(start.busCase, busCase)) return;
    this.#comparisonCount++;
    // If the workers fail, the plans that were found stand as they are.
    await this.compare([start, { busCase, plan: this.#best }], settings).catch(() => undefined);
    this.#comparisonCount--;
  }

  #adopt(better: Solved): void {
    this.memory.improve(better);
    const isStartImproved = this.start.improve(better);
    // A plan that a link gives stays as everyone else sees it.
    const isCurrent = !this.request.outline && isSameProblem(better.busCase, this.#workbench.busCase);
    const isCurrentImproved = isCurrent && better.plan.cost.total < (this.#best?.cost.total ?? Infinity);
    if (isCurrentImproved) this.#best = better.plan;
    if (this.busy || !(isStartImproved || isCurrentImproved)) return;
    if (isCurrentImproved && this.status === 'not-found') [this.status, this.causes] = ['solved', []];
    void (isCurrentImproved ? this.#keepBest(this.status === 'solved') : this.#save());
    if (!this.#comparisonCount) void this.#compareWithStart({ signal: this.#running.signal });
  }

  /** An early what-if cuts the first solve short, and changes from a rough plan mislead. So it is done again, unseen. */
  async #finishStart({ signal }: AbortController): Promise<void> {
    const { start } = this.#workbench;
    if (!start || start.finished) return;
    const result = await this.#services.solve(start.busCase, {}, { signal, inBackground: true });
    if (result.status !== 'solved' || signal.aborted || this.#workbench.start?.busCase !== start.busCase) return;
    this.start.set({ ...start, plan: result.plan, finished: true });
    this.start.gainPerDay = 0;
    await this.#compareWithStart({ signal });
    await this.#save();
  }

  #take(event: SolveEvent): void {
    if (event.kind === 'progress') [this.stage, this.doneShare] = [event.stage, event.doneShare];
    if (event.kind === 'bound') this.#raiseBound(event.lowerBound);
    if (event.kind !== 'plan') return;
    this.#raiseBound(event.plan.lowerBound);
    if (!this.request.cold && event.plan.cost.total > (this.#best?.cost.total ?? Infinity)) return;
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
    if (!start || (!isStartCurrent && isSameProblem(start.busCase, busCase))) this.start.set(record);
    return record;
  }
}
