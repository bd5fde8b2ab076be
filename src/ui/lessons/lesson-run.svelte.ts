import { holds, type Moments } from '../../formats/lessons/formulas';
import type { Settings, Step } from '../../formats/lessons/lesson';
import type { Recipe } from '../../formats/files/link/recipe';
import { InputError } from '../../model/input-error';
import type { LevelledCase } from '../../model/levels';
import type { Plan } from '../../model/plan';
import { caseKey, isSameProblem } from '../../model/same-case';
import type { Result } from '../../persistence/records';
import type { Page } from '../state/page';
import { resultId } from '../state/results.svelte';
import type { OpenLesson } from '../state/workbench.svelte';
import { referenceOf, type Entry } from './catalogue';
import { readProgress, saveProgress, storedProgress, type Progress, type StepRecord } from './progress';
import { CONTROLS, type Staged, type Staging } from './staging';
import { gains, observed, remeasured, type LessonPlanner } from './work-through';

export const lessonPlanner = (page: Page, signal: AbortSignal): LessonPlanner => ({
  make: (busCase, recipe) => page.results.make(busCase, recipe, page.aside(signal)),
  solve: page.aside(signal),
  decompose: (solved) => page.services.ask('decomposition', solved, {}, { signal }),
});

export type Phase = 'predict' | 'change' | 'see' | 'explain' | 'done';

/** One student's way through one lesson. It reads the page's own solves, and knows no answer beforehand. */
export class LessonRun implements OpenLesson {
  /** Whether the worker that replays the decomposition has failed. */
  hasBrokenDown = $state(false);
  /** False for a lesson that was finished earlier or has been handed in, until the student says that it is theirs. */
  isClaimed = $state(true);
  /** The case on which the student's last try fell short of the step's goal. */
  #missedOn = $state.raw<object | null>(null);
  /** The plan whose figures were last compared with the lesson's. */
  #checked?: Plan;

  constructor(
    private readonly page: Page,
    readonly entry: Entry,
    private readonly staging: Staging,
  ) {
    this.isClaimed = this.phase !== 'done';
  }

  readonly #stored = $derived.by(() => storedProgress(this.page, this.entry));
  readonly progress: Progress = $derived.by(() => readProgress(this.entry, this.#stored));
  /** Counts from 1. */
  readonly number = $derived.by(() => this.progress.step);
  readonly record: StepRecord = $derived.by(() => this.progress.records[this.number] ?? {});
  readonly step: Step | undefined = $derived.by(() => this.entry.lesson.steps[this.number - 1]);
  readonly moments: Moments = $derived.by(() => this.momentsOf(Math.min(this.number, this.entry.lesson.steps.length)));

  readonly phase: Phase = $derived.by(() => {
    if (!this.step) return 'done';
    if (this.record.guess === undefined) return 'predict';
    if (!this.record.readings) return 'change';
    return this.record.isExplained || !this.step.why ? 'explain' : 'see';
  });

  /** The record whose figures the next solve of `wanted` fills in, if there is one. */
  readonly #awaited = $derived.by(() => {
    if (!this.progress.records[0].readings) return 0;
    return this.phase === 'change' ? this.number : undefined;
  });

