import type { Case } from '../../model/case';
import { absorbEdit, applyLevels, NEUTRAL_LEVELS, type LevelledCase, type Levels } from '../../model/levels';
import type { Outline } from '../../model/outline';
import type { Solved } from '../../model/plan';
import type { PlanRecord } from '../../persistence/records';
import { newDraft, type Draft, type DraftOptions } from './draft';

const UNDO_STEPS = 100;
/** Edits with one `mergeKey` that follow each other this closely, such as a drag, are one undo step. */
const MERGE_MS = 1000;

interface Step {
  label: string;
  draft: Draft;
}

export interface EditOptions {
  mergeKey?: string;
  /** Solve with no stored cuts and no starting plan, so that everyone gets the same plan. */
  cold?: boolean;
}

export interface OpenOptions extends DraftOptions {
  /** As in `EditOptions`. An example or a linked case is always solved cold. */
  cold?: boolean;
  /** Of the plan that a link's sender had. */
  outline?: Outline;
  /** Opening any other case ends the lesson in progress. */
  forLesson?: boolean;
}

export interface Change {
  kind: 'open' | 'restore' | 'edit' | 'history';
  draft: Draft;
  cold: boolean;
  outline?: Outline;
  forLesson?: boolean;
}

/** The case being worked on, its history, and the plans on screen. Cases and plans are immutable. */
export class Workbench {
  /** Null only until the first case has loaded. */
  draft = $state.raw<Draft | null>(null);
  /** The plan on screen. Draw it with its own `busCase`, which lags behind the edited case during a solve. */
  shown = $state.raw<Solved | null>(null);
  /** The plan that the user started from, against which changes are shown. */
  start = $state.raw<PlanRecord | null>(null);

  /** The draft that a lesson is working in. Its edits do not add it to the library. */
  scratchId: string | null = null;

  #past = $state.raw<Step[]>([]);
  #future = $state.raw<Step[]>([]);
  #lastEdit: { mergeKey?: string; atMs: number } = { atMs: 0 };
  #listeners: ((change: Change) => void)[] = [];

  /** The case as edited. It may hold faults. Views are mounted only once there is one. */
  get busCase(): Case {
    return this.#current.busCase;
  }

  get outOfDate(): boolean {
    return this.shown !== null && this.shown.busCase !== this.draft?.busCase;
  }

  get undoLabel(): string | undefined {
    return this.#past.at(-1)?.label;
  }

  get redoLabel(): string | undefined {
    return this.#future.at(-1)?.label;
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
  open(busCase: Case, options: OpenOptions = {}): void {
    const cold = Boolean(options.cold || options.linked || options.example);
    this.#step(`Open ${busCase.name}`, {
      kind: 'open',
      draft: newDraft(busCase, options),
      cold,
      outline: options.outline,
      forLesson: options.forLesson,
    });
  }

  /** Goes on with saved work. */
  restore(draft: Draft): void {
    this.#step(`Open ${draft.busCase.name}`, { kind: 'restore', draft, cold: false });
  }

  /** `change` returns a new case and leaves its argument alone. The label names the step for Undo. */
  edit(label: string, change: (busCase: Case) => Case, options: EditOptions = {}): void {
    const edited = change(this.busCase);
    if (edited !== this.busCase) this.#revise(label, absorbEdit(this.#current, edited), options);
  }

  setLevels(label: string, changed: Partial<Levels>, options: EditOptions = {}): void {
    const levels = { ...this.#current.levels, ...changed };
    this.#revise(label, { levels, busCase: applyLevels(this.#current.base, levels) }, options);
  }

  /** Sets the case and its levels in one step. */
  replace(label: string, { base, levels, busCase }: LevelledCase): void {
    this.#revise(label, { base, levels, busCase }, {});
  }

  /** Back to the origin, under the name that the user gave it. */
  reset(): void {
    const { busCase } = this.#current.origin;
    const base = busCase.name === this.busCase.name ? busCase : { ...busCase, name: this.busCase.name };
    this.#revise('Reset', { base, busCase: base, levels: NEUTRAL_LEVELS }, {});
  }

  undo(): void {
    const step = this.#past.at(-1);
    if (!step) return;
    this.#past = this.#past.slice(0, -1);
    this.#future = [...this.#future, { label: step.label, draft: this.#current }];
    this.#apply({ kind: 'history', draft: step.draft, cold: false });
  }

  redo(): void {
    const step = this.#future.at(-1);
    if (!step) return;
    this.#future = this.#future.slice(0, -1);
    this.#past = [...this.#past, { label: step.label, draft: this.#current }];
    this.#apply({ kind: 'history', draft: step.draft, cold: false });
  }

  /** Moves the work and its history to another place in the library. */
  moveTo(id: string): void {
    const oldId = this.#current.id;
    const move = (step: Step) => (step.draft.id === oldId ? { ...step, draft: { ...step.draft, id } } : step);
    this.#past = this.#past.map(move);
    this.#future = this.#future.map(move);
    this.draft = { ...this.#current, id };
  }

  #revise(label: string, revision: Partial<Draft>, { mergeKey, cold = false }: EditOptions): void {
    const kept = this.#current.kept || this.#current.id !== this.scratchId;
    const change: Change = { kind: 'edit', draft: { ...this.#current, ...revision, kept }, cold };
    const atMs = performance.now();
    const merges = mergeKey && mergeKey === this.#lastEdit.mergeKey && atMs - this.#lastEdit.atMs < MERGE_MS;
    if (merges) this.#apply(change);
    else this.#step(label, change);
    this.#lastEdit = { mergeKey, atMs };
  }

  #step(label: string, change: Change): void {
    if (this.draft) this.#past = [...this.#past.slice(1 - UNDO_STEPS), { label, draft: this.draft }];
    this.#future = [];
    this.#apply(change);
  }

  #apply(change: Change): void {
    if (change.draft.id !== this.draft?.id) this.shown = this.start = null;
    this.draft = change.draft;
    this.#lastEdit = { atMs: 0 };
    for (const listener of this.#listeners) listener(change);
  }
}
