import { COLD, followRecipe, recipeNear, type Recipe } from '../../formats/files/link/recipe';
import type { Case } from '../../model/case';
import type { Fault } from '../../model/input-error';
import { caseFaultsOnPage } from '../../model/validate-case';
import type { Result } from '../../persistence/records';
import type {
  Cause,
  Effort,
  Solve,
  SolveEvent,
  SolveOptions,
  SolveResult,
  SolveStats,
  Stage,
} from '../../solver/types';
import type { Holdings, PageResult } from './holdings';
import { resultId } from './results.svelte';
import { messageOf, Task } from './task.svelte';
import type { Change } from './workbench.svelte';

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

export interface SolveRequest extends Pick<Change, 'cold' | 'recipe'> {
  /** Search even if the case has a plan. */
  again?: boolean;
  exact?: boolean;
}

/** One case's way to the screen. */
interface Attempt extends SolveRequest {
  busCase: Case;
  /** Aborts when another attempt takes its place. */
  signal: AbortSignal;
  /** How its last search ended, and how that search's proof will. */
  outcome?: PageResult;
  proof?: Promise<PageResult>;
  drawnAtMs?: number;
}

/** Keeps the plan on screen in step with the case. Once it says that it is done, the plan stays. */
export class Solving {
  status = $state<SolveStatus>('solving');
  /** The plan is final, and its lower bound is still being worked out. */
  isProving = $state(false);
  effort = $state<Effort>('normal');
  /** A link's, which holds its plan on screen until the case changes. */
  linkedRecipe = $state.raw<Recipe>();
  stage = $state<Stage>('duties');
  doneShare = $state(0);
  /** Null while solving, and for a plan that was remembered or prepared. */
  stats = $state.raw<SolveStats | null>(null);
  /** The build solved the case, and the page has only audited the plan. */
  isPrepared = $state(false);
  /** By how much the plan is cheaper than the one that was last shown for this case. */
  gainPerDay = $state(0);
  causes = $state.raw<Cause[]>([]);
  /** Of the case as it was last checked, a moment after each edit. */
  faults = $state.raw<Fault[]>([]);
  /** Why the status is 'too-large' or 'failed'. */
  message = $state('');
  /** Of the result for the case as edited. */
  id = '';

  readonly #task = new Task();
  #request: SolveRequest = {};
  #stop = () => {};
  #riskAcceptedFor?: string;

  constructor(private readonly page: Holdings) {
    page.workbench.onChange(({ kind, draft, cold, recipe }) => {
      const { shown } = page.workbench;
      const isSameProblem = resultId(draft.busCase) === this.id && (kind === 'edit' || kind === 'amend');
      if (!isSameProblem) this.#begin({ cold, recipe });
      else if (shown && resultId(shown.busCase) === this.id) this.#show(shown);
    });
    page.results.onBetter = (id) => {
      if (id === this.id && !this.busy && !this.#recipe) this.#begin({});
    };
  }

  get busy(): boolean {
    return this.status === 'solving';
  }

  /** Nothing is left that could change the bound or the starting plan. */
  get isSettled(): boolean {
    return !this.#task.isBusy;
  }

  /** Searches the case as it stands, even if it has a plan. */
  solve({ exact = false } = {}): void {
    this.#begin({ again: true, exact });
  }

  /** Ends the search at once, and keeps its best plan. */
  stop(): void {
    this.#stop();
  }

  solveDespiteSize(): void {
    this.#riskAcceptedFor = this.page.workbench.draft?.id;
    this.#begin({ ...this.#request, again: true });
  }

  /** Shows changes against the plan on screen from now on. */
  startFromShown(): void {
    const { workbench } = this.page;
    const { shown, lesson } = workbench;
    if (shown) workbench.amend({ startId: resultId(shown.busCase, lesson ? shown.recipe : undefined) });
  }

  /** A link and a lesson each hold their own plan, so that a whole class sees the same. */
  get #recipe(): Recipe | undefined {
    const { lesson, draft } = this.page.workbench;
    const isLeftToLesson = lesson?.controls || !this.#request.again;
    return this.linkedRecipe ?? (draft && isLeftToLesson ? lesson?.recipeFor(draft) : undefined);
  }

