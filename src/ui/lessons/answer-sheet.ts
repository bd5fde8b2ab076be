import { markGuess } from '../../formats/lesson/marking';
import { plainText } from '../../formats/lesson/prose';
import type { LessonRun } from './lesson-run.svelte';

/** A finished lesson as plain text, to hand in. */
export function answerSheet(run: LessonRun, currency: string): string {
  const { title, steps } = run.entry.lesson;
  const parts = steps.map((step, index) => {
    const moments = run.momentsOf(index + 1);
    const { guess = NaN, note } = run.progress.records[index + 1];
    const { guessed, found } = markGuess(step, guess, moments, currency);
    const why = step.why ? [plainText(step.why, moments, currency), `My answer: ${note?.trim() || '(none)'}`] : [];
    const question = plainText(step.predict.ask, moments, currency);
    return [`${index + 1}. ${step.title}`, question, `I predicted: ${guessed}`, `The solve says: ${found}`, ...why];
  });
  return `${[[title], ...parts].map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
