import type { Question } from '../../../formats/import/import-result';

export type Answer = string | number | string[];

export const NUMERIC_OPTIONS = ['baseKv', 'baseMva', 'capacityKw', 'fileRate', 'speed'];
/** Each answer to one of these includes those before it, so their questions stand side by side. */
const GROWING_OPTIONS = ['rows', 'accept'];

export interface Asked {
  question: Question;
  answer?: Answer;
}

/** Adds a question, or puts it in place of the one about the same option. */
export function withQuestion(asked: Asked[], question: Question): Asked[] {
  const index = asked.findIndex(
    ({ question: { option, question: text }, answer }) =>
      option === question.option &&
      (!GROWING_OPTIONS.includes(option) || answer === undefined || text === question.question),
  );
  if (index < 0) return [...asked, { question }];
  return asked[index].question.question === question.question ? asked : asked.with(index, { question });
}

/** Later questions arose from the earlier answer, so they go with it. */
export function withAnswer(asked: Asked[], index: number, answer: Answer | undefined): Asked[] {
  return [...asked.slice(0, index), { ...asked[index], answer }];
}

export function answersOf(asked: Asked[]): Record<string, Answer> {
  return Object.fromEntries(
    asked.flatMap(({ question, answer }) => (answer === undefined ? [] : [[question.option, answer]])),
  );
}