  #begin(request: SolveRequest): void {
    const { busCase } = this.page.workbench;
    [this.#request, this.linkedRecipe, this.id] = [request, request.recipe, resultId(busCase)];
    [this.status, this.stage, this.stats, this.causes] = ['solving', 'duties', null, []];
    this.isProving = this.isPrepared = false;
    this.doneShare = this.gainPerDay = 0;
    void this.#task.run(async (signal) => {
      try {
        await this.#run({ ...request, recipe: this.#recipe, busCase, signal });
      } catch (error) {
        if (!signal.aborted && this.busy) [this.status, this.message] = ['failed', messageOf(error)];
      }
      if (!signal.aborted) this.isProving = false;
    });
  }

  async #run(attempt: Attempt): Promise<void> {
    const { results, workbench, store, solveLog } = this.page;
    const { busCase, recipe, signal } = attempt;
    const [id, stopping] = [this.id, this.#stoppable(signal)];
    const atHand = results.get(resultId(busCase, recipe));
    if (atHand) this.#show(atHand);
    else await new Promise((resolve) => setTimeout(resolve, workbench.shown ? SETTLE_MS : 0));
    signal.throwIfAborted();
    await Promise.all([results.load(id), results.load(workbench.draft?.startId)]);
    const known = recipe ? await results.find(busCase, recipe) : results.get(id);
    signal.throwIfAborted();

    const needsSearch = !known || (!recipe && (attempt.again || !(known.finished || known.isShown)));
    if (!this.#maySolve(busCase, needsSearch)) return void (workbench.shown ??= this.page.start ?? null);
    const held = recipe && (await this.#hold(attempt, recipe, stopping));
    if (!recipe)
      await Promise.all([results.tryOn(busCase, signal), needsSearch && this.#searchBest(attempt, stopping)]);
    if (!held) await this.#makeRepeatable(attempt);
    signal.throwIfAborted();

    const { outcome } = attempt;
    const result = held ?? results.get(id);
    if (result) this.#show(result);
    // The page is busy until the plan is safe, so that a reload at any later moment finds it.
    if (result && !held) await results.markShown(id);
    await store.flush();
    signal.throwIfAborted();
    solveLog.publish();
    const hasFailed = outcome && 'causes' in outcome && (!result || outcome.status === 'refused');
    const isCutShort = !held && (stopping.aborted || (outcome ? outcome.status === 'stopped' : !result?.finished));
    this.gainPerDay = result && !held ? (result.shownCost ?? result.plan.cost.total) - result.plan.cost.total : 0;
    this.isPrepared = outcome?.isPrepared ?? false;
    this.stats = (!this.isPrepared && outcome?.stats) || null;
    this.causes = hasFailed ? outcome.causes : [];
    this.status = hasFailed ? outcome.status : isCutShort ? 'stopped' : 'solved';
    if (result && this.status === 'solved')
      await Promise.all([this.#prove(attempt, result), this.#helpStart(attempt, result)]);
  }

  /** A signal that Stop aborts too, until the next one is made. */
  #stoppable(signal: AbortSignal): AbortSignal {
    signal.throwIfAborted();
    const stopping = new AbortController();
    this.#stop = () => stopping.abort();
    signal.addEventListener('abort', this.#stop);
    return stopping.signal;
  }

  #maySolve(busCase: Case, needsSearch: boolean): boolean {
    this.faults = needsSearch ? caseFaultsOnPage(busCase) : [];
    const isAccepted =
      !needsSearch || this.faults.length > 0 || this.#riskAcceptedFor === this.page.workbench.draft?.id;
    this.message = isAccepted ? '' : (this.page.services.memoryWarning(busCase) ?? '');
    if (this.faults.length) this.status = 'invalid';
    else if (this.message) this.status = 'too-large';
    return this.busy;
  }

  /** The plan of a link or of a lesson's step. An outline that gives none falls back on a cold solve. */
  async #hold(attempt: Attempt, recipe: Recipe, stopping: AbortSignal): Promise<Result | undefined> {
    const { results, workbench } = this.page;
    const make = (recipe: Recipe) =>
      results.make(attempt.busCase, recipe, (_, options) => this.#search(attempt, options, stopping));
    let made = await make(recipe);
    if (!made && 'outline' in recipe && !stopping.aborted) made = await make(COLD);
    attempt.signal.throwIfAborted();
    if (made && workbench.lesson && !this.linkedRecipe)
      made = await workbench.lesson.meetEarlierSteps(made, stopping).catch((error: unknown) => {
        if (!stopping.aborted) throw error;
        return undefined;
      });
    if (made) await results.keep(made, true);
    return made;
  }

  async #searchBest(attempt: Attempt, stopping: AbortSignal): Promise<void> {
    const { results, workbench } = this.page;
    const { busCase, exact, again } = attempt;
    const startFrom = attempt.cold ? undefined : (results.get(this.id) ?? workbench.shown)?.plan;
    const warm = startFrom && { effort: this.effort, startFrom, cuts: await this.page.storedCuts(busCase) };
    const isCold = !warm && !again;
    const { status, plan } = await this.#search(
      attempt,
      isCold ? {} : { effort: this.effort, exact, ...warm },
      stopping,
    );
    const recipe = isCold && status === 'solved' ? COLD : undefined;
    if (plan) results.offer({ busCase, plan, recipe, finished: status === 'solved' }, exact);
    const { start } = this.page;
    if (status !== 'not-found') return;
    // A search that finds nothing may be left with a plan all the same: one at hand, or the starting plan's duties.
    if (start) await this.page.compare([start, { busCase, plan: null }], { signal: attempt.signal });
    const found = results.get(resultId(busCase));
    if (found) results.offer({ ...found, finished: true });
  }

  /** Settles once the search has ended. Its proof may go on. */
  async #search(attempt: Attempt, options: SolveOptions | undefined, stopping: AbortSignal): Promise<PageResult> {
    const { solveLog, services } = this.page;
    attempt.signal.throwIfAborted();
    solveLog.begin(attempt.busCase);
    const outcome = await new Promise<PageResult>((resolve, reject) => {
      const onEvent = (event: SolveEvent) => {
        if (attempt.signal.aborted) return;
        solveLog.add(event);
        if (event.kind === 'searched') resolve(event.result);
        else this.#hear(attempt, event);
      };
      const solve = services.solve(attempt.busCase, options, { onEvent, signal: stopping });
      attempt.proof = options?.keepDuties ? undefined : solve;
      solve.then(resolve, reject);
    });
    if (outcome.status === 'solved') this.page.keepCuts(outcome.cuts);
    attempt.signal.throwIfAborted();
    return (attempt.outcome = outcome);
  }

  #hear(attempt: Attempt, event: SolveEvent): void {
    const [{ results }, { busCase, recipe }] = [this.page, attempt];
    if (event.kind === 'progress' && this.busy) [this.stage, this.doneShare] = [event.stage, event.doneShare];
    if (event.kind === 'bound') void results.raiseBound(busCase, event.lowerBound);
    if (event.kind !== 'plan' || !this.busy) return;
    const found = { busCase, plan: event.plan, finished: false };
    const best = results.offer(found);
    if (performance.now() - (attempt.drawnAtMs ?? -Infinity) < REDRAW_MS) return;
    attempt.drawnAtMs = performance.now();
    this.#show(recipe ? found : best);
  }

  /** A search's plan depends on the plans before it. The one that its outline gives is as good, and a link can hold it. */
  async #makeRepeatable({ busCase, signal, exact, outcome }: Attempt): Promise<void> {
    const { results, services } = this.page;
    const found = results.get(resultId(busCase));
    if (!found || found.recipe || found.isShown) return;
    const stopping = this.#stoppable(signal);
    const solve: Solve = (_, options) => services.solve(busCase, options, { signal: stopping });
    const mostCost = exact ? found.plan.cost.total + 0.005 : (found.shownCost ?? Infinity);
    this.#show(found);
    this.stage = 'sessions';
    // Where the outline's plan falls short, a cold solve's may not.
    const isBrief = found.finished && (outcome?.stats.totalMs ?? 0) < BRIEF_SOLVE_MS;
    for (const recipe of isBrief ? [recipeNear(found), COLD] : [recipeNear(found)]) {
      const { status, plan } = await followRecipe(busCase, recipe, solve);
      const isTaken =
        status === 'solved' &&
        plan.cost.total <= mostCost &&
        results.offer({ busCase, plan, recipe, finished: false }).recipe;
      if (isTaken) return;
    }
  }

  /** A plan from a link or a backup comes with no bound. A search proves one, and its plans are passed over. */
  async #prove({ busCase, signal, proof }: Attempt, result: Result): Promise<void> {
    const { results, services, solveLog } = this.page;
    if (!proof && (result.provenBy || services.memoryWarning(busCase))) return;
    this.isProving = true;
    const { status, plan } = await (proof ?? this.page.aside(signal)(busCase, { startFrom: result.plan }));
    const saving = results.raiseBound(busCase, plan?.lowerBound ?? null, status === 'solved');
    signal.throwIfAborted();
    this.#show(results.get(resultId(busCase, result.recipe)) ?? results.get(this.id) ?? result);
    solveLog.publish();
    this.isProving = false;
    await saving;
  }

  /** The starting plan may learn from this one. If an early what-if cut it short, it is finished unseen. */
  async #helpStart({ signal, outcome, recipe }: Attempt, result: Result): Promise<void> {
    const [{ results, workbench }, { start }] = [this.page, this.page];
    if (!start || resultId(start.busCase) === this.id || (recipe && workbench.lesson)) return;
    if (!start.finished && outcome && outcome.stats.totalMs < BRIEF_SOLVE_MS) {
      const made = await results.make(start.busCase, COLD, this.page.aside(signal));
      if (made) await results.keep(made);
    }
    const { helpEachOther } = await import('../../insight/mutual-help');
    const given = this.page.start ?? start;
    const [plan] = await helpEachOther([given, result], this.page.aside(signal), {
      signal,
      areNear: (giver) => giver === 1,
    });
    if (plan && plan !== given.plan) await results.keep({ busCase: given.busCase, plan, finished: false });
  }

  #show(result: Result): void {
    const { workbench } = this.page;
    const { busCase, shown, draft } = workbench;
    const { cost, lowerBound } = result.plan;
    const isDrawn = shown?.busCase === busCase && shown.plan.cost === cost && shown.plan.lowerBound === lowerBound;
    const plan = isDrawn
      ? shown.plan
      : result.plan.caseName === busCase.name
        ? result.plan
        : { ...result.plan, caseName: busCase.name };
    if (!isDrawn || shown.recipe !== result.recipe) workbench.shown = { ...result, busCase, plan };
    // Sums in two currencies cannot be compared.
    const hasStart = this.page.start?.busCase.currency === busCase.currency || draft?.startId === this.id;
    if (!hasStart && (!workbench.lesson || result.recipe)) this.startFromShown();
  }
}
