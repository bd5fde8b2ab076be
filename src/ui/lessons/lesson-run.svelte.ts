import { holds, type Moments } from '../../formats/lesson/formulas';
import type { Settings, Step } from '../../formats/lesson/lesson';
import { markGuess } from '../../formats/lesson/marking';
import { InputError } from '../../model/input-error';
import type { Solved } from '../../model/plan';
import { isSameProblem } from '../../model/same-case';
import { solving, workbench } from '../state';
import { improved } from '../state/plan-memory';
import { ask, solveAside } from '../state/planner';
import type { Entry } from './catalogue';
import { loadProgress, saveProgress, type Progress, type StepRecord } from './progress';
import { CONTROLS, type Staged, type Staging } from './staging';
import { helped, observed, remeasured } from './work-through';

export type Phase = 'predict' | 'change' | 'see' | 'explain' | 'done';

/** One student's way through one lesson. It reads the page's own solves, and knows no answer beforehand. */
export class LessonRun {
  progress: Progress;
  /** Whether the worker that replays the decomposition has failed. */
  hasBrokenDown = $state(false);
  /** The case on which the student's last try fell short of the step's goal. */
  #missedOn = $state.raw<object | null>(null);
  /** The best plans of the start and of the steps taken since the page was loaded. */
  #plans: Solved[] = [];

  constructor(
    readonly entry: Entry,
    private readonly staging: Staging,
  ) {
    this.progress = $state.raw(loadProgress(entry));
  }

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
    const count = this.#awaited ?? (this.phase === 'predict' ? this.number - 1 : this.number);
    return Math.min(count, this.entry.lesson.steps.length);
  });

  /** The case that the lesson is about just now. For a goal, that is the lesson's own way to it. */
  readonly wanted: Staged = $derived.by(() => this.staging.after(this.#count, this.progress.records));

  /** Where a step has a goal: the values that the student has given its controls. */
  readonly #tried: Settings | undefined = $derived.by(() => {
    const { draft } = workbench;
    if (!draft || !this.#awaited || !this.step?.goal) return undefined;
    const read = (id: string) => {
      const control = CONTROLS.get(id);
      return control?.kind === 'slider' ? control.read(draft) : Boolean(control?.read(draft.busCase));
    };
    return Object.fromEntries(Object.keys(this.step.change?.set ?? {}).map((id) => [id, read(id)]));
  });

  /** Whether the page has the case that the lesson needs. */
  readonly isStaged: boolean = $derived.by(() => {
    if (!workbench.draft) return false;
    if (!this.#tried) return isSameProblem(workbench.busCase, this.wanted.busCase);
    try {
      const outcomes = this.progress.records.with(this.number, { settings: this.#tried });
      return isSameProblem(workbench.busCase, this.staging.after(this.number, outcomes).busCase);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  });

  get isWaitingForStart(): boolean {
    return this.#awaited === 0;
  }

  get hasMissedGoal(): boolean {
    return this.#missedOn === workbench.draft;
  }

  /** The case before this step's change. */
  get before(): Staged {
    return this.staging.after(this.number - 1, this.progress.records);
  }

  momentsOf(number: number): Moments {
    const { records } = this.progress;
    return { start: records[0].readings, before: records[number - 1].readings, now: records[number].readings };
  }

  /** Takes the figures that the lesson is waiting for, if the page has just solved the right case. */
  async observe(signal: AbortSignal): Promise<void> {
    const { status } = solving;
    const [awaited, { shown, outOfDate, draft }] = [this.#awaited, workbench];
    const isSettled =
      status === 'solved' ? !outOfDate && solving.isSettled : status === 'impossible' || status === 'not-found';
    this.hasBrokenDown = false;
    if (awaited === undefined || !isSettled || !this.isStaged) return;

    const decompose = (solved: Solved) => ask('decomposition', solved, {}, { signal });
    const seen = await this.#meetEarlierSteps(awaited, status === 'solved' ? shown : null, signal)
      .then((solved) => observed(this.entry.lesson, solved, decompose))
      .catch(() => null);
    if (signal.aborted) return;
    if (!seen) return void (this.hasBrokenDown = true);

    const { readings, built } = seen;
    if (awaited === 0 || !this.step) return this.#note({ readings, built }, 0);
    const moments = { ...this.moments, now: readings };
    if (this.step.goal && !holds(this.step.goal, moments)) return void (this.#missedOn = draft);
    const { isRight } = markGuess(this.step, this.record.guess ?? NaN, moments, '');
    this.#note({ readings, built, isRight, settings: this.#tried });
  }

  guess(guess: number): void {
    // With nothing to change, the plan to look at is the one before, whatever the student has tried since.
    const { readings, built } = this.step?.change ? ({} as StepRecord) : this.progress.records[this.number - 1];
    const isRight =
      readings && this.step && markGuess(this.step, guess, { ...this.moments, now: readings }, '').isRight;
    this.#note({ guess, readings, built, isRight });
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
    saveProgress(this.entry, (this.progress = progress));
  }

  /** Lets the plan of step `number` and those before it help each other. Earlier steps that gain get new figures. */
  async #meetEarlierSteps(number: number, solved: Solved | null, signal: AbortSignal): Promise<Solved | null> {
    if (!solved) return null;
    const earlier: (Solved | null)[] = [];
    for (let count = 0; count < number; count++) earlier.push(await this.#planOf(count, signal));
    // The page may have improved the starting plan since its figures were taken.
    const { start } = workbench;
    const known = earlier.map((plan) => (plan && start ? improved(plan, start) : plan));
    const best = await helped([...known, solved], (plans) => solving.compare(plans, { signal }));
    signal.throwIfAborted();
    best.slice(0, number).forEach((plan, count) => {
      if (!plan || plan === earlier[count]) return;
      this.#note({ readings: remeasured(this.entry.lesson, this.progress.records[count].readings, plan) }, count);
    });
    this.#plans = best.filter((plan) => plan !== null);
    return best[number];
  }

  /** After a reload it is solved again, and comes out as it did before. */
  async #planOf(count: number, signal: AbortSignal): Promise<Solved | null> {
    const { records } = this.progress;
    if (records[count].readings?.plans === 0) return null;
    const { busCase } = this.staging.after(count, records);
    const known = this.#plans.find((solved) => isSameProblem(solved.busCase, busCase));
    if (known) return known;
    const { plan } = await solveAside(busCase, { effort: this.entry.lesson.effort }, { signal });
    signal.throwIfAborted();
    if (plan) this.#plans.push({ busCase, plan });
    return plan && this.#plans[this.#plans.length - 1];
  }

  #note(news: StepRecord, index = this.number): void {
    const { records } = this.progress;
    this.replace({ ...this.progress, records: records.with(index, { ...records[index], ...news }) });
  }
}
