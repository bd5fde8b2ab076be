import { COLD, type Recipe } from '../../formats/files/link/recipe';
import type { Case } from '../../model/case';
import { costToBeat, isReallyCheaper } from '../../model/cost-items';
import type { Fault } from '../../model/input-error';
import { differOnlyInPrices } from '../../model/money';
import type { Plan, Solved } from '../../model/plan';
import { caseFaults, caseFaultsOnPage } from '../../model/validate-case';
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
import { cheaperAtHand, quickAnswer, repeatableTwin } from './answer';
import type { Holdings, PageResult } from './holdings';
import { Lookahead } from './lookahead';
import { resultId } from './results.svelte';
import { messageOf, Task } from './task.svelte';
import type { Change } from './workbench.svelte';

/** Changes that follow each other this closely are a drag, and no solve starts until it has rested as long. */
const DRAG_MS = 180;
/** Drawing the views takes time from the solve. The summary alone shows the plans that come in between. */
const REDRAW_MS = 1500;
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
  beganAtMs: number;
  drawnAtMs?: number;
  /** The quick answer on screen, and a plan that the search behind it has found to be really cheaper. */
  answer?: Result;
  better?: Result;
}

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Keeps the plan on screen in step with the case. Once it says that it is done, the plan stays. */
export class Solving {
  status = $state<SolveStatus>('solving');
  /** While solving: the plan on screen is the quick answer, and the search goes on behind it. */
  isAnswered = $state(false);
  /** While solving: the best plan so far, where the views have not drawn it. */
  preview = $state.raw<Solved>();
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
  readonly #lookahead: Lookahead;
  #request: SolveRequest = {};
  #beganAtMs = -Infinity;
  #stop = () => {};
  #riskAcceptedFor?: string;

  constructor(private readonly page: Holdings) {
    this.#lookahead = new Lookahead(page);
    page.workbench.onChange(({ kind, draft, cold, recipe }) => {
      const { shown } = page.workbench;
      if (!shown) this.preview = undefined;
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
    this.isProving = this.isPrepared = this.isAnswered = false;
    this.doneShare = this.gainPerDay = 0;
    this.#lookahead.stop();
    const beganAtMs = performance.now();
    const restMs = beganAtMs - this.#beganAtMs < DRAG_MS ? DRAG_MS : 0;
    this.#beganAtMs = beganAtMs;
    void this.#task.run(async (signal) => {
      try {
        await this.#run({ ...request, recipe: this.#recipe, busCase, signal, beganAtMs }, restMs);
      } catch (error) {
        if (!signal.aborted && this.busy) [this.status, this.message] = ['failed', messageOf(error)];
      }
      if (signal.aborted) return;
      [this.isProving, this.isAnswered, this.preview] = [false, false, undefined];
      if (this.status === 'solved') this.#lookahead.start();
    });
  }

