import type { Recipe } from '../../formats/files/link/recipe';
import type { Case } from '../../model/case';
import { absorbEdit, applyLevels, NEUTRAL_LEVELS, type LevelledCase, type Levels } from '../../model/levels';
import type { Result } from '../../persistence/records';
import { newDraft, type Draft, type DraftOptions } from './draft';

const UNDO_STEPS = 100;
/** Edits with one `mergeKey` that follow each other this closely, such as a drag, are one undo step. */
const MERGE_MS = 1000;

/** The draft to go back to, or for a stroke of the drawing the way to swap it with what was there before. */
type Step = { label: string } & ({ draft: Draft; hadPlan: boolean } | { swap(): void });

/** What the rest of the page needs to know of the lesson in progress. */
export interface OpenLesson {
  /** A built-in one's id, or a lesson file's contents. */
  readonly reference: string | object;
  /** The only what-if controls that show. Null for all. */
  readonly controls: string[] | null;
  /** Undefined for a case that is not the lesson's, but the student's own. */
  recipeFor(state: LevelledCase): Recipe | undefined;
  /** The plan to show, once the plan of a step and those of the earlier steps have helped each other. */
  meetEarlierSteps(made: Result, signal: AbortSignal): Promise<Result>;
}

export interface EditOptions {
  mergeKey?: string;
  /** Solve with no stored cuts and no starting plan, so that everyone gets the same plan. */
  cold?: boolean;
}

export interface OpenOptions {
  /** The case is shown with the plan that this gives, whatever else is known. */
  recipe?: Recipe;
  /** Opening a case without it ends the lesson in progress. */
  lesson?: OpenLesson;
}

export interface Change extends EditOptions, Pick<OpenOptions, 'recipe'> {
  kind: 'open' | 'restore' | 'edit' | 'history' | 'amend';
  draft: Draft;
}

/** The case being worked on, the one history of all edits, and the plan on screen. Cases and plans are immutable. */
export class Workbench {
  /** Null only until the first case has loaded. */
  draft = $state.raw<Draft | null>(null);
  /** The plan on screen. Draw it with its own `busCase`, which lags behind the edited case during a solve. */
  shown = $state.raw<Result | null>(null);
  lesson = $state.raw<OpenLesson | null>(null);

  #past = $state.raw<Step[]>([]);
  #future = $state.raw<Step[]>([]);
  #lastEdit: { mergeKey?: string; atMs: number } = { atMs: 0 };
  #listeners: ((change: Change) => void)[] = [];

  /** Undo never changes what cannot be seen: it shows the drawing for a stroke, and leaves the case alone from there. */
  constructor(private readonly view: { tab: string }) {}

  /** The case as edited. It may hold faults. Views are mounted only once there is one. */
  get busCase(): Case {
    return this.#current.busCase;
  }

  get outOfDate(): boolean {
    return this.shown !== null && this.shown.busCase !== this.draft?.busCase;
  }

  get undoLabel(): string | undefined {
    return this.#next(this.#past)?.label;
  }

  get redoLabel(): string | undefined {
    return this.#next(this.#future)?.label;
  }

  /** How many changes of the case lie between it and the last step that had a plan. 0 if none had. */
  get changesSincePlan(): number {
    const changes = this.view.tab === 'draw' ? [] : this.#past.filter((step) => 'draft' in step);
    return changes.reverse().findIndex(({ hadPlan }) => hadPlan) + 1;
  }

  get #now() {
    return { draft: this.#current, hadPlan: this.shown?.busCase === this.busCase };
  }

