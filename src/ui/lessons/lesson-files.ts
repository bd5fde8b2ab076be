import { parseJson } from '../../formats/tabular/json';
import { LESSON_LIMITS, refuseStrayFields } from '../../formats/lessons/parse-lesson';
import { decodeText, withoutCodeFence } from '../../formats/tabular/text';
import { refuseLargeFile } from '../../model/limits';
import { lessons } from '.';
import type { Entry } from './catalogue';

/** Adds a lesson to the list, in place of one with its id. Throws an InputError that lists its faults. */
async function addLesson(data: unknown): Promise<Entry> {
  const { entry } = await lessons.prepare(Object(data));
  refuseStrayFields(data);
  lessons.keep(entry);
  return entry;
}

export async function addLessonFile(file: File): Promise<Entry> {
  refuseLargeFile(file.size, LESSON_LIMITS.fileBytes);
  return addLesson(parseJson(withoutCodeFence(decodeText(new Uint8Array(await file.arrayBuffer())))));
}

/** For a lesson file that is dropped on the page. */
export const openLesson = async (data: unknown) => lessons.begin(await addLesson(data));
