import { InputError, quote } from '../../model/input-error';
import { isSameProblem } from '../../model/same-case';
import { solving, toasts, view, workbench } from '../state';
import { loadExample } from '../state/examples';
import { BUILT_IN, entryOf, referenceOf, type Entry } from './catalogue';
import { LessonRun } from './lesson-run.svelte';
import { freshProgress, keepLesson, ownLessons, type Progress } from './progress';
import { Staging, type Staged } from './staging';

/** The lesson in progress, and its hold on the page. */
class Lessons {
  run = $state.raw<LessonRun | null>(null);

  constructor() {
    workbench.onChange(({ kind, forLesson }) => {
      if ((kind === 'open' || kind === 'restore') && !forLesson) this.leave();
    });
  }

  /** Readies a built-in lesson by its id, or a lesson file. Throws an InputError for a faulty one. */
  async prepare(reference: string | object): Promise<LessonRun> {
    const entry =
      typeof reference === 'string' ? BUILT_IN.find(({ lesson }) => lesson.id === reference) : entryOf(reference);
    if (!entry)
      throw new InputError(`It names the lesson ${quote(String(reference))}, which this Busbar does not have.`);
    return new LessonRun(entry, await Staging.of(entry.lesson, loadExample));
  }

  /** Shows the lesson beside the case that is open. */
  enter(run: LessonRun): void {
    const { entry } = run;
    if (!entry.isBuiltIn && !ownLessons().some(({ key }) => key === entry.key)) keepLesson(entry);
    this.run = run;
    view.lesson = referenceOf(entry);
    solving.lessonEffort = entry.lesson.effort;
    workbench.scratchId = workbench.draft?.id ?? null;
  }

  /** Opens the lesson's own case, where the student left off. */
  start(run: LessonRun): void {
    this.enter(run);
    this.#open(run.phase === 'change' && !run.isWaitingForStart ? run.before : run.wanted);
    view.tab = run.entry.lesson.view;
    if (run.record.readings) this.showResult();
  }

  /** Opens the view in which the step's result is to be seen. */
  showResult(): void {
    const { view: tab, part } = this.run?.step ?? {};
    if (tab) view.tab = tab;
    if (tab && part) view.parts[tab] = part;
  }

  async begin(entry: Entry): Promise<void> {
    try {
      this.start(await this.prepare(referenceOf(entry)));
    } catch (error) {
      const why = error instanceof InputError ? error.message : 'Check the network.';
      toasts.show(`The lesson cannot be opened. ${why}`, { tone: 'error' });
    }
  }

  restart(run: LessonRun): void {
    const startAt = (progress: Progress) => {
      run.replace(progress);
      this.start(run);
    };
    const { progress } = run;
    startAt(freshProgress(run.entry));
    toasts.show('Your answers to this lesson are cleared.', {
      action: { label: 'Undo', run: () => startAt(progress) },
    });
  }

  /** Gives the page the case that the lesson wants. */
  stage(staged = this.run?.wanted): void {
    const { draft } = workbench;
    if (!staged || !draft || isSameProblem(draft.busCase, staged.busCase)) return;
    const isOwn = draft.id === workbench.scratchId && !draft.kept && draft.origin.example === staged.origin.example;
    if (isOwn) workbench.replace('Lesson step', staged);
    else this.#open(staged);
  }

  leave(): void {
    this.run = view.lesson = view.lessonControls = solving.lessonEffort = workbench.scratchId = null;
  }

  #open({ origin, base, levels }: Staged): void {
    workbench.open(base, { example: origin.example, origin: origin.busCase, levels, linked: true, forLesson: true });
    workbench.scratchId = workbench.draft?.id ?? null;
  }
}

export const lessons = new Lessons();
