import { parseLesson, type CheckedLesson, type Vocabulary } from '../../formats/lessons/parse-lesson';
import { PAGES } from '../shell/tabs';
import { EXAMPLES } from '../../model/examples';
import { CONTROL_GROUPS } from '../what-if/controls';
import { GLOSSARY } from '../widgets/glossary';

export interface Entry {
  /** Names its progress. A teacher's lesson never shares one with a built-in lesson. */
  key: string;
  lesson: CheckedLesson;
  /** As it was written. */
  file: object;
  isBuiltIn: boolean;
}

const controlIds = (kind: string) =>
  CONTROL_GROUPS.flatMap(({ controls }) => controls.filter((control) => control.kind === kind).map(({ id }) => id));

const VOCABULARY: Vocabulary = {
  examples: EXAMPLES.map(({ id }) => id),
  views: [...new Set(PAGES.map(({ view }) => view))],
  parts: PAGES.flatMap(({ part }) => part ?? []),
  sliders: controlIds('slider'),
  switches: controlIds('switch'),
  terms: Object.keys(GLOSSARY),
};

/** Throws an InputError. */
export function entryOf(file: unknown, isBuiltIn = false): Entry {
  const lesson = parseLesson(file, VOCABULARY);
  return { key: isBuiltIn ? lesson.id : `own.${lesson.id}`, lesson, file: file as object, isBuiltIn };
}

/** What stands for a lesson in a link. */
export const referenceOf = ({ isBuiltIn, lesson, file }: Entry) => (isBuiltIn ? lesson.id : file);

/** In the order of their files' names. */
export const BUILT_IN: Entry[] = Object.values(
  import.meta.glob('./built-in/*.json', { eager: true, import: 'default' }),
).map((file) => entryOf(file, true));