  get #current(): Draft {
    if (!this.draft) throw new Error('No case is open yet.');
    return this.draft;
  }

  /** Calls back after every change of the draft. Returns the way to stop. */
  onChange(listener: (change: Change) => void): () => void {
    this.#listeners.push(listener);
    return () => (this.#listeners = this.#listeners.filter((other) => other !== listener));
  }

  /** Starts on another case. The one before stays in the library, and Undo goes back to it. */
  open(busCase: Case, options: DraftOptions & OpenOptions = {}): void {
    this.restore(newDraft(busCase, options), options, 'open');
  }

  /** Goes on with saved work. */
  restore(draft: Draft, { recipe, lesson }: OpenOptions = {}, kind: Change['kind'] = 'restore'): void {
    this.lesson = lesson ?? null;
    if (draft.id !== this.draft?.id) this.#record(`Open ${draft.busCase.name}`);
    this.#apply({ kind, draft, recipe, cold: true });
  }

  /** `change` returns a new case and leaves its argument alone. The label names the step for Undo. */
  edit(label: string, change: (busCase: Case) => Case, options: EditOptions = {}): void {
    const edited = change(this.busCase);
    if (edited !== this.busCase) this.replace(label, absorbEdit(this.#current, edited), options);
  }

  setLevels(label: string, changed: Partial<Levels>, options: EditOptions = {}): void {
    const levels = { ...this.#current.levels, ...changed };
    this.replace(label, { levels, busCase: applyLevels(this.#current.base, levels) }, options);
  }

  /** Sets any parts of the draft in one step. */
  replace(label: string, revision: Partial<Draft>, { mergeKey, cold }: EditOptions = {}): void {
    const { base, levels, busCase, design } = { ...this.#current, ...revision };
    const draft = { ...this.#current, base, levels, busCase, design };
    if (design || !this.lesson?.recipeFor(draft)) draft.unlisted = undefined;
    const atMs = performance.now();
    if (!mergeKey || mergeKey !== this.#lastEdit.mergeKey || atMs - this.#lastEdit.atMs > MERGE_MS) this.#record(label);
    this.#apply({ kind: 'edit', draft, cold, mergeKey });
    this.#lastEdit = { mergeKey, atMs };
  }

  /** Back to the origin, under the name that the user gave it. */
  reset(): void {
    const { busCase } = this.#current.origin;
    const base = busCase.name === this.busCase.name ? busCase : { ...busCase, name: this.busCase.name };
    this.replace('Reset', { base, busCase: base, levels: NEUTRAL_LEVELS });
  }

  /** Changes what Undo leaves alone, in every step of a case. */
  amend(fields: Partial<Pick<Draft, 'id' | 'unlisted' | 'startId' | 'notes'>>, id = this.#current.id): void {
    const amended = (step: Step) =>
      'draft' in step && step.draft.id === id ? { ...step, draft: { ...step.draft, ...fields } } : step;
    [this.#past, this.#future] = [this.#past.map(amended), this.#future.map(amended)];
    if (this.draft?.id === id) this.#tell({ kind: 'amend', draft: (this.draft = { ...this.draft, ...fields }) });
  }

  /** Makes a change of the drawing a step. */
  stroke(label: string, swap: () => void): void {
    this.#record(label, swap);
    swap();
  }

  undo(): void {
    const step = this.#next(this.#past);
    if (!step) return;
    [this.#past, this.#future] = [this.#past.slice(0, -1), [...this.#future, this.#wayBack(step)]];
    this.#take(step);
  }

  /** Undoes those changes at once, and leaves the drawing alone. Redo brings them back one by one. */
  backToPlan(): void {
    let now = this.#now;
    const changes = this.#past.filter((step) => 'draft' in step).reverse();
    for (const step of changes.slice(0, this.changesSincePlan)) {
      this.#past = this.#past.filter((other) => other !== step);
      [this.#future, now] = [[...this.#future, { ...now, label: step.label }], step];
    }
    this.#apply({ kind: 'history', draft: now.draft });
  }

  redo(): void {
    const step = this.#next(this.#future);
    if (!step) return;
    [this.#future, this.#past] = [this.#future.slice(0, -1), [...this.#past, this.#wayBack(step)]];
    this.#take(step);
  }

  forgetHistory(): void {
    [this.#past, this.#future] = [[], []];
  }

  #next(steps: Step[]): Step | undefined {
    const step = steps.at(-1);
    return step && (this.view.tab !== 'draw' || 'swap' in step) ? step : undefined;
  }

  #wayBack(step: Step): Step {
    return 'swap' in step ? step : { ...step, ...this.#now };
  }

  #take(step: Step): void {
    if ('draft' in step) return this.#apply({ kind: 'history', draft: step.draft });
    this.view.tab = 'draw';
    step.swap();
  }

  #record(label: string, swap?: () => void): void {
    if (this.draft)
      this.#past = [...this.#past.slice(1 - UNDO_STEPS), swap ? { label, swap } : { label, ...this.#now }];
    [this.#future, this.#lastEdit] = [[], { atMs: 0 }];
  }

  #apply(change: Change): void {
    if (change.draft.id !== this.draft?.id) this.shown = null;
    this.draft = change.draft;
    this.#lastEdit = { atMs: 0 };
    this.#tell(change);
  }

  #tell(change: Change): void {
    for (const listener of this.#listeners) listener(change);
  }
}
