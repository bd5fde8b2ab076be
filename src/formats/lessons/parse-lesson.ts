import { faultAt, isNearMiss, isRecord } from '../../model/checks/draft';
import { limitFaults } from '../../model/checks/limits';
import { checkShape } from '../../model/checks/shape';
import { strayFields } from '../../model/checks/stray-fields';
import { InputError, quote, quoteSome, type Fault, type FaultPath } from '../../model/input-error';
import { nodeFor, type SchemaNode } from '../../model/schema-nodes';
import { caseFaults } from '../../model/validate-case';
import type { FigureName } from './figures';
import { parseCondition, parseFigureName, parseSum, referencesIn, sumsIn, type Sum } from './formulas';
import { lessonSchema, type Lesson, type LessonChange, type Step } from './lesson';
import { paragraphsOf, piecesOf } from './prose';

export const LESSON_LIMITS = { steps: 30, choices: 8, fileBytes: 2 * 2 ** 20 };

/** The names that the page knows. */
export interface Vocabulary {
  examples: string[];
  views: string[];
  parts: string[];
  sliders: string[];
  switches: string[];
  terms: string[];
}

export interface CheckedLesson extends Lesson {
  /** Every figure that it mentions. */
  figures: FigureName[];
  /** For each, the first plan that it is read from: 0 is the start's, and 1 the first step's. */
  firstRead: Partial<Record<FigureName, number>>;
}

class Checker {
  readonly faults: Fault[] = [];
  readonly firstRead: CheckedLesson['firstRead'] = {};

  constructor(readonly vocabulary: Vocabulary) {}

  report(path: FaultPath, message: string): void {
    this.faults.push(faultAt(undefined, path, message));
  }

  name(path: FaultPath, name: string | undefined, noun: string, known: string[]): void {
    if (name === undefined || known.includes(name)) return;
    const meant = known.find((each) => isNearMiss(name, each));
    const cure = meant ? `Write "${meant}".` : `Use one of ${quoteSome(known, Infinity)}.`;
    this.report(path, `There is no ${noun} named ${quote(name)}. ${cure}`);
  }

  /** `isEarly` is for what the student reads before the step's plan exists. */
  sums(path: FaultPath, parse: () => Sum[], isEarly = false): void {
    try {
      const references = parse().flatMap(referencesIn);
      const step = path[0] === 'steps' ? Number(path[1]) : undefined;
      for (const { figure, moment } of references) {
        const plan = step === undefined ? 0 : { start: 0, before: step, now: step + 1 }[moment];
        this.firstRead[figure] = Math.min(this.firstRead[figure] ?? plan, plan);
      }
      if (isEarly && references.some(({ moment }) => moment === 'now'))
        this.report(path, 'This is shown before the change, so it cannot use "now". Use "before" or "start".');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.report(path, error.message);
    }
  }

  condition(path: FaultPath, text: string | undefined): void {
    if (text !== undefined) this.sums(path, () => sumsIn(parseCondition(text)));
  }

  prose(path: FaultPath, text: string | string[] | undefined, isEarly = false): void {
    const parse = () =>
      paragraphsOf(text)
        .flatMap(piecesOf)
        .flatMap((piece) => {
          if (piece.kind === 'term') this.name(path, piece.term, 'term', this.vocabulary.terms);
          return piece.kind === 'figure' ? [piece.sum] : [];
        });
    this.sums(path, parse, isEarly);
  }

  change(path: FaultPath, { example, set = {} }: LessonChange): void {
    const { examples, sliders, switches } = this.vocabulary;
    this.name([...path, 'example'], example, 'example', examples);
    for (const [id, value] of Object.entries(set)) {
      const place = [...path, 'set', id];
      this.name(place, id, 'control', [...sliders, ...switches]);
      if (sliders.includes(id) && typeof value !== 'number') this.report(place, 'Is a slider. Give it a number.');
      if (switches.includes(id) && typeof value !== 'boolean') this.report(place, 'Is a switch. Write true or false.');
    }
  }

  prediction(path: FaultPath, { ask, choices, answer }: Step['predict']): void {
    this.prose([...path, 'ask'], ask, true);
    if (!choices === !answer) this.report(path, 'Must have either "choices" or "answer", and not both.');
    if (answer) this.sums([...path, 'answer'], () => [parseSum(answer)]);
    if (choices && (choices.length < 2 || choices.length > LESSON_LIMITS.choices))
      this.report([...path, 'choices'], `Must list from 2 to ${LESSON_LIMITS.choices} choices.`);
    choices?.forEach((choice, index) => {
      this.prose([...path, 'choices', index, 'text'], choice.text, true);
      this.condition([...path, 'choices', index, 'if'], choice.if);
    });
  }

