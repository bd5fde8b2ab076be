import type { Answers } from '../../formats/lessons/answers';
import { markGuess } from '../../formats/lessons/marking';
import { plainText } from '../../formats/lessons/prose';
import type { LessonRun } from './lesson-run.svelte';

function localDate(now: Date): string {
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');
}

/** A finished lesson, to hand in. */
export function answerSheet(run: LessonRun, name: string, currency: string): Answers {
  const { title, steps } = run.entry.lesson;
  return {
    lesson: title,
    name,
    date: localDate(new Date()),
    steps: steps.map((step, index) => {
      const moments = run.momentsOf(index + 1);
      const { guess = NaN, note = '' } = run.progress.records[index + 1];
      const { guessed, found, isRight } = markGuess(step, guess, moments, currency);
      return {
        ...{ title: step.title, question: plainText(step.predict.ask, moments, currency) },
        ...{ predicted: guessed, found, isRight },
        ...(step.why && { why: { question: plainText(step.why, moments, currency), answer: note } }),
      };
    }),
  };
}
