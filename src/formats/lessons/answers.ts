import { InputError } from '../../model/input-error';
import { textHash } from './text-hash';

/** What a student made of one step, as they saw it. */
export interface StepAnswer {
  title: string;
  question: string;
  predicted: string;
  found: string;
  /** Null where the step cannot be marked. */
  isRight: boolean | null;
  /** A question to answer in one's own words, and that answer. */
  why?: { question: string; answer: string };
}

export interface Answers {
  lesson: string;
  /** Both are empty in the files of the first release. */
  name: string;
  /** On the student's clock, as "2026-03-04 10:15". */
  date: string;
  steps: StepAnswer[];
}

const MARKS = new Map([
  [true, 'right'],
  [false, 'wrong'],
  [null, 'not marked'],
]);
const NO_ANSWER = '(none)';
const CHECK = /\n+Check: (\w+)\s*$/;
const STEP =
  /^\d+\. (.*)\n(.*)\nI predicted: (.*)\nThe solve says: (.*)(?:\nMark: (right|wrong|not marked)$)?(?:\n(.*)\nMy answer: ?([^]*))?/m;
/** A student's later lines are indented, so nothing that they write can look like the start of a step. */
const BEFORE_STEP = /\n\n(?=\d+\. .*\n.*\nI predicted: )/;

const oneLine = (text: string) => text.replace(/\s+/g, ' ').trim();
/** Blind to spaces and line ends, which editors and mail programs change. It notices damage, and stops no cheat. */
const checkOf = (text: string) => textHash(text.normalize().replace(/\s/g, ''));

export const scoreOf = ({ steps }: Answers) => ({
  right: steps.filter((step) => step.isRight).length,
  marked: steps.filter((step) => step.isRight !== null).length,
});

/** Plain text, which a teacher can read as it is or drop on the page. */
export function writeAnswers(answers: Answers): string {
  const { right, marked } = scoreOf(answers);
  const head = [answers.lesson, `Name: ${answers.name}`, `Date: ${answers.date}`, `Score: ${right} of ${marked}`];
  const steps = answers.steps.map(({ title, question, predicted, found, isRight, why }, index) => {
    const lines = [`${index + 1}. ${title}`, question, `I predicted: ${predicted}`, `The solve says: ${found}`];
    const own = (why?.answer.trim() || NO_ANSWER).split(/\r\n|[\r\n\u2028\u2029]/).join('\n  ');
    return [
      ...lines.map(oneLine),
      `Mark: ${MARKS.get(isRight)}`,
      ...(why ? [oneLine(why.question), `My answer: ${own}`] : []),
    ];
  });
  const text = [head.map(oneLine), ...steps].map((lines) => lines.join('\n')).join('\n\n');
  return `${text}\n\nCheck: ${checkOf(text)}\n`;
}

export const looksLikeAnswers = (opening: string): boolean => /^I predicted: .*\nThe solve says: /m.test(opening);

/** The first release wrote no mark. A number that differs from the solve's may still have been near enough. */
function markOfFirstRelease(predicted: string, found: string): boolean | null {
  const isNumber = /^\D{0,5}\d[\d.,]*\s?\S{0,3}$/.test(predicted);
  return predicted === found || (isNumber ? null : false);
}

function readStep(text: string): StepAnswer {
  const [, title, question, predicted, found, mark, why, own = ''] = STEP.exec(text) ?? [];
  if (title === undefined) throw new InputError('It is damaged. Ask for it to be saved again.');
  const marked = [...MARKS].find(([, word]) => word === mark);
  const answer = own.trim().replaceAll('\n  ', '\n');
  return {
    ...{ title, question, predicted, found },
    isRight: marked ? marked[0] : markOfFirstRelease(predicted, found),
    ...(why !== undefined && { why: { question: why, answer: answer === NO_ANSWER ? '' : answer } }),
  };
}

/** Throws an InputError for any other text, and for answers that are cut short or changed. */
export function readAnswers(text: string): Answers {
  const body = text.replace(CHECK, '').trim();
  const [head, ...steps] = body.split(BEFORE_STEP);
  const [, lesson = head, name = '', date = ''] = /^(.*)\nName: ?(.*)\nDate: (.*)\nScore: /.exec(head) ?? [];
  if (date && CHECK.exec(text)?.[1] !== checkOf(body))
    throw new InputError('It is cut short, or was changed after it was saved. Ask for it to be saved again.');
  if (!steps.length || lesson.includes('\n'))
    throw new InputError(
      'It is not a file of answers. Students get one from “Save my answers” at the end of a lesson.',
    );
  return { lesson, name, date, steps: steps.map(readStep) };
}
