import * as v from 'valibot';
import { textHash } from '../../formats/lesson/text-hash';
import { caseSchema } from '../../model/case';
import { toasts } from '../state';
import { entryOf, type Entry } from './catalogue';

const PROGRESS_KEY = 'busbar.lesson-progress.';
const FILE_KEY = 'busbar.lesson-file.';

const recordSchema = v.object({
  guess: v.optional(v.number()),
  /** JSON writes NaN as null. */
  readings: v.optional(v.record(v.string(), v.fallback(v.number(), NaN))),
  settings: v.optional(v.record(v.string(), v.union([v.number(), v.boolean()]))),
  built: caseSchema.entries.fixed.wrapped.entries.sites,
  isRight: v.optional(v.nullable(v.boolean())),
  note: v.optional(v.string()),
  isExplained: v.optional(v.boolean()),
});

const progressSchema = v.object({
  version: v.literal(1),
  /** Counts from 1. One past the last step, the lesson is done. */
  step: v.pipe(v.number(), v.integer(), v.minValue(1)),
  /** The start's, then each step's. */
  records: v.array(recordSchema),
});

export type StepRecord = v.InferOutput<typeof recordSchema>;
export type Progress = v.InferOutput<typeof progressSchema>;

/** Of the experiments in a lesson's first `count` steps. */
function fingerprintOf({ lesson }: Entry, count: number): string {
  const steps = lesson.steps
    .slice(0, count)
    .map(({ change, goal, predict }) => [change, goal, predict.answer, predict.choices?.map((choice) => choice.if)]);
  return textHash(JSON.stringify([lesson.case, lesson.start, lesson.figures.toSorted(), steps]));
}

/** A lesson whose experiments have changed starts afresh, and leaves the answers to the earlier ones alone. */
const progressKey = (entry: Entry, count = entry.lesson.steps.length) =>
  `${PROGRESS_KEY}${entry.key}.${fingerprintOf(entry, count)}`;

/** What could not be stored lasts until the tab closes. Null marks a removal. */
const unstored = new Map<string, unknown>();

function read(key: string): unknown {
  try {
    return unstored.has(key) ? unstored.get(key) : JSON.parse(localStorage.getItem(key) ?? 'null');
  } catch {
    return null;
  }
}

function write(key: string, value: unknown): void {
  try {
    if (value === null) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(value));
    unstored.delete(key);
  } catch {
    if (!unstored.size)
      toasts.show('This browser cannot store lessons, so progress lasts until the tab closes.', { tone: 'warning' });
    unstored.set(key, value);
  }
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}

export function freshProgress(entry: Entry): Progress {
  return {
    version: 1,
    step: 1,
    records: [{}, ...entry.lesson.steps.map(() => ({}))],
  };
}

/** Where a lesson has only gained steps at its end, the answers to the earlier ones still count. */
export function loadProgress(entry: Entry): Progress {
  const fresh = freshProgress(entry);
  for (let count = entry.lesson.steps.length; count > 0; count--) {
    const { success, output } = v.safeParse(progressSchema, read(progressKey(entry, count)));
    if (success && output.records.length === count + 1 && output.step <= count + 1)
      return { ...output, records: [...output.records, ...fresh.records.slice(count + 1)] };
  }
  return fresh;
}

export const saveProgress = (entry: Entry, progress: Progress) => write(progressKey(entry), progress);

/** The lessons that were loaded from files and links. One that can no longer be read is passed over, and kept. */
export function ownLessons(): Entry[] {
  const keys = [...new Set([...storedKeys(), ...unstored.keys()])].filter((key) => key.startsWith(FILE_KEY));
  return keys.sort().flatMap((key) => {
    try {
      return entryOf(read(key));
    } catch {
      return [];
    }
  });
}

export const keepLesson = (entry: Entry) => write(FILE_KEY + entry.key, entry.file);
export const forgetLesson = (entry: Entry) => write(FILE_KEY + entry.key, null);
