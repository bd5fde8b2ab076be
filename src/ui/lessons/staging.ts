import type { Lesson, LessonChange, Settings } from '../../formats/lessons/lesson';
import { applyChanges, ignoredChanges, pathOf, type Change } from '../../formats/files/link/changes';
import type { Case, Scenario, SitePin } from '../../model/case';
import { withScenarios } from '../../model/edits/scenarios';
import { describeRange, isInRange } from '../../model/fields';
import { InputError, quote } from '../../model/input-error';
import { absorbEdit, applyLevels, NEUTRAL_LEVELS, type LevelledCase } from '../../model/levels';
import { withPins } from '../../model/pins';
import { profileAt, stepCount } from '../../model/time';
import { parseCase } from '../../model/validate-case';
import type { Origin } from '../state';
import { CONTROL_GROUPS } from '../what-if/controls';

/** A case as a lesson wants it at one of its steps. */
export interface Staged extends LevelledCase {
  origin: Origin;
  /** What `days: "all"` goes back to, while the case has the average day in their place. */
  days?: Case;
}

/** What a student's own way through a step adds to the lesson's file. */
export interface Outcome {
  /** The values with which they reached its goal. */
  settings?: Settings;
  /** What its plan built. */
  built?: SitePin[];
}

export const CONTROLS = new Map(CONTROL_GROUPS.flatMap(({ controls }) => controls).map((each) => [each.id, each]));

const untouched = (origin: Origin): Staged => ({
  origin,
  base: origin.busCase,
  busCase: origin.busCase,
  levels: NEUTRAL_LEVELS,
});

function averageDay({ scenarios, stepMinutes }: Case): Scenario {
  const mean = (key: 'pv' | 'price' | 'load') => {
    const longest = Math.max(...scenarios.map((scenario) => scenario[key].length));
    const length = scenarios.every((scenario) => longest % scenario[key].length === 0)
      ? longest
      : stepCount(stepMinutes);
    return Array.from({ length }, (_, period) =>
      scenarios.reduce((sum, scenario) => sum + scenario.probability * profileAt(scenario[key], period, length), 0),
    );
  };
  return { name: 'The average day', probability: 1, pv: mean('pv'), price: mean('price'), load: mean('load') };
}

/** Gives back the scenarios that an average day replaced, and each day type its own. */
function withDaysOf(busCase: Case, before: Case): Case {
  const ownOf = (id: string) => before.days?.find((day) => day.id === id)?.scenarios;
  const days = busCase.days?.map((day) => ({ ...day, scenarios: ownOf(day.id) }));
  return withScenarios({ ...busCase, days }, before.scenarios);
}

function withEdits(busCase: Case, edits: Record<string, unknown>): Case {
  const changes = Object.entries(edits).map(([path, value]): Change => [pathOf(path), value ?? undefined]);
  const edited = parseCase(applyChanges(busCase, changes));
  const [ignored] = ignoredChanges(edited, changes);
  if (ignored) throw new InputError(`It changes ${quote(ignored[0].join('.'))}, which the case does not have.`);
  return edited;
}

function withSetting(staged: Staged, id: string, value: number | boolean): Staged {
  const control = CONTROLS.get(id);
  if (!control) return staged;
  if (control.kind === 'switch')
    return { ...staged, ...absorbEdit(staged, control.write(staged.busCase, Boolean(value), staged.origin.busCase)) };
  const range = control.range(staged.busCase);
  if (!isInRange(Number(value), range)) throw new InputError(`${quote(id)} must be ${describeRange(range)}.`);
  const lacking = control.lacks?.(staged.busCase);
  if (lacking) throw new InputError(`${quote(id)} needs a case with ${lacking}.`);
  const rewrite = control.write(staged.busCase, Number(value), staged.origin.busCase);
  if ('busCase' in rewrite) return { ...staged, ...absorbEdit(staged, rewrite.busCase) };
  const levels = { ...staged.levels, ...rewrite.levels };
  return { ...staged, levels, busCase: applyLevels(staged.base, levels) };
}

/** A lesson's cases, step by step. */
export class Staging {
  private constructor(
    private readonly lesson: Lesson,
    private readonly examples: Map<string | undefined, Case>,
  ) {}

  /** Throws an InputError for a change that cannot be made, before any student meets it. */
  static async of(lesson: Lesson, loadExample: (id: string) => Promise<Case>): Promise<Staging> {
    const examples = new Map<string | undefined, Case>();
    if (lesson.case !== undefined) examples.set(undefined, parseCase(lesson.case));
    for (const { example } of [lesson.start, ...lesson.steps.map((step) => step.change ?? {})])
      if (example && !examples.has(example)) examples.set(example, await loadExample(example));
    const staging = new Staging(lesson, examples);
    staging.after(lesson.steps.length, []);
    return staging;
  }

  /** The case after the changes of the first `count` steps. `outcomes` begins with that of the start. */
  after(count: number, outcomes: readonly (Outcome | undefined)[]): Staged {
    const { start, steps } = this.lesson;
    const changes = [start, ...steps.slice(0, count).map((step) => step.change ?? {})];
    return changes.reduce((staged, change, index) => {
      try {
        const set = { ...change.set, ...outcomes[index]?.settings };
        return this.#changed(staged, { ...change, set }, outcomes[index - 1]?.built ?? []);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(error.message, index ? `steps[${index - 1}].change` : 'start');
      }
    }, this.#opened(start.example));
  }

  #opened(example: string | undefined): Staged {
    return untouched({ example, busCase: this.examples.get(example) as Case });
  }

  #changed(before: Staged, { example, edit, days, hold, set = {} }: LessonChange, built: SitePin[]): Staged {
    const staged = example ? this.#opened(example) : before;
    let base = edit ? withEdits(staged.base, edit) : staged.base;
    const allDays = staged.days ?? base;
    if (days) base = days === 'all' ? withDaysOf(base, allDays) : withScenarios(base, [averageDay(base)]);
    if (hold !== undefined) base = withPins(base, () => (hold ? built : []));
    const keptDays = days ? (days === 'average' ? allDays : undefined) : staged.days;
    const edited: Staged = { ...staged, base, busCase: applyLevels(base, staged.levels), days: keptDays };
    return Object.entries(set).reduce((result, [id, value]) => withSetting(result, id, value), edited);
  }
}