  readonly #count = $derived.by(() => {
    // A finished lesson rests on its last plan.
    if (!this.step)
      return Math.max(
        0,
        this.progress.records.findLastIndex(({ readings }) => readings?.plans !== 0),
      );
    return this.#awaited ?? (this.phase === 'predict' ? this.number - 1 : this.number);
  });

  /** The case that the lesson is about just now. For a goal, that is the lesson's own way to it. */
  readonly wanted: Staged = $derived.by(() => this.staging.after(this.#count, this.progress.records));

  /** A step shows its own controls alone, and only once the prediction is made. At the end, all come back. */
  readonly controls: string[] | null = $derived.by(() => {
    if (!this.step) return null;
    return this.phase === 'predict' ? [] : Object.keys(this.step.change?.set ?? {});
  });

  /** Whether the page has the case that the lesson needs. A goal may be reached with any values. */
  readonly isStaged: boolean = $derived.by(() => {
    const { draft } = this.page.workbench;
    if (!draft) return false;
    return this.#awaited && this.step?.goal ? this.#isTried(draft) : isSameProblem(draft.busCase, this.wanted.busCase);
  });

  get reference(): string | object {
    return referenceOf(this.entry);
  }

  get isWaitingForStart(): boolean {
    return this.#awaited === 0;
  }

  get hasMissedGoal(): boolean {
    return this.#missedOn === this.page.workbench.busCase;
  }

  /** The case before this step's change. */
  get before(): Staged {
    return this.staging.after(this.number - 1, this.progress.records);
  }

  momentsOf(number: number): Moments {
    const { records } = this.progress;
    return { start: records[0].readings, before: records[number - 1].readings, now: records[number].readings };
  }

  recipeFor(state: LevelledCase): Recipe | undefined {
    const { busCase } = state;
    const isOwn =
      [this.wanted, this.before].some((each) => isSameProblem(each.busCase, busCase)) || this.#isTried(state);
    return this.progress.recipes?.[caseKey(busCase)] ?? (isOwn ? { effort: this.entry.lesson.effort } : undefined);
  }

  async meetEarlierSteps(made: Result, signal: AbortSignal): Promise<Result> {
    const { records, recipes = {} } = this.progress;
    if (!this.isStaged || recipes[caseKey(made.busCase)]) return made;
    const [planner, count] = [lessonPlanner(this.page, signal), this.#count];
    const plans = [made];
    for (const [at, { readings }] of records.slice(0, count).entries()) {
      const { busCase } = this.staging.after(at, records);
      const recipe = recipes[caseKey(busCase)] ?? { effort: this.entry.lesson.effort };
      const plan = readings?.plans !== 0 && (await planner.make(busCase, recipe));
      if (plan) plans.splice(-1, 0, plan);
    }
    const gained = await gains(plans, planner);
    signal.throwIfAborted();
    for (const result of gained) this.#adopt(result);
    return gained.find(({ busCase }) => isSameProblem(busCase, made.busCase)) ?? made;
  }

  /** Keeps the lesson's figures those of the plan on screen, and takes the ones that it is waiting for. */
  async observe(signal: AbortSignal): Promise<void> {
    const { solving, workbench } = this.page;
    const [awaited, { status }, { shown, outOfDate, draft }] = [this.#awaited, solving, workbench];
    const isSettled =
      status === 'solved' ? !outOfDate && solving.isSettled : status === 'impossible' || status === 'not-found';
    this.hasBrokenDown = false;
    if (!draft || !isSettled || !this.isStaged || !this.step) return;
    const result = (status === 'solved' && shown) || undefined;

    const seen =
      awaited !== undefined && observed(this.entry.lesson, result, lessonPlanner(this.page, signal)).catch(() => null);
    const outcome = await seen;
    if (signal.aborted) return;
    if (outcome === null) return void (this.hasBrokenDown = true);
    const isAtGoal =
      !outcome || !awaited || !this.step.goal || holds(this.step.goal, { ...this.moments, now: outcome.readings });
    if (!isAtGoal) return void (this.#missedOn = draft.busCase);
    if (outcome)
      this.#note({ ...outcome, settings: awaited && this.step.goal ? this.#settingsOf(draft) : undefined }, awaited);
    // Once for each plan, so that two tabs with different bounds do not take turns for ever.
    if (result && result.plan !== this.#checked) this.#adopt(result);
    this.#checked = result?.plan;
  }

  guess(guess: number): void {
    // With nothing to change, the plan to look at is the one before, whatever the student has tried since.
    const { readings, built } = this.step?.change ? ({} as StepRecord) : this.progress.records[this.number - 1];
    this.#note({ guess, readings, built });
  }

  writeNote(note: string): void {
    this.#note({ note });
  }

  explain(): void {
    this.#note({ isExplained: true });
  }

  advance(): void {
    this.replace({ ...this.progress, step: this.number + 1 });
  }

  replace(progress: Progress): void {
    saveProgress(this.page, this.entry, progress);
  }

  /** The values that a case has on this step's controls. */
  #settingsOf(state: LevelledCase): Settings {
    const read = (id: string) => {
      const control = CONTROLS.get(id);
      return control?.kind === 'slider' ? control.read(state) : Boolean(control?.read(state.busCase));
    };
    return Object.fromEntries(Object.keys(this.step?.change?.set ?? {}).map((id) => [id, read(id)]));
  }

  /** Whether a case is this step's, with any values on its controls. */
  #isTried(state: LevelledCase): boolean {
    if (!this.step || this.phase === 'predict') return false;
    try {
      const outcomes = this.progress.records.with(this.number, { settings: this.#settingsOf(state) });
      return isSameProblem(state.busCase, this.staging.after(this.number, outcomes).busCase);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  /** Makes a plan the lesson's own for its case, and gives every step that has that case its figures. */
  #adopt(result: Result): void {
    const [{ progress }, { busCase, recipe }, { workbench, start }] = [this, result, this.page];
    const records = progress.records.map((record, at) =>
      record.readings && isSameProblem(this.staging.after(at, progress.records).busCase, busCase)
        ? { ...record, readings: remeasured(this.entry.lesson, record.readings, result) }
        : record,
    );
    const next = {
      ...progress,
      records,
      recipes: { ...progress.recipes, ...(recipe && { [caseKey(busCase)]: recipe }) },
    };
    if (JSON.stringify(next) !== JSON.stringify(progress)) this.replace(next);
    const startId = resultId(busCase, recipe);
    if (start && isSameProblem(start.busCase, busCase) && startId !== workbench.draft?.startId)
      workbench.amend({ startId });
  }

  #note(news: StepRecord, index = this.number): void {
    const { records } = this.progress;
    this.replace({ ...this.progress, records: records.with(index, { ...records[index], ...news }) });
  }
}
