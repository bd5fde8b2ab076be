import { InputError, quote } from '../../model/input-error';
import { isSameData, isSameProblem } from '../../model/same-case';
import type { Page } from '../state/page';
import { toasts } from '../state/toasts.svelte';
import { BUILT_IN, entryOf, referenceOf, type Entry } from './catalogue';
import { LessonRun } from './lesson-run.svelte';
import { freshProgress, type Progress } from './progress';
import { Staging, type Staged } from './staging';

/** The ways into a lesson and out of it. The lesson in progress is `workbench.lesson`, and nothing else. */
export class Lessons {
  constructor(private readonly page: Page) {}

  get run(): LessonRun | null {
    const { lesson } = this.page.workbench;
    return lesson instanceof LessonRun ? lesson : null;
  }

  /** The lessons that came in files and links. One that can no longer be read is passed over, and kept. */
  get own(): Entry[] {
    const stored = this.page.store.list('lesson');
    const newest = stored.filter((each) => each === stored.find(({ slot }) => slot === each.slot));
    const entries = newest.flatMap(({ data }) => {
      try {
        return entryOf(data);
      } catch {
        return [];
      }
    });
    return entries.sort((one, other) => one.key.localeCompare(other.key));
  }

  /** Lists a teacher's lesson, in place of one with its id. */
  keep({ key, lesson, file }: Entry): void {
    const old = this.page.store.list('lesson').find(({ slot }) => slot === key);
    if (!isSameData(old?.data, file))
      this.page.store.put({ id: old?.id, kind: 'lesson', name: lesson.title, slot: key, data: file });
  }

  forget({ key, lesson }: Entry): void {
    const { store } = this.page;
    for (const { id, slot } of store.list('lesson')) if (slot === key) void store.remove(id, lesson.title);
  }

  /** Readies a built-in lesson by its id, or a lesson file. Throws an InputError for a faulty one. */
  async prepare(reference: string | object): Promise<LessonRun> {
    const entry =
      typeof reference === 'string' ? BUILT_IN.find(({ lesson }) => lesson.id === reference) : entryOf(reference);
    if (!entry)
      throw new InputError(`It names the lesson ${quote(String(reference))}, which this Busbar does not have.`);
    await this.page.ready;
    return new LessonRun(this.page, entry, await Staging.of(entry.lesson, this.page.services.loadExample));
  }

  /** The same for a lesson that was open before. A teacher's may have been corrected since. */
  async prepareAgain(reference: string | object): Promise<LessonRun> {
    const run = await this.prepare(reference);
    const listed = this.own.find(({ key }) => key === run.entry.key);
    return listed && !isSameData(listed.file, reference) ? this.prepare(listed.file) : run;
  }

  /** Opens the lesson's own case, where the student left off. */
  start(run: LessonRun): void {
    this.#open(run, run.phase === 'change' && !run.isWaitingForStart ? run.before : run.wanted);
    this.page.view.tab = run.entry.lesson.view;
    if (run.record.readings) this.showResult();
  }

  /** Opens the view in which the step's result is to be seen. */
  showResult(): void {
    const [{ view }, { view: tab, part } = {}] = [this.page, this.run?.step];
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
  stage(): void {
    const [{ workbench }, { run }] = [this.page, this];
    const { draft } = workbench;
    if (!run || !draft || isSameProblem(draft.busCase, run.wanted.busCase)) return;
    const isStaged = draft.unlisted === 'staged' && draft.origin.example === run.wanted.origin.example;
    if (isStaged) workbench.replace('Lesson step', run.wanted);
    else this.#open(run, run.wanted);
  }

  /** Gives the student their own case back. */
  async leave(): Promise<void> {
    const { workbench, cases } = this.page;
    if (!workbench.lesson || !workbench.draft) return;
    workbench.lesson = null;
    if (workbench.draft.unlisted === 'staged') await cases.openOwn();
    else workbench.restore(workbench.draft);
  }

  #open(lesson: LessonRun, { origin, base, levels }: Staged): void {
    this.page.workbench.open(base, { origin, levels, unlisted: 'staged', lesson });
  }
}