  step(path: FaultPath, step: Step): void {
    for (const key of ['text', 'task'] as const) this.prose([...path, key], step[key], true);
    for (const key of ['look', 'why', 'explain'] as const) this.prose([...path, key], step[key]);
    this.prediction([...path, 'predict'], step.predict);
    this.change([...path, 'change'], step.change ?? {});
    this.name([...path, 'view'], step.view, 'view', this.vocabulary.views);
    this.name([...path, 'part'], step.part, 'part', this.vocabulary.parts);
    this.condition([...path, 'goal'], step.goal);
    if (step.goal && !(step.task && Object.keys(step.change?.set ?? {}).length))
      this.report([...path, 'goal'], 'Needs a "task" that states it, and a "change" whose "set" reaches it.');
    step.claims.forEach((claim, index) => this.condition([...path, 'claims', index], claim));
    step.show.forEach((name, index) =>
      this.sums([...path, 'show', index], () => [
        [{ factor: 1, reference: { moment: 'now', figure: parseFigureName(name) } }],
      ]),
    );
  }

  lesson(lesson: Lesson): void {
    const { start, steps } = lesson;
    if ((lesson.case === undefined) === (start.example === undefined))
      this.report(['start'], 'The lesson needs either "start": {"example": …} or a "case", and not both.');
    if (lesson.case !== undefined)
      for (const { path, message } of caseFaults(lesson.case)) this.report(['case', ...path], message);
    if (start.hold) this.report(['start', 'hold'], 'There is no plan to hold before the start. Move it to a step.');
    if (!steps.length || steps.length > LESSON_LIMITS.steps)
      return this.report(['steps'], `Must list from 1 to ${LESSON_LIMITS.steps} steps.`);
    this.change(['start'], start);
    this.name(['view'], lesson.view, 'view', this.vocabulary.views);
    steps.forEach((step, index) => this.step(['steps', index], step));
    this.prose(['takeaway'], lesson.takeaway);
  }
}

/** Throws an InputError that lists the faults, each with its place. Stray fields are for `refuseStrayFields`. */
export function parseLesson(data: unknown, vocabulary: Vocabulary): CheckedLesson {
  if (!isRecord(data) || data.format !== 'busbar-lesson')
    throw new InputError('This is not a Busbar lesson, which is a JSON object with "format": "busbar-lesson".');
  if (typeof data.version === 'number' && data.version > 1)
    throw new InputError(`Is ${data.version}, and this Busbar reads version 1. Update Busbar.`, 'version');

  const { size, numbers } = limitFaults(lessonSchema, data);
  if (size.length || numbers.length) throw new InputError([...size, ...numbers]);

  const checker = new Checker(vocabulary);
  const strays = new Set([...strayFields(lessonSchema, data)].map(({ path }) => JSON.stringify(path)));
  const lesson = checkShape(lessonSchema, data, (path, message) => {
    if (!strays.has(JSON.stringify(path))) checker.report(path, message);
  }) as Lesson;
  if (!checker.faults.length) checker.lesson(lesson);
  if (checker.faults.length) throw new InputError(checker.faults);
  const { firstRead } = checker;
  return { ...lesson, figures: Object.keys(firstRead) as FigureName[], firstRead };
}

function fieldsAt(path: FaultPath): string[] {
  const inside = (node: SchemaNode, key: string | number) => nodeFor(node).item ?? nodeFor(node).entries?.[key] ?? node;
  return Object.keys(nodeFor(path.reduce(inside, lessonSchema)).entries ?? {});
}

/**
 * For a file that is being added: a dropped field of the start or of a step could change the right answer. A lesson that
 * is stored or linked is not held to this, since its students cannot mend it.
 */
export function refuseStrayFields(data: unknown): void {
  const faults = [...strayFields(lessonSchema, data)]
    .filter(({ path, fault }) => fault || path.length > 1)
    .map(({ path, fault }) => {
      const known = quoteSome(fieldsAt(path.slice(0, -1)), Infinity);
      return faultAt(
        undefined,
        path,
        fault ?? `Is not a field, and would be ignored. Remove it, or use one of ${known}.`,
      );
    });
  if (faults.length) throw new InputError(faults);
}
