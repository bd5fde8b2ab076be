import * as v from 'valibot';
import { textHash } from '../../formats/lessons/text-hash';
import { recipeSchema } from '../../formats/files/link/recipe';
import { caseSchema } from '../../model/case';
import type { Entry as Stored } from '../../persistence/records';
import type { Page } from '../state/page';
import type { Entry } from './catalogue';

const recordSchema = v.object({
  guess: v.optional(v.number()),
  /** JSON writes NaN as null. */
  readings: v.optional(v.record(v.string(), v.fallback(v.number(), NaN))),
  settings: v.optional(v.record(v.string(), v.union([v.number(), v.boolean()]))),
  built: caseSchema.entries.fixed.wrapped.entries.sites,
  note: v.optional(v.string()),
  isExplained: v.optional(v.boolean()),
});

const progressSchema = v.object({
  version: v.literal(1),
  /** Counts from 1. One past the last step, the lesson is done. */
  step: v.pipe(v.number(), v.integer(), v.minValue(1)),
  /** The start's, then each step's. */
  records: v.array(recordSchema),
  /** By case key, what gives the plan that a step's figures are of. */
  recipes: v.optional(v.record(v.string(), recipeSchema)),
});

export type StepRecord = v.InferOutput<typeof recordSchema>;
export type Progress = v.InferOutput<typeof progressSchema>;

/** Of the experiments in a lesson's first `count` steps, and the figures that are read from their plans. */
function fingerprintOf({ lesson }: Entry, count: number): string {
  const steps = lesson.steps
    .slice(0, count)
    .map(({ change, goal, predict }) => [change, goal, predict.answer, predict.choices?.map((choice) => choice.if)]);
  const figures = lesson.figures.filter((name) => (lesson.firstRead[name] ?? 0) <= count);
  return textHash(JSON.stringify([lesson.case, lesson.start, figures.sort(), steps]));
}

/** A lesson whose experiments have changed starts afresh, and leaves the answers to the earlier ones alone. */
const slotOf = (entry: Entry, count = entry.lesson.steps.length) => `${entry.key}.${fingerprintOf(entry, count)}`;

export const freshProgress = ({ lesson }: Entry): Progress => ({
  version: 1,
  step: 1,
  records: [{}, ...lesson.steps.map(() => ({}))],
});

/** The student's answers. Where a lesson has only gained steps at its end, those to the earlier ones still count. */
export function storedProgress({ store, students }: Page, entry: Entry): Stored | undefined {
  const slots = entry.lesson.steps.map((_, index) => slotOf(entry, index + 1));
  return store.list('answers').find(({ student, slot = '' }) => student === students.id && slots.includes(slot));
}

export function readProgress(entry: Entry, stored: Stored | undefined): Progress {
  const [fresh, { success, output }] = [freshProgress(entry), v.safeParse(progressSchema, stored?.data)];
  if (!success || output.records.length > fresh.records.length || output.step > output.records.length) return fresh;
  return { ...output, records: [...output.records, ...fresh.records.slice(output.records.length)] };
}

export function saveProgress(page: Page, entry: Entry, data: Progress): void {
  const [slot, old] = [slotOf(entry), storedProgress(page, entry)];
  const id = old?.slot === slot ? old.id : undefined;
  page.store.put({ id, kind: 'answers', name: entry.lesson.title, slot, student: page.students.enrol(), data });
}