  async #run(attempt: Attempt, restMs: number): Promise<void> {
    const { results, workbench, store, solveLog } = this.page;
    const { busCase, recipe, signal } = attempt;
    const [id, stopping] = [this.id, this.#stoppable(signal)];
    const atHand = results.get(resultId(busCase, recipe));
    if (atHand) this.preview = { busCase, plan: atHand.plan };
    const trying = this.#tryAtHand(attempt, atHand).catch(() => undefined);
    if (restMs) await pause(restMs);
    signal.throwIfAborted();
    if (atHand) this.#show(results.get(resultId(busCase, recipe)) ?? atHand);
    await Promise.all([results.load(id), results.load(workbench.draft?.startId)]);
    const known = recipe ? await results.find(busCase, recipe) : results.get(id);
    signal.throwIfAborted();

    const needsSearch = !known || (!recipe && (attempt.again || !(known.finished || known.isShown)));
    if (!this.#maySolve(busCase, needsSearch)) return void (workbench.shown ??= this.page.start ?? null);
    const held = recipe && (await this.#hold(attempt, recipe, stopping));
    if (!recipe) {
      const offering = trying.then((plan) => plan && results.offer({ busCase, plan, finished: false }));
      if (needsSearch && !attempt.cold && !attempt.again) await this.#answer(attempt, offering, stopping);
      await Promise.all([offering, needsSearch && this.#searchBest(attempt, stopping)]);
    }
    if (!held) await this.#makeRepeatable(attempt);
    signal.throwIfAborted();

    const { outcome, answer, beganAtMs } = attempt;
    const result = held ?? results.get(id);
    if (result) this.#show(result);
    // The page is busy until the plan is safe, so that a reload at any later moment finds it.
    if (result && !held) await results.markShown(id);
    await store.flush();
    signal.throwIfAborted();
    solveLog.publish();
    const hasFailed = outcome && 'causes' in outcome && (!result || outcome.status === 'refused');
    const isCutShort = !held && (stopping.aborted || (outcome ? outcome.status === 'stopped' : !result?.finished));
    const costBefore = result?.shownCost ?? answer?.plan.cost.total;
    this.gainPerDay = result && !held && costBefore !== undefined ? costBefore - result.plan.cost.total : 0;
    this.isPrepared = outcome?.isPrepared ?? false;
    this.stats = outcome && !this.isPrepared ? { ...outcome.stats, totalMs: performance.now() - beganAtMs } : null;
    this.causes = hasFailed ? outcome.causes : [];
    [this.isAnswered, this.preview] = [false, undefined];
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

  /** Shows in the summary each cheaper plan at hand that is valid for the case, and returns the last. */
  async #tryAtHand({ busCase, signal }: Attempt, atHand?: Result): Promise<Plan | undefined> {
    const { results, workbench } = this.page;
    const [onScreen, offers] = [this.preview ?? workbench.shown, results.likelyFor(busCase)];
    if (!onScreen && !offers.length) return undefined;
    // Checking the case takes as long as a frame, and only its prices can have changed in most drags.
    if (!(onScreen && differOnlyInPrices(onScreen.busCase, busCase)) && caseFaults(busCase).length) return undefined;
    let best: Plan | undefined;
    for await (best of cheaperAtHand(busCase, [onScreen ?? [], offers].flat(), signal))
      if (!atHand && !signal.aborted && workbench.outOfDate) this.preview = { busCase, plan: best };
    return best;
  }

  async #answer(attempt: Attempt, offering: Promise<unknown>, stopping: AbortSignal): Promise<void> {
    const { results, workbench, store, services } = this.page;
    const [{ busCase, signal }, id] = [attempt, this.id];
    const solve: Solve = (_, options) =>
      services.solve(busCase, options, { onEvent: (event) => this.#hear(attempt, event, false), signal: stopping });
    const answerFrom = async (from?: Solved | null) => {
      const made = from && !results.get(id)?.recipe && (await quickAnswer(this.page, busCase, from.plan, solve));
      if (made) results.offer(made);
      await offering;
      signal.throwIfAborted();
    };
    const first = results.get(id) ?? this.preview ?? workbench.shown;
    await answerFrom(first);
    // Another plan at hand may have turned out to be cheaper.
    if (results.get(id)?.plan.buses !== first?.plan.buses) await answerFrom(results.get(id));
    const answer = results.get(id);
    if (!answer?.recipe) return;
    // As at the end, a reload must find it.
    await Promise.all([results.keep(answer), store.flush()]);
    signal.throwIfAborted();
    this.#show((attempt.answer = answer));
    [this.isAnswered, this.doneShare] = [true, 0];
  }

  async #searchBest(attempt: Attempt, stopping: AbortSignal): Promise<void> {
    const { results, workbench } = this.page;
    const { busCase, exact, again, answer } = attempt;
    const startFrom = attempt.cold ? undefined : (results.get(this.id) ?? workbench.shown)?.plan;
    const warm = startFrom && { effort: this.effort, startFrom, cuts: await this.page.storedCuts(busCase) };
    const isCold = !warm && !again;
    const { status, plan } = await this.#search(
      attempt,
      isCold
        ? {}
        : { effort: this.effort, exact, ...warm, ...(answer && { costToBeat: costToBeat(answer.plan.cost) }) },
      stopping,
    );
    const recipe = isCold && status === 'solved' ? COLD : undefined;
    const found = plan && { busCase, plan, recipe, finished: status === 'solved' };
    if (found) results.offer({ ...found, ...(answer && { plan: answer.plan, recipe: answer.recipe }) }, exact);
    if (found && answer && isReallyCheaper(found.plan.cost, answer.plan.cost)) attempt.better = found;
    const { start } = this.page;
    if (status !== 'not-found') return;
    // A search that finds nothing may be left with a plan all the same: one at hand, or the starting plan's duties.
    if (start) await this.page.compare([start, { busCase, plan: null }], { signal: attempt.signal });
    const left = results.get(resultId(busCase));
    if (left) results.offer({ ...left, finished: true });
  }

  /** Settles once the search has ended. Its proof may go on. */
  async #search(attempt: Attempt, options: SolveOptions | undefined, stopping: AbortSignal): Promise<PageResult> {
    const { solveLog, services } = this.page;
    attempt.signal.throwIfAborted();
    solveLog.begin(attempt.busCase);
    // Behind an answer, the search takes turns with what the views ask.
    const inBackground = Boolean(attempt.answer);
    const outcome = await new Promise<PageResult>((resolve, reject) => {
      const onEvent = (event: SolveEvent) => {
        if (attempt.signal.aborted) return;
        solveLog.add(event);
        if (event.kind === 'searched') resolve(event.result);
        else this.#hear(attempt, event);
      };
      const solve = services.solve(attempt.busCase, options, { onEvent, signal: stopping, inBackground });
      attempt.proof = options?.keepDuties ? undefined : solve;
      solve.then(resolve, reject);
    });
    if (outcome.status === 'solved') this.page.keepCuts(outcome.cuts);
    attempt.signal.throwIfAborted();
    return (attempt.outcome = outcome);
  }

  #hear(attempt: Attempt, event: SolveEvent, mayDraw = true): void {
    const [{ results, workbench }, { busCase, recipe, signal }] = [this.page, attempt];
    if (signal.aborted) return;
    if (event.kind === 'progress' && this.busy) [this.stage, this.doneShare] = [event.stage, event.doneShare];
    if (event.kind === 'bound') void results.raiseBound(busCase, event.lowerBound);
    if (event.kind !== 'plan' || !this.busy || attempt.answer) return;
    const found = { busCase, plan: event.plan, finished: false };
    const best = results.offer(found);
    const isDue = !workbench.shown || performance.now() - (attempt.drawnAtMs ?? attempt.beganAtMs) >= REDRAW_MS;
    if (!isDue || !mayDraw) return void (this.preview = { busCase, plan: (recipe ? found : best).plan });
    attempt.drawnAtMs = performance.now();
    this.#show(recipe ? found : best);
  }

  async #makeRepeatable({ busCase, signal, exact, outcome, better }: Attempt): Promise<void> {
    const { results, services } = this.page;
    const found = better ?? results.get(resultId(busCase));
    if (!found || found.recipe || found.isShown) return;
    const stopping = this.#stoppable(signal);
    const solve: Solve = (_, options) => services.solve(busCase, options, { signal: stopping });
    if (!better) this.preview = { busCase, plan: found.plan };
    this.stage = 'sessions';
    const mostCost = exact ? found.plan.cost.total + 0.005 : (found.shownCost ?? Infinity);
    const isBrief = found.finished && (outcome?.stats.totalMs ?? 0) < BRIEF_SOLVE_MS;
    results.offer((await repeatableTwin(found, solve, mostCost, isBrief)) ?? found);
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
    this.preview = undefined;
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
