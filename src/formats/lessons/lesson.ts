import * as v from 'valibot';
import { flag, group, identifier, list, quantity, text } from '../../model/fields';
import { EFFORTS } from '../../solver/types';

const prose = v.union([v.string(), v.array(v.string())], 'text in quotes, or a list of paragraphs');

const changeEntries = {
  example: v.optional(identifier('Example', 'Opens this example, and forgets all earlier changes.')),
  edit: v.optional(v.record(v.string(), v.unknown(), 'fields of the case with their values, in curly brackets')),
  days: v.optional(v.picklist(['average', 'all'], '"average" or "all"')),
  hold: v.optional(flag('Hold', 'Pins what the plan before has built, or lets go of it.')),
  set: v.optional(
    v.record(
      v.string(),
      v.union([v.pipe(v.number(), v.finite()), v.boolean()], 'a number, true or false'),
      'controls with their values, in curly brackets',
    ),
  ),
};

const change = group('Change', 'What is done to the case, in the order of these fields.', changeEntries);

const choice = group('Choice', 'One possible answer.', {
  text: identifier('Text', 'Shown to the student.'),
  if: identifier('Condition', 'The choice is right when this holds.'),
});

const predict = group('Prediction', 'Either choices or a number.', {
  ask: identifier('Question', 'Asked before the change.'),
  choices: v.optional(list('Choices', 'Two or more.', choice)),
  answer: v.optional(identifier('Answer', 'The figure that the student guesses.')),
  within: v.optional(quantity('Tolerance', '', 'How far off a right guess may be.'), 0),
});

const step = group('Step', 'Predict, change, see, explain.', {
  title: identifier('Title', 'A few words.'),
  text: prose,
  predict,
  task: v.optional(text('Task', 'Tells the student what to do.')),
  change: v.optional(change),
  goal: v.optional(identifier('Goal', "The student may use any values of the change's controls that make this hold.")),
  view: v.optional(identifier('View', 'The tab that shows the result.')),
  part: v.optional(identifier('Part', 'Of a tab that has parts.')),
  show: v.optional(list('Figures', 'Shown before and after.', identifier('Figure', 'Its name.')), []),
  look: v.optional(prose),
  why: v.optional(text('Why', 'A question that the student answers in their own words.')),
  explain: prose,
  claims: v.optional(list('Claims', 'What the explanation takes to be true.', identifier('Claim', 'A condition.')), []),
});

export const lessonSchema = group('Lesson', 'A guided experiment.', {
  format: v.literal('busbar-lesson', '"busbar-lesson"'),
  version: v.literal(1, '1'),
  id: v.pipe(v.string('text in quotes'), v.regex(/^[a-z0-9-]{1,60}$/, 'small letters, digits and hyphens, at most 60')),
  title: identifier('Title', 'Shown in the list.'),
  summary: text('Summary', 'A sentence under the title.'),
  minutes: quantity('Length', 'min', 'How long it takes.', { min: 1, max: 600, whole: true }),
  effort: v.optional(v.picklist(EFFORTS, '"quick", "normal" or "thorough"'), 'quick'),
  /** A whole case, in place of `start.example`. */
  case: v.optional(v.unknown()),
  start: v.optional(change, {}),
  view: v.optional(identifier('View', 'The tab that it opens on.'), 'plan'),
  steps: list('Steps', 'In order.', step),
  takeaway: v.optional(prose),
  teaching: v.optional(
    group('Teaching', "For the key's plan of a class.", {
      opening: v.optional(text('Opening', 'How the teacher starts.')),
      discussion: v.optional(text('Discussion', 'A question for the end.')),
    }),
  ),
});

export type Lesson = v.InferOutput<typeof lessonSchema>;
export type Step = Lesson['steps'][number];
export type LessonChange = Lesson['start'];
export type Settings = NonNullable<LessonChange['set']>;
